/** The static model: every day's values are known from the start. */
import type { Market } from "../matching/market.ts";
import { searchLocally } from "./local-search.ts";
import { bestMatching, bestOverAllDays } from "./one-day.ts";
import { emptySchedule, least, type Plan, type Report, type Schedule, totalValue, UNSENT } from "./problem.ts";
import { spreadWithinAllowances } from "./spread.ts";
import { boundStatic } from "./static-bound.ts";
import { Timetable } from "./timetable.ts";

export function isSameEveryDay(values: Float64Array, days: number): boolean {
  return values.every((value, at) => at % days === 0 || value === values[at - 1]);
}

/**
 * Takes the days in turn, and solves each for what its entries would gain over the day that they now have.
 *
 * From an empty schedule this gives at least half the optimum, for any values. A day gains no less than it would
 * with the optimum's entries of that day, which is their value less their current value, and an entry's current
 * value never falls. Summed over the days, value ≥ optimum − value. From any other schedule the value never falls.
 */
function takeDaysInTurn(
  market: Market,
  days: number,
  values: Float64Array,
  schedule: Schedule,
  report: Report,
): Schedule {
  for (let day = 0; day < days; day++) {
    report(day / days);
    for (const entry of schedule.keys()) if (schedule[entry] === day) schedule[entry] = UNSENT;
    const currentValue = (entry: number): number =>
      schedule[entry] === UNSENT ? 0 : values[entry * days + schedule[entry]];
    for (const entry of bestMatching(market, (own) => values[own * days + day] - currentValue(own)).entries)
      schedule[entry] = day;
  }
  return schedule;
}

/** Matches day by day, and subtracts from each entry's value its best net value on a later day. */
function followNetValues(market: Market, days: number, values: Float64Array, netValues: Float64Array): Schedule {
  const schedule = emptySchedule(market);
  for (let day = 0; day < days; day++) {
    const weightOf = (entry: number): number => {
      let later = 0;
      for (let other = day + 1; other < days; other++) later = Math.max(later, netValues[entry * days + other]);
      return schedule[entry] === UNSENT ? Math.ceil(values[entry * days + day] - later) : 0;
    };
    for (const entry of bestMatching(market, weightOf).entries) schedule[entry] = day;
  }
  return schedule;
}

export function planStatic(market: Market, days: number, values: Float64Array, report: Report): Plan {
  // Where no value changes, the best choice of entries can always be spread over the days, and so is the optimum,
  // unless allowances of several months get in the way. Only a warehouse has those, and its values never change.
  if (isSameEveryDay(values, days)) {
    const weightOf = (entry: number): number => values[entry * days];
    const { entries, weight } = bestOverAllDays(market, days, weightOf);
    const schedule = spreadWithinAllowances(market, entries, days, weightOf);
    return { schedule, days, value: totalValue(schedule, values, days), bound: weight };
  }

  const part =
    (from: number, to: number): Report =>
    (share) =>
      report(from + (to - from) * share);
  const valued = (schedule: Schedule): { schedule: Schedule; value: bigint } => ({
    schedule,
    value: totalValue(schedule, values, days),
  });
  const halfApproximation = valued(takeDaysInTurn(market, days, values, emptySchedule(market), part(0, 0.15)));
  const { bound, netValues } = boundStatic(market, days, values, part(0.15, 0.55));
  const guided = valued(
    takeDaysInTurn(market, days, values, followNetValues(market, days, values, netValues), part(0.65, 0.8)),
  );
  const start = guided.value > halfApproximation.value ? guided : halfApproximation;
  const found = valued(searchLocally(new Timetable(market, days, values, start.schedule), Number(bound), part(0.8, 1)));
  return { ...(found.value > start.value ? found : start), days, bound: least(bound, 2n * halfApproximation.value) };
}
