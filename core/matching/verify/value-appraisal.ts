import type { Market } from "../market.ts";
import { type Appraisal, NOTHING } from "./appraisal.ts";

/** Worth and prices as integers of any size. */
export function valueAppraisal(market: Market, k: number | undefined, prices: bigint[]): Appraisal {
  const { entryRank, entryTitle, priority, catalogSize } = market;
  const ownValues = k === undefined ? market.entryValue : undefined;
  const byRank: bigint[] = [];

  function surplus(customer: number, entry: number): bigint {
    if (entry === NOTHING) return 0n;
    const rank = entryRank[entry];
    byRank[rank] ??= BigInt(catalogSize - rank + 1) ** BigInt(k ?? 1);
    const worth = ownValues ? BigInt(ownValues[entry]) : byRank[rank];
    return (priority ? worth * BigInt(priority[customer]) : worth) - (prices[entryTitle[entry]] ?? 0n);
  }

  return {
    priceSign: (title) => Math.sign(Number(prices[title] ?? 0n)),
    prefers: (customer, entry, other) => surplus(customer, entry) > surplus(customer, other),
  };
}
