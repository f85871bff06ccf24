import type { IsoDate } from "../../core/dates.ts";
import { type Account, openSlots } from "../../core/day/rules.ts";
import type { Standing } from "../../core/day/standing.ts";
import type { Db } from "../storage/connection.ts";
import type { Named } from "./names.ts";
import { readPlans } from "./plans.ts";

export interface NamedAccount extends Omit<Standing, "queue"> {
  city: string | null;
  lacksAddress: number;
  queueLength: number;
  billingDay: number;
  erasedOn: IsoDate | null;
}

type AccountRow = Omit<NamedAccount, "planName" | "account" | "slots"> &
  Omit<Account, "plan" | "active"> & { planKey: number | null; active: number };

/** Returns a reader of one customer's account on a date, by key. */
export function accountReader(db: Db, date: IsoDate): (key: number) => NamedAccount {
  const plans = readPlans(db);
  const select = db.prepare(
    `SELECT key, customer_id AS id, name, city, lacks_address AS lacksAddress, plan AS planKey, active,
       paused_until AS pausedUntil, paused_from AS pausedFrom, max_rank AS maxRank, formats,
       coalesce(billing_day, 1) AS billingDay, erased_on AS erasedOn,
       (SELECT count(*) FROM queue_entries WHERE customer = :key) AS queueLength,
       (SELECT count(*) FROM rentals WHERE customer = :key AND returned_on IS NULL) AS discsOut,
       max(0, (SELECT count(*) FROM rentals WHERE customer = :key AND problem IS NULL
                 AND +shipped_on > date(:date, '-32 days') AND is_same_month(shipped_on, :date, billing_day))
            - (SELECT count(*) FROM rentals WHERE customer = :key AND problem IS NOT NULL
                 AND is_same_month(reported_on, :date, billing_day) AND NOT is_same_month(shipped_on, :date, billing_day))
       ) AS shippedThisMonth
     FROM customers WHERE key = :key`,
  );
  return (key) => {
    const row = select.get({ key, date }) as AccountRow;
    const { planKey, active, pausedUntil, pausedFrom, maxRank, formats, discsOut, shippedThisMonth, ...customer } = row;
    const plan = plans.of(planKey);
    const account = {
      plan,
      active: active === 1,
      pausedUntil,
      pausedFrom,
      maxRank,
      formats,
      discsOut,
      shippedThisMonth,
    };
    return { ...customer, planName: plan.name, account, slots: openSlots(account, date) };
  };
}

/** The customers who are to get a disc but have no street, or neither a town nor a postcode. */
export function proposedWithoutAddress(db: Db, proposal: number, limit: number): Named[] {
  return db
    .prepare<number[], Named>(
      `SELECT key, customer_id AS id, name FROM customers c INDEXED BY customers_without_address
       WHERE lacks_address AND EXISTS (
         SELECT 1 FROM proposal_lines INDEXED BY lines_of_customer WHERE proposal = ? AND customer = c.key AND outcome = 'ships')
       LIMIT ?`,
    )
    .all(proposal, limit);
}

export function emailReader(db: Db): (key: number) => string | null {
  const select = db.prepare<[number], string | null>("SELECT email FROM customers WHERE key = ?").pluck();
  return (key) => select.get(key) ?? null;
}
