import type { Matching } from "../matching/market.ts";
import { Allowances, type PlanMarket } from "./allowances.ts";
import { spreadOverDays } from "./edge-colouring.ts";
import { bestMatching } from "./one-day.ts";
import { ownersOf, type Schedule, UNSENT } from "./problem.ts";

/**
 * Gives days to entries that fit all the days together. That can put too many in one of a customer's months. Their
 * worst are then taken out, and each day's spare slots and copies are filled again by weight.
 */
export function spreadWithinAllowances(
  market: PlanMarket,
  entries: Matching,
  days: number,
  weightOf: (entry: number) => number,
): Schedule {
  const schedule = spreadOverDays(market, entries, days);
  const owners = ownersOf(market);
  const allowances = new Allowances(market);
  for (const entry of entries) {
    if (allowances.left(owners[entry], schedule[entry]) > 0) allowances.use(owners[entry], schedule[entry]);
    else schedule[entry] = UNSENT;
  }
  if (entries.every((entry) => schedule[entry] !== UNSENT)) return schedule;

  for (let day = 0; day < days; day++) {
    const [slots, copies] = [market.slots.slice(), market.copies.slice()];
    for (const [entry, own] of schedule.entries()) {
      if (own !== day) continue;
      slots[owners[entry]]--;
      copies[market.entryTitle[entry]]--;
    }
    const spare = { ...market, copies, slots: slots.map((own, c) => Math.min(own, allowances.left(c, day))) };
    const weightIfUnsent = (entry: number, c: number): number =>
      schedule[entry] === UNSENT && spare.slots[c] > 0 ? weightOf(entry) : 0;
    for (const entry of bestMatching(spare, weightIfUnsent).entries) {
      schedule[entry] = day;
      allowances.use(owners[entry], day);
    }
  }
  return schedule;
}
