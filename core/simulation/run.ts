import type { IsoDate } from "../dates.ts";
import { measure, profileValue } from "../matching/measures.ts";
import { Simulation } from "./simulation.ts";
import type { Alternative, World } from "./world.ts";

const WORST_SERVED = 50;

export interface DayFigures {
  date: IsoDate;
  shipments: number;
  skips: number;
  emptyDays: number;
  /** Of the customers who are waiting. */
  firstChoiceRate: number;
  /** The share of all discs that is out that evening. */
  stockInUse: number;
}

/** One alternative on one seed. */
export interface Run {
  shipments: number;
  skips: number;
  /** The sum of (n - rank + 1)^k, exact, in decimal. */
  value: { 1: string; 4: string };
  /** Over all days, of the customers who are waiting. */
  firstChoiceRate: number;
  /** The totals of the customers with the most skips, from the worst down. */
  worstSkips: number[];
  /** The days on which a customer with an open slot and a title that holds a rank got no disc. */
  emptyDays: number;
  /** The longest wait of each of the customers with the longest, from the worst down. Only counted days are in it. */
  worstWaits: number[];
  /** The days on which a customer got no disc because of a `max_rank`. They are not empty days. */
  daysWaitedByChoice: number;
  /** Of the discs sent. */
  meanRank: number;
  /** The shipping days. */
  days: DayFigures[];
}

/** `report` is told the share that is done, and may throw to stop it. */
export function run(
  world: World,
  alternative: Alternative,
  seed: number,
  report: (share: number) => void = () => {},
): Run {
  const simulation = new Simulation(world, alternative, seed);
  const days: DayFigures[] = [];
  const profile: number[] = [];
  const skipsOf = new Map<number, number>();
  const longestWaitOf = new Map<number, number>();
  let [firstChoices, waiting, daysWaitedByChoice] = [0, 0, 0];
  for (const { day, date, shipping } of simulation.days()) {
    report(Math.max(0, day) / world.days);
    if (day < 0 || !shipping) continue;
    const today = measure(shipping.market, shipping.matching);
    for (const [i, count] of today.profile.entries()) profile[i] = (profile[i] ?? 0) + count;
    shipping.customerKeys.forEach((key, c) => {
      if (shipping.skips[c] > 0) skipsOf.set(key, (skipsOf.get(key) ?? 0) + shipping.skips[c]);
      // A wait that began before the start is not the alternative's doing until then.
      const wait = Math.min(shipping.waits[c], days.length + 1);
      if (wait > (longestWaitOf.get(key) ?? 0)) longestWaitOf.set(key, wait);
    });
    daysWaitedByChoice += today.waitingByChoice;
    firstChoices += today.firstChoices;
    waiting += today.waiting;
    const out = simulation.out.reduce((a, b) => a + b, 0);
    const onShelf = simulation.titles.reduce((sum, title) => sum + title.onShelf, 0);
    days.push({
      date,
      shipments: today.shipments,
      skips: today.skips,
      emptyDays: today.emptyDays,
      firstChoiceRate: today.firstChoices / Math.max(1, today.waiting),
      stockInUse: out / Math.max(1, out + onShelf),
    });
  }
  function worstOf(byCustomer: Map<number, number>): number[] {
    const worst = Int32Array.from(byCustomer.values()).sort().reverse();
    return Array.from({ length: Math.min(WORST_SERVED, simulation.customers.all.length) }, (_, i) => worst[i] ?? 0);
  }
  const shipments = days.reduce((sum, day) => sum + day.shipments, 0);
  const value = (k: number): string => String(profileValue(profile, world.titles.length, k));
  return {
    shipments,
    skips: days.reduce((sum, day) => sum + day.skips, 0),
    value: { 1: value(1), 4: value(4) },
    firstChoiceRate: firstChoices / Math.max(1, waiting),
    worstSkips: worstOf(skipsOf),
    emptyDays: days.reduce((sum, day) => sum + day.emptyDays, 0),
    worstWaits: worstOf(longestWaitOf),
    daysWaitedByChoice,
    meanRank: profile.reduce((sum, count, i) => sum + count * (i + 1), 0) / Math.max(1, shipments),
    days,
  };
}
