/** A lower bound on the days needed to send every title, each from its customer's top ranks. */
import type { Market } from "../matching/market.ts";
import { Allowances } from "./allowances.ts";

export interface MakespanBound {
  /** The days that each title needs, and each customer. */
  byTitle: Int32Array;
  byCustomer: Int32Array;
  days: number;
}

/** The sizes of a customer's ranks, from the top. */
function tiersOf({ queueStart, entryRank }: Market, customer: number): number[] {
  const sizes: number[] = [];
  for (let entry = queueStart[customer]; entry < queueStart[customer + 1]; entry++) {
    sizes[entryRank[entry] - 1] = (sizes[entryRank[entry] - 1] ?? 0) + 1;
  }
  return sizes;
}

/** Every queued title must have a copy, and every customer with a queue a slot. */
export function boundMakespan(market: Market, top: number): MakespanBound {
  const { queueStart, entryTitle, copies, slots } = market;
  /** By title, for each entry: the days that must pass before it can ship, and the days that must follow. */
  const waits: { before: number; after: number }[][] = Array.from(copies, () => []);
  const allowances = new Allowances(market);
  const byCustomer = slots.map((own, customer) => {
    const tiers = tiersOf(market, customer);
    const widest = tiers.reduce((a, b) => Math.max(a, b), 0);
    // A day sends at most so many discs, and clears at most `top` ranks. With a top of 1, ranks share no day.
    const daysFor = (discs: number, ranks: number, alone: number): number =>
      top === 1 ? alone : Math.max(0, Math.ceil(discs / own), Math.ceil(ranks / top));
    const whole = daysFor(
      queueStart[customer + 1] - queueStart[customer],
      tiers.length,
      tiers.reduce((sum, size) => sum + Math.ceil(size / own), 0),
    );
    let [entry, above, daysAbove] = [queueStart[customer], 0, 0];
    tiers.forEach((size, ranksAbove) => {
      const before = daysFor(above - (top - 1) * widest, ranksAbove - (top - 1), daysAbove);
      above += size;
      daysAbove += Math.ceil(size / own);
      for (let left = size; left > 0; left--)
        waits[entryTitle[entry++]].push({ before, after: top === 1 ? whole - daysAbove : 0 });
    });
    return tiers.length === 0 ? 0 : Math.max(whole, allowances.fastest(customer, above, Infinity).days);
  });

  const byTitle = copies.map((own, title) => {
    let most = 0;
    // The entries that cannot ship before some day must still share the copies after it. The same holds in reverse.
    for (const [first, second] of [
      ["before", "after"],
      ["after", "before"],
    ] as const) {
      let leastOther = Infinity;
      waits[title]
        .sort((a, b) => b[first] - a[first])
        .forEach((wait, i) => {
          leastOther = Math.min(leastOther, wait[second]);
          most = Math.max(most, wait[first] + Math.ceil((i + 1) / own) + leastOther);
        });
    }
    return most;
  });
  const greatest = (list: Int32Array): number => list.reduce((a, b) => Math.max(a, b), 0);
  return { byTitle, byCustomer, days: Math.max(greatest(byTitle), greatest(byCustomer)) };
}
