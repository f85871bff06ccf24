/** The online model: one matching a day, knowing only that day's values. */
import type { Method } from "../matching/algorithms.ts";
import { ownerOf } from "../matching/market.ts";
import { skipsByCustomer, waitsAfter } from "../matching/measures.ts";
import { solve } from "../matching/solve.ts";
import { Allowances, type PlanMarket } from "./allowances.ts";
import { bestOverAllDays, submarketOf } from "./one-day.ts";
import {
  type DayValues,
  emptySchedule,
  firstValues,
  least,
  type Plan,
  type Report,
  totalValue,
  UNSENT,
} from "./problem.ts";
import { isSameEveryDay } from "./static.ts";
import { boundStatic } from "./static-bound.ts";

/** By the paper's Theorem 3, `max-weight` is 2-competitive if no entry's value exceeds an earlier positive one. */
export function isTwoCompetitive(
  market: PlanMarket,
  { algorithm, k }: Method,
  values: Float64Array,
  days: number,
): boolean {
  let last = Infinity;
  const neverRises = (value: number, at: number): boolean => {
    if (at % days === 0) last = Infinity;
    if (value > last) return false;
    last = value || last;
    return true;
  };
  return !market.monthlyLimits && algorithm === "max-weight" && k === undefined && values.every(neverRises);
}

/**
 * A customer who has values for each day has their queue ranked by that day's values. The bound is on the offline
 * optimum, which knows every day in advance.
 */
export function planOnline(
  market: PlanMarket,
  days: number,
  values: Float64Array,
  dayValues: DayValues,
  method: Method,
  report: Report,
): Plan {
  const schedule = emptySchedule(market);
  const recentSkips = market.recentSkips?.slice() ?? new Int32Array(market.slots.length);
  const waitDays = market.waitDays?.slice() ?? new Int32Array(market.slots.length);
  const allowances = new Allowances(market);
  const first = firstValues(market);
  for (let day = 0; day < days; day++) {
    report(day / days / 2);
    // The table of values leaves out titles with no copies. Those must keep their ranks, so it is not used here.
    const wanted = (entry: number, customer: number): number =>
      dayValues[customer]?.[day][market.entryRank[entry] - 1] ?? first[entry];
    const submarket = submarketOf(
      { ...allowances.marketOn(day), recentSkips, waitDays },
      (entry, customer) => (schedule[entry] === UNSENT ? wanted(entry, customer) : 0),
      (customer) => !dayValues[customer],
    );
    const { matching } = solve(submarket.market, method);
    for (const entry of matching) {
      schedule[submarket.origin[entry]] = day;
      allowances.use(ownerOf(submarket.market, entry), day);
    }
    waitDays.set(waitsAfter(submarket.market, matching));
    for (const [customer, skips] of skipsByCustomer(submarket.market, matching).entries())
      recentSkips[customer] += skips;
  }
  const value = totalValue(schedule, values, days);
  const bound = isSameEveryDay(values, days)
    ? bestOverAllDays(market, days, (entry) => values[entry * days]).weight
    : boundStatic(market, days, values, (share) => report((1 + share) / 2)).bound;
  return {
    schedule,
    days,
    value,
    bound: isTwoCompetitive(market, method, values, days) ? least(bound, 2n * value) : bound,
  };
}
