import { DISC_IN_SKIPS, type Method, MOST_RECENT_SKIPS, MOST_SKIPS_A_DAY } from "../algorithms.ts";
import { type Market, upperBound } from "../market.ts";
import { type Appraisal, NOTHING } from "./appraisal.ts";

function skipsSaved({ queueStart, entryRank, recentSkips }: Market, customer: number, entry: number): bigint {
  const first = queueStart[customer];
  const above = upperBound(entryRank.subarray(first, entry), entryRank[entry] - 1);
  const cost = (skips: number): bigint =>
    BigInt(Math.min(recentSkips?.[customer] ?? 0, MOST_RECENT_SKIPS) + skips) ** 4n;
  return (
    cost(Math.min(queueStart[customer + 1] - first, MOST_SKIPS_A_DAY)) - cost(Math.min(above, MOST_SKIPS_A_DAY - 1))
  );
}

/** Worth and prices as integers of any size. */
export function valueAppraisal(market: Market, { algorithm, k }: Method, prices: bigint[]): Appraisal {
  const { entryRank, entryTitle, catalogSize } = market;
  const countsDiscs = algorithm === "max-cardinality";
  const ownValues = k === undefined && !countsDiscs ? market.entryValue : undefined;
  const priority = countsDiscs ? undefined : market.priority;
  // One more disc outweighs any sum of ranks.
  const disc = BigInt(catalogSize + 1) * BigInt(market.copies.length + 1);
  const byRank: bigint[] = [];

  function surplus(customer: number, entry: number): bigint {
    if (entry === NOTHING) return 0n;
    if (algorithm === "even-skips")
      return BigInt(DISC_IN_SKIPS) + skipsSaved(market, customer, entry) - (prices[entryTitle[entry]] ?? 0n);
    const rank = entryRank[entry];
    byRank[rank] ??= countsDiscs ? disc - BigInt(rank) : BigInt(catalogSize - rank + 1) ** BigInt(k ?? 1);
    const worth = ownValues ? BigInt(ownValues[entry]) : byRank[rank];
    return (priority ? worth * BigInt(priority[customer]) : worth) - (prices[entryTitle[entry]] ?? 0n);
  }

  return {
    priceSign: (title) => Math.sign(Number(prices[title] ?? 0n)),
    prefers: (customer, entry, other) => surplus(customer, entry) > surplus(customer, other),
  };
}
