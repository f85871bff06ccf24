/** The list of customers: its search, filters and orders. */
import type { Value } from "../../../core/catalog/field-types.ts";
import { FIELDS } from "../../../core/catalog/fields.ts";
import type { IsoDate } from "../../../core/dates.ts";
import { whyNoSlot } from "../../../core/day/rules.ts";
import { readiness } from "../../../core/day/standing.ts";
import type { CustomerFilter } from "../../../core/lists/filters.ts";
import { sortedBy } from "../../../core/lists/order.ts";
import { type Match, OWN_DETAILS } from "../../../core/lists/search.ts";
import { type AccountBatch, accountsReader, customerKeyLimit } from "../../day/day-accounts.ts";
import { stillWaiting } from "../../reports/waits.ts";
import type { Db } from "../../storage/connection.ts";
import { allOf, direction, type KeyList, pageOfList, selectKeys } from "../../storage/lists.ts";
import {
  AMONG_FOUND,
  BEGINS_WITH_SEARCH,
  findKeys,
  IS_SEARCHED_ID,
  MOST_FOUND,
  matching,
  type Page,
  type Searches,
} from "../../storage/search.ts";
import { readPlans } from "../plans.ts";
import { type CatalogRequest, matchReader, pageByName } from "./listing.ts";

export const CUSTOMER_SORTS = ["name", "id", "email", "city", "plan", "state", "wait", "out", "queued"] as const;
type CustomerSort = (typeof CUSTOMER_SORTS)[number];

export interface CustomersRequest extends CatalogRequest<CustomerSort> {
  date: IsoDate;
  show: CustomerFilter;
  /** A plan's id, or "" for every plan. */
  plan: string;
}

const ACCOUNTS_AT_ONCE = 20_000;
const FORMER_ID = `former_ids WHERE kind = 'customers' AND id ${IS_SEARCHED_ID}`;

export const CUSTOMER_SEARCHES: Searches = {
  exact: [
    "SELECT key FROM customers WHERE customer_id = :search",
    `SELECT key FROM customers WHERE customer_id ${IS_SEARCHED_ID}`,
    `SELECT key FROM ${FORMER_ID}`,
    "SELECT key FROM customers WHERE sort_name = :sortKey AND name = :search COLLATE NOCASE",
    "SELECT key FROM customers WHERE sort_name = :sortKey",
    `SELECT key FROM customers WHERE (${OWN_DETAILS.map((column) => `has_same_words(:search, ${column})`).join(" OR ")})
       AND key IN (SELECT rowid FROM customer_words found WHERE customer_words MATCH 'contact : ' || :phrase LIMIT ${MOST_FOUND})`,
  ],
  partial: [
    `SELECT key FROM customers WHERE sort_name ${BEGINS_WITH_SEARCH}`,
    `SELECT key FROM ${matching("customer", "customers", "name")} AND key = found.rowid`,
    `SELECT key FROM ${matching("customer", "customers", "anything")} AND key = found.rowid`,
  ],
};

const QUEUE = "FROM queue_entries WHERE customer = key";
const CONDITIONS: Partial<Record<CustomerFilter, string>> = {
  open: "active",
  closed: "NOT active",
  "empty-queue": `active AND NOT EXISTS (SELECT 1 ${QUEUE})`,
  "no-address": "lacks_address AND erased_on IS NULL",
  "bad-email": "email IS NOT NULL AND NOT can_be_email(email)",
};
const ORDERS: Partial<Record<CustomerSort, string>> = {
  name: "sort_name",
  id: "sort_key(customer_id)",
  email: "sort_key(email)",
  city: "iif(lacks_address, NULL, sort_key(city))",
  queued: `(SELECT count(*) ${QUEUE})`,
};

/** Whether the page can be had without reading every customer. */
export function isQuickToList({ search, sort = "name", show, plan }: CustomersRequest): boolean {
  return show === "all" && !plan && (search ? sort in ORDERS : sort === "name");
}

export function pageOfCustomers(db: Db, request: CustomersRequest): Page<number> {
  if (!request.search && isQuickToList(request)) return pageByName(db, "customers", request);
  return pageOfList(db, "customers", request, () => listCustomers(db, request));
}

/** By customer key. The rules of an account are not written in SQL, so they are applied here. */
function ofEachAccount(db: Db, date: IsoDate, read: (account: AccountBatch["accounts"][number]) => Value): Value[] {
  const readBatch = accountsReader(db, date, readPlans(db));
  const values = new Array<Value>(customerKeyLimit(db)).fill(null);
  for (let first = 0; first < values.length; first += ACCOUNTS_AT_ONCE) {
    const { keys, accounts } = readBatch(first, first + ACCOUNTS_AT_ONCE);
    for (const [i, key] of keys.entries()) values[key] = read(accounts[i]);
  }
  return values;
}

function listCustomers(db: Db, { date, search, show, plan, sort, descending }: CustomersRequest): KeyList {
  const found = search ? findKeys(db, CUSTOMER_SEARCHES, search, {}) : undefined;
  const plans = readPlans(db);
  const order = ORDERS[sort ?? "name"];
  const where = allOf(found && `key ${AMONG_FOUND}`, CONDITIONS[show], plan && "coalesce(plan, :usualPlan) = :plan");
  let keys = selectKeys(
    db,
    `SELECT key FROM customers WHERE ${where} ORDER BY ${order ? `${order} ${direction(descending)},` : ""} sort_name`,
    { found: found?.keys, plan: plans.all.find(({ id }) => id === plan)?.key ?? null, usualPlan: plans.of(null).key },
  );

  const waits = new Map<number, number>();
  if (show === "waiting" || sort === "wait") for (const { key, days } of stillWaiting(db, date)) waits.set(key, days);
  if (show === "waiting") keys = keys.filter((key) => waits.has(key));
  if (show === "paused") {
    const reasons = ofEachAccount(db, date, (account) => whyNoSlot(account, date));
    keys = keys.filter((key) => reasons[key] === "paused");
  }
  if (sort === "wait") keys = sortedBy(keys, (key) => waits.get(key) ?? 0, descending);
  if (sort === "plan" || sort === "state" || sort === "out") {
    const values = ofEachAccount(db, date, (account) =>
      sort === "plan" ? account.plan.name : sort === "out" ? account.discsOut : readiness(account, date),
    );
    keys = sortedBy(keys, (key) => values[key], descending);
  }
  return { keys: found?.bestFirst(keys, sort === undefined) ?? keys, isCut: found?.isCut };
}

const DETAILS = FIELDS.customers.flatMap(({ name, label, isSearched }) =>
  isSearched ? `json_array('${label.toLowerCase()}', ${name})` : [],
);

export const customerMatchReader = (db: Db, search: string): ((key: number) => Match | null) =>
  matchReader(
    db,
    `SELECT customer_id AS id, name, json_array(${DETAILS}) AS details,
       (SELECT 'Former id ' || id FROM ${FORMER_ID} AND key = :key) AS alias
     FROM customers WHERE key = :key`,
    search,
  );
