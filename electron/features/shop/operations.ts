import { hash } from "node:crypto";
import { z } from "zod";
import { editRows, positionsOf, type QueueRow } from "../../../core/catalog/queue-edits.ts";
import { LIMITS } from "../../../core/limits.ts";
import { Refusal } from "../../../core/refusal.ts";
import { countOf, formatCount, someOf } from "../../../core/text.ts";
import { accountReader } from "../../../db/catalog/accounts.ts";
import { readRecord } from "../../../db/catalog/export.ts";
import { findKey, presentId } from "../../../db/catalog/former-ids.ts";
import { type Named, namesByKey, requireById } from "../../../db/catalog/names.ts";
import { countWaiting, readQueueRows, writeQueueRows } from "../../../db/catalog/queues.ts";
import { titleKeysAfter, titleReader } from "../../../db/catalog/titles.ts";
import { readOwed } from "../../../db/day/replacements.ts";
import { eventsAfter, lastEventKey } from "../../../db/rentals/feed.ts";
import { type Db, reading, tentatively } from "../../../db/storage/connection.ts";
import { readWarehouse } from "../../../db/storage/warehouse.ts";
import { type Context, operation } from "../../runtime/operation.ts";
import { saveRecord } from "../catalog/operations/editing.ts";
import * as schemas from "./schemas.ts";

const { id, limit } = schemas;
const NO_LIMIT = -1;
const NAMED_IDS = 10;

function requireCustomer({ db, today }: Context, customerId: string): Named {
  if (findKey(db, "customers", customerId) === undefined)
    throw new Refusal(`No customer has the id “${customerId}”.`, [], "not-found");
  const customer = requireById(db, "customer", customerId);
  if (accountReader(db, today)(customer.key).erasedOn) throw new Refusal("This customer has been erased.", [], "gone");
  return customer;
}

export const shopCustomer = operation("read", z.object({ id }), (context, input) => ({
  ...readRecord(context.db, "customers", requireCustomer(context, input.id).id),
}));

/** Adds the customer if the id is new. As in a file, a merged duplicate does not rename or close the survivor. */
export const saveShopCustomer = operation(
  "write",
  z.object({ id, changes: schemas.customerChanges }),
  (context, input) => {
    const { customer_id = input.id, ...changes } = input.changes;
    const isNew = findKey(context.db, "customers", input.id) === undefined;
    const present = isNew ? input.id : requireCustomer(context, input.id).id;
    if (customer_id !== input.id && customer_id !== present)
      throw new Refusal(`The address is that of customer “${input.id}”, but the body has “${customer_id}”.`);
    if (changes.active === null || changes.active === "")
      throw new Refusal("active cannot be cleared. Send true or false.");
    const cells = Object.entries(changes)
      .filter(([name]) => present === input.id || (name !== "name" && name !== "active"))
      .map(([name, value]) => [name, String(value ?? "")]);
    const saved = saveRecord.run(context, {
      kind: "customers",
      id: present,
      isNew,
      cells: Object.fromEntries(cells),
      reason: "",
    });
    if (saved.id !== present) throw new Refusal(`The id “${input.id}” would be stored as “${saved.id}”. Use that.`);
    return { isNew, customer: { ...readRecord(context.db, "customers", saved.id) } };
  },
);

function readQueue(db: Db, customer: number): z.output<typeof schemas.queue> & { version: string } {
  const rows = readQueueRows(db, customer);
  const positions = positionsOf(rows);
  const ties = [...Map.groupBy(rows, (_, i) => positions[i]).values()].map((tie) => tie.map((row) => row.id));
  const queue = ties.map((tie) => (tie.length === 1 ? tie[0] : tie));
  return { queue, version: hash("sha256", JSON.stringify(queue), "base64url").slice(0, 22) };
}

export const shopQueue = operation("read", z.object({ id }), (context, input) =>
  readQueue(context.db, requireCustomer(context, input.id).key),
);

/** The shop knows nothing of "send again", so the marks stay, and a replacement that is owed stays at the top. */
function toRows(db: Db, customer: number, queue: (string | string[])[]): QueueRow[] {
  const given = queue.flatMap((tie) => [tie].flat().map((title, i) => ({ title, isTied: i > 0 })));
  if (given.length > LIMITS.queueLength)
    throw new Refusal(`A queue can have ${formatCount(LIMITS.queueLength)} titles at most.`);
  const unknown = given.flatMap(({ title }) => (presentId(db, "titles", title) === undefined ? `“${title}”` : []));
  if (unknown.length > 0)
    throw new Refusal(`No title has the id ${someOf(unknown.slice(0, NAMED_IDS), unknown.length)}.`);
  if (new Set(given.map(({ title }) => title)).size < given.length) throw new Refusal("A title is listed twice.");

  const marked = new Set(readQueueRows(db, customer).flatMap((row) => (row.sendAgain ? row.id : [])));
  const owed =
    marked.size === 0
      ? []
      : readOwed(db)
          .filter((own) => own.customer === customer)
          .map(({ title }) => namesByKey(db, "title")(title).id);
  let rows = [...owed.map((title) => ({ title, isTied: false })), ...given].map(({ title, isTied }) => {
    const present = presentId(db, "titles", title) ?? title;
    return { id: present, isTied, sendAgain: marked.has(present) };
  });
  // Of a title that is there twice, by a merge or as a replacement, the higher place stands.
  const seen = new Set<string>();
  const repeats = rows.flatMap((row, at) => (seen.size === seen.add(row.id).size ? at : []));
  for (const at of repeats.toReversed())
    rows = editRows(rows.with(at, { ...rows[at], id: "" }), { kind: "remove", title: "" });
  return rows;
}

/** With `versions`, it is refused unless the stored queue has one of them. */
export const saveShopQueue = operation(
  "write",
  z.object({ id, ...schemas.queue.shape, versions: z.array(z.string()).optional() }),
  (context, { id: customerId, queue, versions }) => {
    const { db, audit } = context;
    const customer = requireCustomer(context, customerId);
    const before = readQueue(db, customer.key);
    if (versions && !versions.includes(before.version))
      throw new Refusal("The queue has changed since you read it. Read it again, and repeat your edit.", [], "stale");
    const rows = toRows(db, customer.key, queue);
    const write = (): ReturnType<typeof readQueue> => {
      writeQueueRows(db, customer.key, rows);
      return readQueue(db, customer.key);
    };
    // The same queue again must not make a proposal stale.
    const after = tentatively(db, write, ({ version }) => version !== before.version);
    if (after.version !== before.version)
      audit(`Queue of ${customer.name} (${customer.id}): replaced, with ${countOf(rows.length, "title")}`);
    return after;
  },
);

function readTitle(db: Db, key: number): z.output<typeof schemas.title> {
  const { id: titleId, onShelf } = titleReader(db)(key);
  const record: Record<string, unknown> = readRecord(db, "titles", titleId) ?? {};
  const fields = Object.fromEntries(schemas.SHOP_TITLE_FIELDS.map(({ name }) => [name, record[name]]));
  return { ...fields, on_shelf: onShelf, waiting: countWaiting(db, key, NO_LIMIT) };
}

/** These two are jobs, since counting a hit's customers would hold up the scans. */
export const shopTitle = operation("work", z.object({ id }), ({ db }, input) =>
  reading(db, () => {
    const key = findKey(db, "titles", input.id);
    if (key === undefined) throw new Refusal(`No title has the id “${input.id}”.`, [], "not-found");
    return readTitle(db, key);
  }),
);

export const shopTitles = operation("work", z.object({ after: z.string().default(""), limit }), ({ db }, page) =>
  reading(db, () => {
    const keys = titleKeysAfter(db, page.after, page.limit + 1);
    const next = keys.length > page.limit ? namesByKey(db, "title")(keys[page.limit - 1]).id : null;
    return { titles: keys.slice(0, page.limit).map((key) => readTitle(db, key)), next };
  }),
);

/** A cursor is the token of the last restore and the key of an event, since a restore lets keys be used again. */
export const shopEvents = operation(
  "read",
  z.object({ after: z.string().optional(), limit }),
  ({ db }, { after, limit: most }) => {
    const era = readWarehouse(db).restoreToken || "0";
    const [, givenEra, digits] = /^([\dA-F]+)-(\d{1,15})$/.exec(after || `${era}-0`) ?? [];
    const isLatest = after === "latest";
    if (!digits && !isLatest) throw new Refusal("That is not a cursor. Give the `next` of an earlier answer.");
    const key = isLatest ? lastEventKey(db) : Number(digits);
    if (!isLatest && (givenEra !== era || key > lastEventKey(db))) {
      throw new Refusal(
        "The warehouse has been restored from a backup since that cursor, so events that you have read may no longer hold. Read the feed again without a cursor.",
        [],
        "gone",
      );
    }
    const found = eventsAfter(db, key, most);
    return {
      events: found.map(({ key: _, into, ...event }) => (into === null ? event : { ...event, into })),
      next: `${era}-${found.at(-1)?.key ?? key}`,
    };
  },
);
