import type { Market, Matching } from "./market.ts";

export interface Measures {
  shipments: number;
  /** Shipments by rank, without trailing zeros. */
  profile: number[];
  skips: number;
  /** The sum of (n - rank + 1)^k, exact, in decimal. */
  value: { 1: string; 4: string };
  /** Customers with an open slot and a title that holds a rank. */
  waiting: number;
  /** Of those, how many get a first choice, and how many get nothing. */
  firstChoices: number;
  leftWithNothing: number;
  /** Of those who get nothing, how many would rather wait for a better title. */
  waitingByChoice: number;
  /** The customers for whom this is an empty day. */
  emptyDays: number;
  /** The customers whose wait began before this day, and goes on. */
  waitingAgain: number;
  /** The first customer with the longest wait, with this day in it, if anybody is left waiting. */
  longestWait: { customer: number; days: number } | null;
  /** The first customer with the most skips, if anybody has one. */
  worstServed: { customer: number; skips: number } | null;
}

/** By customer: the titles passed over on the way to their worst disc, or all if a slot stays empty against their wish. */
export function skipsByCustomer(market: Market, matching: Matching): Int32Array {
  const { slots, queueStart, entryRank, prefersToWait } = market;
  const skips = new Int32Array(slots.length);
  for (let c = 0, next = 0; c < slots.length; c++) {
    const first = queueStart[c];
    const end = queueStart[c + 1];
    const firstGot = next;
    while (next < matching.length && matching[next] < end) next++;
    if (next - firstGot < slots[c] && !prefersToWait?.[c]) skips[c] = end - first - (next - firstGot);
    else if (next > firstGot) {
      const worstRank = entryRank[matching[next - 1]];
      for (let e = first, got = firstGot; entryRank[e] < worstRank; e++) {
        if (matching[got] === e) got++;
        else skips[c]++;
      }
    }
  }
  return skips;
}

/** By customer: the length of their wait after this day, which is 0 unless they are left with no disc against their wish. */
export function waitsAfter(market: Market, matching: Matching): Int32Array {
  const { slots, queueStart, waitDays, isServed, prefersToWait } = market;
  const waits = new Int32Array(slots.length);
  for (let c = 0, next = 0; c < slots.length; c++) {
    const firstGot = next;
    while (next < matching.length && matching[next] < queueStart[c + 1]) next++;
    const isWaiting = slots[c] > 0 && queueStart[c + 1] > queueStart[c];
    if (isWaiting && next === firstGot && !isServed?.[c] && !prefersToWait?.[c])
      waits[c] = (waitDays?.[c] ?? 0) + (market.hasNoPost ? 0 : 1);
  }
  return waits;
}

export function profileValue(profile: number[], catalogSize: number, k: number): bigint {
  return profile.reduce((sum, count, i) => sum + BigInt(count) * BigInt(catalogSize - i) ** BigInt(k), 0n);
}

export function measure(market: Market, matching: Matching): Measures {
  const { slots, queueStart, entryRank, catalogSize } = market;
  const profile: number[] = [];
  for (const entry of matching) {
    while (profile.length < entryRank[entry]) profile.push(0);
    profile[entryRank[entry] - 1]++;
  }

  const measures: Measures = {
    shipments: matching.length,
    profile,
    skips: 0,
    value: { 1: String(profileValue(profile, catalogSize, 1)), 4: String(profileValue(profile, catalogSize, 4)) },
    waiting: 0,
    firstChoices: 0,
    leftWithNothing: 0,
    waitingByChoice: 0,
    emptyDays: 0,
    waitingAgain: 0,
    longestWait: null,
    worstServed: null,
  };
  const skips = skipsByCustomer(market, matching);
  const waits = waitsAfter(market, matching);
  for (let customer = 0, next = 0; customer < slots.length; customer++) {
    const end = queueStart[customer + 1];
    if (slots[customer] === 0 || queueStart[customer] === end) continue;
    measures.waiting++;
    if (next === matching.length || matching[next] >= end) {
      measures.leftWithNothing++;
      if (market.prefersToWait?.[customer]) measures.waitingByChoice++;
    } else if (entryRank[matching[next]] === 1) measures.firstChoices++;
    while (next < matching.length && matching[next] < end) next++;
    if (waits[customer] > 0 && !market.hasNoPost) measures.emptyDays++;
    if (waits[customer] > 0 && market.waitDays?.[customer]) measures.waitingAgain++;
    if (waits[customer] > (measures.longestWait?.days ?? 0)) measures.longestWait = { customer, days: waits[customer] };
    measures.skips += skips[customer];
    if (skips[customer] > (measures.worstServed?.skips ?? 0))
      measures.worstServed = { customer, skips: skips[customer] };
  }
  return measures;
}
