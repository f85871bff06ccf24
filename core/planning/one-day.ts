/** Solves one matching over a subset of a market's entries, with weights that the planner chooses. */
import type { Method } from "../matching/algorithms.ts";
import type { Market, Matching } from "../matching/market.ts";
import { solve } from "../matching/solve.ts";
import { Allowances, type PlanMarket } from "./allowances.ts";

export interface Submarket {
  market: Market;
  /** By its entry: the entry of the whole market. */
  origin: Int32Array;
}

/**
 * Returns the market of the entries whose weight is above 0, ranked by weight. Where `keepsOrder` holds for a
 * customer, the entries keep the order of the queue instead, and the ranks close up.
 */
export function submarketOf(
  whole: Market,
  weightOf: (entry: number, customer: number) => number,
  keepsOrder: (customer: number) => boolean = () => false,
): Submarket {
  const size = whole.entryTitle.length;
  const [origin, entryRank, entryValue] = [new Int32Array(size), new Int32Array(size), new Float64Array(size)];
  const queueStart = new Int32Array(whole.queueStart.length);
  let end = 0;
  for (let c = 0; c + 1 < queueStart.length; c++) {
    const [start, inOrder] = [end, keepsOrder(c)];
    for (let e = whole.queueStart[c]; e < whole.queueStart[c + 1]; e++) {
      const weight = weightOf(e, c);
      if (weight <= 0) continue;
      let at = end++;
      for (; !inOrder && at > start && entryValue[at - 1] < weight; at--) {
        entryValue[at] = entryValue[at - 1];
        origin[at] = origin[at - 1];
      }
      entryValue[at] = weight;
      origin[at] = e;
    }
    for (let at = start, rank = 0; at < end; at++) {
      const isTied = inOrder
        ? whole.entryRank[origin[at]] === whole.entryRank[origin[at - 1]]
        : entryValue[at] === entryValue[at - 1];
      entryRank[at] = at > start && isTied ? rank : ++rank;
    }
    queueStart[c + 1] = end;
  }
  const kept = origin.subarray(0, end);
  return {
    origin: kept,
    market: {
      catalogSize: whole.catalogSize,
      copies: whole.copies,
      slots: whole.slots,
      recentSkips: whole.recentSkips,
      waitDays: whole.waitDays,
      queueStart,
      entryTitle: kept.map((entry) => whole.entryTitle[entry]),
      entryRank: entryRank.subarray(0, end),
      entryValue: entryValue.subarray(0, end),
    },
  };
}

export interface BestMatching {
  /** Entries of the whole market. */
  entries: Matching;
  weight: bigint;
  /** The duals: what one more copy of each title, and one more slot of each customer, would be worth. */
  titlePrices: Float64Array;
  slotPrices: Float64Array;
}

const MAX_WEIGHT: Method = { algorithm: "max-weight" };

/** Returns a maximum-weight matching. The weights must be whole numbers. */
export function bestMatching(whole: Market, weightOf: (entry: number, customer: number) => number): BestMatching {
  const { market, origin } = submarketOf(whole, weightOf);
  const { matching, certificate } = solve(market, MAX_WEIGHT);
  const { queueStart, entryTitle, slots, copies } = market;
  const weights = market.entryValue as Float64Array;
  const titlePrices = Float64Array.from(certificate.valuePrices ?? [], Number);
  const slotPrices = new Float64Array(slots.length);
  let weight = 0n;
  for (let c = 0, next = 0; c < slots.length; c++) {
    let [worstTaken, bestLeft, taken] = [Infinity, 0, 0];
    for (let e = queueStart[c]; e < queueStart[c + 1]; e++) {
      const netValue = weights[e] - titlePrices[entryTitle[e]];
      if (matching[next] === e) {
        weight += BigInt(weights[matching[next++]]);
        worstTaken = Math.min(worstTaken, netValue);
        taken++;
      } else if (copies[entryTitle[e]] > 0) bestLeft = Math.max(bestLeft, netValue);
    }
    // Any price between the two is an optimal dual. The midpoint is the best guide for other days.
    if (taken > 0 && taken === slots[c]) slotPrices[c] = (worstTaken + bestLeft) / 2;
  }
  return { entries: matching.map((entry) => origin[entry]), weight, titlePrices, slotPrices };
}

/** Solves the relaxation that pools all the days' slots and copies into one day. Its weight bounds every plan's. */
export function bestOverAllDays(market: PlanMarket, days: number, weightOf: (entry: number) => number): BestMatching {
  const most = market.entryTitle.length;
  const allowances = new Allowances(market);
  const slots = market.slots.map((_, customer) => allowances.fastest(customer, most, days).discs);
  return bestMatching(
    { ...market, slots, copies: market.copies.map((count) => Math.min(count * days, most)) },
    weightOf,
  );
}
