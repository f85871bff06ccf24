/** Reads every customer's account as it stands on a day, a batch at a time. */

import type { IsoDate } from "../../core/dates.ts";
import type { Account } from "../../core/day/rules.ts";
import type { NamedPlan, readPlans } from "../catalog/plans.ts";
import type { Db } from "../storage/connection.ts";
import { countSentInMonth, readBillingDays } from "./allowances.ts";

/** Most accounts are open and have no pause or preferences, so only the others list those fields. */
const ACCOUNT_LISTS = `
  SELECT json_group_array(key), json_group_array(plan),
    json_group_array(json_array(key, active, iif(paused_from > :date, NULL, paused_until), max_rank, formats))
      FILTER (WHERE NOT active OR coalesce(paused_until, max_rank, formats) IS NOT NULL)
  FROM customers WHERE key >= :first AND key < :end`;

type Unusual = [
  key: number,
  active: number,
  pausedUntil: IsoDate | null,
  maxRank: number | null,
  formats: string | null,
];

export interface AccountBatch {
  keys: number[];
  accounts: (Account & { plan: NamedPlan })[];
}

/** Every customer's key is below it. */
export const customerKeyLimit = (db: Db): number =>
  db.prepare("SELECT coalesce(max(key), 0) + 1 FROM customers").pluck().get() as number;

/** Sums by customer key. The query gives rows of `customer` and `amount`. */
export function totalsByCustomer(db: Db, query: string, parameters: object = {}): Int32Array {
  const select = db.prepare<object, string[]>(
    `SELECT json_group_array(customer), json_group_array(amount) FROM (${query})`,
  );
  const [customers, amounts] = (select.raw().get(parameters) as string[]).map((list): number[] => JSON.parse(list));
  const totals = new Int32Array(customerKeyLimit(db));
  for (let i = 0; i < customers.length; i++) totals[customers[i]] += amounts[i];
  return totals;
}

/** Returns a reader of the accounts whose keys are from `first` to before `end`. */
export function accountsReader(
  db: Db,
  date: IsoDate,
  plans: ReturnType<typeof readPlans>,
): (first: number, end: number) => AccountBatch {
  const out = totalsByCustomer(db, "SELECT customer, 1 AS amount FROM rentals WHERE returned_on IS NULL");
  const shipped = countSentInMonth(db, date, readBillingDays(db));
  const select = db.prepare<object, string[]>(ACCOUNT_LISTS).raw();
  return (first, end) => {
    const lists = select.get({ date, first, end }) as string[];
    const [keys, planKeys, unusual] = lists.map((list) => JSON.parse(list)) as [number[], (number | null)[], Unusual[]];
    const unusualOf = new Map(unusual.map((fields) => [fields[0], fields]));
    const accounts = keys.map((key, i) => {
      const fields = unusualOf.get(key);
      return {
        plan: plans.of(planKeys[i]),
        active: fields?.[1] !== 0,
        pausedUntil: fields?.[2] ?? null,
        maxRank: fields?.[3] ?? null,
        formats: fields?.[4] ?? null,
        discsOut: out[key],
        shippedThisMonth: shipped[key],
      };
    });
    return { keys, accounts };
  };
}

export function readCustomerIds(db: Db, keys: number[]): string[] {
  const select = db.prepare<[string], string>(
    "SELECT json_group_array(customer_id) FROM json_each(?) CROSS JOIN customers c ON c.key = value",
  );
  return JSON.parse(select.pluck().get(JSON.stringify(keys)) as string);
}
