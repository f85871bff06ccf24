import type { Market } from "../market.ts";
import type { LevelPrices } from "../solution.ts";
import { NOTHING, type PricedObjective } from "./priced-objective.ts";

type CountingAlgorithm = "fair" | "rank-maximal" | "weighted-rank-maximal";

/** An objective that is a vector of counts, compared lexicographically. A position of Infinity is not counted. */
interface Counts {
  /** Returns the position in the vector of a certificate's level. */
  position(level: number): number;
  /** What any disc adds at position 0. */
  perShipment: number;
  /** The other position at which an entry counts, and what it adds there. */
  entryPosition(customer: number, entry: number): number;
  perEntry: number;
}

function countsOf(market: Market, algorithm: CountingAlgorithm): Counts {
  const { entryRank } = market;
  if (algorithm === "fair") {
    // First choices need no position, because they are the total less all the other ranks.
    const position = (level: number): number => (level === 0 ? 0 : level > 1 ? 2 ** 30 - level : Infinity);
    return { position, perShipment: 1, entryPosition: (_, entry) => position(entryRank[entry]), perEntry: -1 };
  }
  const entryPosition =
    algorithm === "rank-maximal" ? (_: number, entry: number) => entryRank[entry] : valuePositions(market);
  return { position: (level) => (level > 0 ? level : Infinity), perShipment: 0, entryPosition, perEntry: 1 };
}

/** The greatest value has position 1. In a market with no values or priorities of its own, positions are ranks. */
function valuePositions(market: Market): Counts["entryPosition"] {
  const { entryRank, entryValue, priority, queueStart, catalogSize } = market;
  if (!entryValue && !priority) return (_, entry) => entryRank[entry];
  const entryValueOf = (customer: number, entry: number): number =>
    (entryValue?.[entry] ?? catalogSize + 1 - entryRank[entry]) * (priority?.[customer] ?? 1);
  const positions = new Map<number, number>();
  market.slots.forEach((_, customer) => {
    for (let entry = queueStart[customer]; entry < queueStart[customer + 1]; entry++)
      positions.set(entryValueOf(customer, entry), 0);
  });
  Float64Array.from(positions.keys())
    .sort()
    .forEach((value, i) => {
      positions.set(value, positions.size - i);
    });
  return (customer, entry) => positions.get(entryValueOf(customer, entry)) ?? Infinity;
}

/** The lists lie end to end. Each has a title's pairs of a position and a price, and ends with Infinity and 0. */
function listPrices(
  titleCount: number,
  byPosition: Map<number, LevelPrices>,
): { start: Int32Array; lists: Float64Array } {
  const own: number[][] = Array.from({ length: titleCount + 1 }, () => []);
  for (const [at, { titles, prices }] of [...byPosition].sort(([a], [b]) => a - b)) {
    titles.forEach((title, i) => {
      const list = title < titleCount ? own[title] : undefined;
      if (prices[i] !== 0 && Number.isSafeInteger(prices[i]) && list?.at(-2) !== at) list?.push(at, prices[i]);
    });
  }
  const start = new Int32Array(own.length + 1);
  for (const [title, list] of own.entries()) start[title + 1] = start[title] + list.push(Infinity, 0);
  const lists = new Float64Array(start[own.length]);
  for (const [title, list] of own.entries()) lists.set(list, start[title]);
  return { start, lists };
}

/** Treats values and prices as sparse vectors, which are ordered by the first position at which they differ. */
export function lexicographicObjective(
  market: Market,
  algorithm: CountingAlgorithm,
  levels: LevelPrices[],
): PricedObjective {
  const { position, perShipment, entryPosition, perEntry } = countsOf(market, algorithm);
  const byPosition = new Map(levels.map((level) => [position(level.level), level]));
  byPosition.delete(Infinity);
  const { start, lists } = listPrices(market.copies.length, byPosition);
  const noPrices = lists.length - 2;

  function prefers(customer: number, a: number, b: number): boolean {
    let i = a <= NOTHING ? noPrices : start[market.entryTitle[a]];
    let j = b <= NOTHING ? noPrices : start[market.entryTitle[b]];
    let positionA = a <= NOTHING ? Infinity : entryPosition(customer, a);
    let positionB = b <= NOTHING ? Infinity : entryPosition(customer, b);
    let difference = (a <= NOTHING ? 0 : perShipment) - (b <= NOTHING ? 0 : perShipment);
    for (let at = 0; at !== Infinity; at = Math.min(positionA, positionB, lists[i], lists[j])) {
      if (positionA === at) difference += perEntry;
      if (positionB === at) difference -= perEntry;
      if (positionA === at) positionA = Infinity;
      if (positionB === at) positionB = Infinity;
      if (lists[i] === at) {
        difference -= lists[i + 1];
        i += 2;
      }
      if (lists[j] === at) {
        difference += lists[j + 1];
        j += 2;
      }
      if (difference !== 0) return difference > 0;
    }
    return false;
  }

  return { priceSign: (title) => Math.sign(lists[start[title] + 1]), prefers };
}
