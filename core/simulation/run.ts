import type { IsoDate } from "../dates.ts";
import { measure, profileValue } from "../matching/measures.ts";
import { Simulation } from "./simulation.ts";
import type { Alternative, World } from "./world.ts";

const WORST_SERVED = 50;

export interface DayFigures {
  date: IsoDate;
  shipments: number;
  skips: number;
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
  let [firstChoices, waiting] = [0, 0];
  for (const { day, date, shipping } of simulation.days()) {
    report(Math.max(0, day) / world.days);
    if (day < 0 || !shipping) continue;
    const today = measure(shipping.market, shipping.matching);
    for (const [i, count] of today.profile.entries()) profile[i] = (profile[i] ?? 0) + count;
    shipping.customerKeys.forEach((key, c) => {
      if (shipping.skips[c] > 0) skipsOf.set(key, (skipsOf.get(key) ?? 0) + shipping.skips[c]);
    });
    firstChoices += today.firstChoices;
    waiting += today.waiting;
    const out = simulation.out.reduce((a, b) => a + b, 0);
    const onShelf = simulation.titles.reduce((sum, title) => sum + title.onShelf, 0);
    days.push({
      date,
      shipments: today.shipments,
      skips: today.skips,
      firstChoiceRate: today.firstChoices / Math.max(1, today.waiting),
      stockInUse: out / Math.max(1, out + onShelf),
    });
  }
  const worst = Int32Array.from(skipsOf.values()).sort().reverse();
  const value = (k: number): string => String(profileValue(profile, world.titles.length, k));
  return {
    shipments: days.reduce((sum, day) => sum + day.shipments, 0),
    skips: days.reduce((sum, day) => sum + day.skips, 0),
    value: { 1: value(1), 4: value(4) },
    firstChoiceRate: firstChoices / Math.max(1, waiting),
    worstSkips: Array.from(
      { length: Math.min(WORST_SERVED, simulation.customers.all.length) },
      (_, i) => worst[i] ?? 0,
    ),
    days,
  };
}
