import { addDays, type IsoDate, monthNumber } from "../../core/dates.ts";
import { upperBound } from "../../core/matching/market.ts";
import type { MonthlyLimits } from "../../core/planning/allowances.ts";
import { readPlans } from "../catalog/plans.ts";
import { readBillingDays } from "../day/allowances.ts";
import type { Db } from "../storage/connection.ts";

/** The limits of a market's customers, whose keys ascend. Undefined if none of them has one. */
export function readMonthlyLimits(db: Db, start: IsoDate, customerKeys: Int32Array): MonthlyLimits | undefined {
  const plans = readPlans(db);
  const planOf = db.prepare<[number], number | null>("SELECT plan FROM customers WHERE key = ?").pluck();
  const perMonth = Float64Array.from(customerKeys, (key) => plans.of(planOf.get(key) ?? null).maxPerMonth ?? Infinity);
  if (perMonth.every((limit) => limit === Infinity)) return undefined;

  const byKey = readBillingDays(db);
  const billingDay = Uint8Array.from(customerKeys, (key) => byKey[key]);
  const sent: Int32Array[] = [];
  const rentals = db.prepare<[IsoDate], [number, IsoDate]>(
    "SELECT customer, shipped_on FROM rentals WHERE shipped_on >= ? AND problem IS NULL",
  );
  for (const [key, shippedOn] of rentals.raw().iterate(addDays(start, -31))) {
    const customer = upperBound(customerKeys, key) - 1;
    const month = monthNumber(shippedOn, byKey[key]) - monthNumber(start, byKey[key]);
    if (month < 0 || customerKeys[customer] !== key) continue;
    sent[month] ??= new Int32Array(customerKeys.length);
    sent[month][customer]++;
  }
  return { start, perMonth, billingDay, sent };
}
