import { type Method, weighsHistory } from "../algorithms.ts";
import type { Market } from "../market.ts";
import { HISTORY_VALUES } from "./history-values.ts";
import { NO_DISC, NOTHING, type PricedObjective } from "./priced-objective.ts";

/** Treats values and prices as big integers, so that every comparison is exact. */
export function valueObjective(market: Market, { algorithm, k }: Method, prices: bigint[]): PricedObjective {
  const { entryRank, entryTitle, catalogSize } = market;
  const countsDiscs = algorithm === "max-cardinality";
  const ownValues = k === undefined && !countsDiscs ? market.entryValue : undefined;
  const priority = countsDiscs ? undefined : market.priority;
  // One more disc outweighs any sum of ranks.
  const disc = BigInt(catalogSize + 1) * BigInt(market.copies.length + 1);
  const byRank: bigint[] = [];
  const history = weighsHistory(algorithm) && HISTORY_VALUES[algorithm](market);

  function netValue(customer: number, entry: number): bigint {
    if (entry === NOTHING) return 0n;
    if (entry === NO_DISC) return history && !market.isServed?.[customer] ? -history.ofFirstDisc(customer) : 0n;
    if (history) return history.ofEntry(customer, entry) - (prices[entryTitle[entry]] ?? 0n);
    const rank = entryRank[entry];
    byRank[rank] ??= countsDiscs ? disc - BigInt(rank) : BigInt(catalogSize - rank + 1) ** BigInt(k ?? 1);
    const value = ownValues ? BigInt(ownValues[entry]) : byRank[rank];
    return (priority ? value * BigInt(priority[customer]) : value) - (prices[entryTitle[entry]] ?? 0n);
  }

  return {
    priceSign: (title) => Math.sign(Number(prices[title] ?? 0n)),
    prefers: (customer, entry, other) => netValue(customer, entry) > netValue(customer, other),
  };
}
