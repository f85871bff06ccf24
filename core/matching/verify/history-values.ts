/** The values of `even-skips` and `balanced`, in big integers. */
import { type Market, upperBound } from "../market.ts";
import { BALANCED, EVEN_SKIPS, MOST_RECENT_SKIPS } from "../weights.ts";

export interface HistoryValues {
  ofEntry(customer: number, entry: number): bigint;
  /** For a customer who has no disc on this day yet. */
  ofFirstDisc(customer: number): bigint;
}

const lengthOf = ({ queueStart }: Market, customer: number): number => queueStart[customer + 1] - queueStart[customer];
const recentOf = (market: Market, customer: number): number =>
  Math.min(market.recentSkips?.[customer] ?? 0, MOST_RECENT_SKIPS);

function titlesAbove({ queueStart, entryRank }: Market, customer: number, entry: number): number {
  const first = queueStart[customer];
  if (entry === first || entryRank[entry - 1] < entryRank[entry]) return entry - first;
  return upperBound(entryRank.subarray(first, entry), entryRank[entry] - 1);
}

function evenSkips(market: Market): HistoryValues {
  const { mostSkipsADay, anyDisc, firstDisc } = EVEN_SKIPS;
  return {
    ofEntry(customer, entry) {
      const cost = (skips: number, most: number): bigint =>
        BigInt(recentOf(market, customer) + Math.min(skips, most)) ** 4n;
      return (
        BigInt(anyDisc) +
        cost(lengthOf(market, customer), mostSkipsADay) -
        cost(titlesAbove(market, customer, entry), mostSkipsADay - 1)
      );
    },
    ofFirstDisc: () => BigInt(firstDisc),
  };
}

function balanced(market: Market): HistoryValues {
  const { slots, waitDays } = market;
  const squares = slots.reduce((sum, _, customer) => sum + recentOf(market, customer) ** 2, 0);
  let root = 0;
  while (slots.length > 0 && (root + 1) ** 2 * slots.length <= squares) root++;
  const typical = BALANCED.leastTypicalSkips + root;
  const scale = BigInt(typical);
  const steep: bigint[] = [];
  function cost(customer: number, skips: number): bigint {
    const total = Math.min(recentOf(market, customer), BALANCED.mostRecent * typical) + Math.min(skips, typical);
    steep[total] ??= (BigInt(BALANCED.typicalSkip) * BigInt(total) ** 8n) / BigInt(typical) ** 7n;
    return BigInt(BALANCED.anySkip * skips) + steep[total];
  }
  return {
    ofEntry(customer, entry) {
      const length = lengthOf(market, customer);
      const saved =
        cost(customer, BALANCED.emptySlotDays * length) - cost(customer, titlesAbove(market, customer, entry));
      return BigInt(BALANCED.anyDisc) * scale + saved / BigInt(Math.min(slots[customer], length));
    },
    ofFirstDisc(customer) {
      const wait = BigInt(Math.min(waitDays?.[customer] ?? 0, BALANCED.longestWait));
      return BigInt(BALANCED.firstDisc) * scale + BigInt(BALANCED.wait) * wait ** 4n;
    },
  };
}

export const HISTORY_VALUES = { "even-skips": evenSkips, balanced };
