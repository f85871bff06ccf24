/**
 * One day's matching problem. Customers and titles are numbered from 0, and all queues lie end to
 * end in one list of entries, each queue in order of rank.
 */
export interface Market {
  /** n, in the values (n - rank + 1)^k. */
  catalogSize: number;
  /** By title. */
  copies: Int32Array;
  /** By customer. */
  slots: Int32Array;
  /** Customer c owns the entries from queueStart[c] up to queueStart[c + 1]. */
  queueStart: Int32Array;
  entryTitle: Int32Array;
  /** From 1; tied entries share a rank. */
  entryRank: Int32Array;
  /** The customers' own values, in place of n - rank + 1. */
  entryValue?: Float64Array;
  /** By customer: a whole number that multiplies their values. */
  priority?: Int32Array;
  /** By customer: their recent skips, for `balanced`, `even-skips` and the ordering `most-skipped`. */
  recentSkips?: Int32Array;
  /** By customer: the empty days of their present wait, before this day. */
  waitDays?: Int32Array;
  /** No post leaves on this day, so it lengthens no wait. */
  hasNoPost?: boolean;
  /** 1 for a customer who already has a disc on this day, from a pin or an earlier wave. */
  isServed?: Uint8Array;
  /** 1 for a customer whose queue was cut short by their `max_rank`. An empty slot is then their own choice. */
  prefersToWait?: Uint8Array;
  /** 1 where an entry is on the first day of an adopted plan. */
  entryPlanned?: Uint8Array;
  /** 1 where an entry keeps its rank but may not be chosen. */
  entryClosed?: Uint8Array;
}

/** The chosen entries, in ascending order, and so grouped by customer. */
export type Matching = Int32Array;

export function canShip(market: Market, entry: number): boolean {
  return market.copies[market.entryTitle[entry]] > 0 && market.entryClosed?.[entry] !== 1;
}

/** 1 for each chosen entry. */
export function toFlags(market: Market, matching: Matching): Uint8Array {
  const flags = new Uint8Array(market.entryTitle.length);
  for (let i = 0; i < matching.length; i++) flags[matching[i]] = 1;
  return flags;
}

export function fromFlags(flags: Uint8Array): Matching {
  const entries: number[] = [];
  for (let entry = flags.indexOf(1); entry >= 0; entry = flags.indexOf(1, entry + 1)) entries.push(entry);
  return Int32Array.from(entries);
}

/** The first index whose item is greater than `item`. */
export function upperBound(ascending: Int32Array | Float64Array, item: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] > item) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function ownerOf(market: Market, entry: number): number {
  return upperBound(market.queueStart, entry) - 1;
}

/** The entries that one customer gets, best first. */
export function entriesOf(market: Market, matching: Matching, customer: number): Int32Array {
  const first = market.queueStart[customer];
  const end = market.queueStart[customer + 1];
  return matching.subarray(upperBound(matching, first - 1), upperBound(matching, end - 1));
}

export function deepestRank({ queueStart, entryRank }: Market): number {
  let deepest = 0;
  for (let c = 1; c < queueStart.length; c++) {
    if (queueStart[c] > 0) deepest = Math.max(deepest, entryRank[queueStart[c] - 1]);
  }
  return deepest;
}
