import { deepestRank, type Market, upperBound } from "../market.ts";

export interface Classes {
  /** By entry: 1 for the greatest value in the market, 2 for the next, and so on. */
  entryClass: Int32Array;
  lastClass: number;
}

export function rankClasses(market: Market): Classes {
  return { entryClass: market.entryRank, lastClass: deepestRank(market) };
}

export function valueClasses(market: Market): Classes {
  const { entryValue, priority, entryRank, queueStart, catalogSize } = market;
  if (!entryValue && !priority) return rankClasses(market);
  const values = new Float64Array(entryRank.length);
  for (let c = 0; c < market.slots.length; c++) {
    for (let e = queueStart[c]; e < queueStart[c + 1]; e++)
      values[e] = (priority ? priority[c] : 1) * (entryValue ? entryValue[e] : catalogSize - entryRank[e] + 1);
  }
  const distinct = values.toSorted().filter((value, i, ascending) => i === 0 || value !== ascending[i - 1]);
  const entryClass = new Int32Array(values.length);
  for (let e = 0; e < values.length; e++) entryClass[e] = distinct.length + 1 - upperBound(distinct, values[e]);
  return { entryClass, lastClass: distinct.length };
}
