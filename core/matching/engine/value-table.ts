import { deepestRank, type Market } from "../market.ts";

/** What each entry is worth: its own value or that of its rank, times its customer's priority. */
export interface ValueTable {
  /** These values never rise with the rank. */
  byRank: bigint[];
  ownValues?: Float64Array;
  priority?: Int32Array;
  /** By customer: what is added once if they get any disc. */
  firstDiscBonus?: Float64Array;
}

function tabulate(market: Market, valueAt: (rank: number) => bigint): bigint[] {
  return Array.from({ length: deepestRank(market) + 2 }, (_, rank) => valueAt(rank));
}

/** Without `k`, the market's own values count if it has any. */
export function powerValues(market: Market, k: number | undefined): ValueTable {
  return {
    byRank: tabulate(market, (rank) => BigInt(market.catalogSize - rank + 1) ** BigInt(k ?? 1)),
    ownValues: k === undefined ? market.entryValue : undefined,
    priority: market.priority,
  };
}

/**
 * These values give the most shipments and, among those, the least sum of ranks, which is Pareto-optimal. An
 * augmenting path visits each title at most once, so the ranks on it add up to less than the value of one disc.
 */
export function shipmentValues(market: Market): ValueTable {
  const disc = BigInt(market.catalogSize + 1) * BigInt(market.copies.length + 1);
  return { byRank: tabulate(market, (rank) => disc - BigInt(rank)), ownValues: undefined, priority: undefined };
}
