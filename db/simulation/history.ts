/** Reads all that a simulation of this warehouse starts from. */
import { addDays, type IsoDate } from "../../core/dates.ts";
import { RECENT_DAYS } from "../../core/day/rules.ts";
import type { CustomerHistory, WarehouseHistory } from "../../core/simulation/estimation/history.ts";
import { countRecords } from "../catalog/keys.ts";
import { readPlans } from "../catalog/plans.ts";
import { readHolidays, readSettings } from "../catalog/settings.ts";
import { indexByKey, readTitles } from "../day/day-facts.ts";
import { queueReader } from "../day/queue-lists.ts";
import { readWaits } from "../day/waits.ts";
import type { Db } from "../storage/connection.ts";

const CUSTOMERS_BETWEEN_REPORTS = 5000;

type AccountRow = { key: number; plan: number | null; active: number } & Pick<
  CustomerHistory,
  "pausedUntil" | "pausedFrom" | "billingDay" | "formats" | "maxRank"
>;

export function countCustomers(db: Db): number {
  return countRecords(db, "customers");
}

export function readHistory(db: Db, date: IsoDate, report: (share: number) => void): WarehouseHistory {
  const titles = readTitles(db, date);
  const byKey = indexByKey(titles);
  const readQueue = queueReader(db, byKey);
  const plans = readPlans(db);
  const rentalsOf = db
    .prepare<[IsoDate, number], [number, number, number | null, number, number]>(
      `SELECT title, julianday(?) - julianday(shipped_on), julianday(returned_on) - julianday(shipped_on), ending IS 'lost',
         problem IS NOT NULL
       FROM rentals WHERE customer = ? ORDER BY +shipped_on, key`,
    )
    .raw();
  const skips = db
    .prepare<object, { customer: number; daysAgo: number; skips: number }>(
      "SELECT customer, julianday(:to) - julianday(date) AS daysAgo, skips FROM daily_skips WHERE date BETWEEN :from AND :to",
    )
    .all({ from: addDays(date, -RECENT_DAYS), to: date });
  const skipsOf = Map.groupBy(skips, (row) => row.customer);
  const waits = readWaits(db, date, addDays(date, -1));
  const accounts = db
    .prepare<[], AccountRow>(
      `SELECT key, plan, active, paused_until AS pausedUntil, paused_from AS pausedFrom, billing_day AS billingDay, formats,
         max_rank AS maxRank FROM customers ORDER BY key`,
    )
    .all();

  const customers = accounts.map(({ key, plan, active, ...account }, done): CustomerHistory => {
    if (done % CUSTOMERS_BETWEEN_REPORTS === 0) report(done / accounts.length);
    const queue = active ? readQueue(key) : [];
    return {
      plan: plans.all.indexOf(plans.of(plan)),
      active: active === 1,
      ...account,
      waitDays: waits.get(key)?.days ?? 0,
      queue: queue.map(({ title }) => title.index),
      positions: queue.map(({ position }) => position),
      spent: queue.filter((entry) => entry.alreadySent || entry.isOut).map(({ title }) => title.index),
      skips: skipsOf.get(key) ?? [],
      rentals: rentalsOf.all(date, key).map(([title, daysAgo, days, lost, reported]) => ({
        title: byKey[title].index,
        daysAgo,
        days,
        isLost: lost === 1,
        isReported: reported === 1,
      })),
    };
  });
  const holidays = readHolidays(db).map((holiday) => holiday.date);
  return { date, shippingDays: readSettings(db).shippingDays, holidays, plans: plans.all, titles, customers };
}
