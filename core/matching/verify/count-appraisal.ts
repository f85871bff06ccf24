import type { Market } from "../market.ts";
import type { LevelPrices } from "../solution.ts";
import { type Appraisal, NOTHING } from "./appraisal.ts";

type CountingAlgorithm = "fair" | "rank-maximal" | "weighted-rank-maximal";

/** An objective that is a list of counts, compared in order of `place`. Infinity is no place. */
interface Counts {
  /** The place of a certificate's level. */
  place(level: number): number;
  /** What any disc adds at place 0. */
  perShipment: number;
  /** Where else an entry counts, and what it adds there. */
  entryPlace(customer: number, entry: number): number;
  perEntry: number;
}

function countsOf(market: Market, algorithm: CountingAlgorithm): Counts {
  const { entryRank } = market;
  if (algorithm === "fair") {
    // First choices need no place: they are the total less all other ranks.
    const place = (level: number): number => (level === 0 ? 0 : level > 1 ? 2 ** 30 - level : Infinity);
    return { place, perShipment: 1, entryPlace: (_, entry) => place(entryRank[entry]), perEntry: -1 };
  }
  const entryPlace =
    algorithm === "rank-maximal" ? (_: number, entry: number) => entryRank[entry] : valuePlaces(market);
  return { place: (level) => (level > 0 ? level : Infinity), perShipment: 0, entryPlace, perEntry: 1 };
}

/** The greatest value has place 1. Without values or priorities of their own, places are ranks. */
function valuePlaces(market: Market): Counts["entryPlace"] {
  const { entryRank, entryValue, priority, queueStart, catalogSize } = market;
  if (!entryValue && !priority) return (_, entry) => entryRank[entry];
  const worth = (customer: number, entry: number): number =>
    (entryValue?.[entry] ?? catalogSize + 1 - entryRank[entry]) * (priority?.[customer] ?? 1);
  const places = new Map<number, number>();
  market.slots.forEach((_, customer) => {
    for (let entry = queueStart[customer]; entry < queueStart[customer + 1]; entry++)
      places.set(worth(customer, entry), 0);
  });
  Float64Array.from(places.keys())
    .sort()
    .forEach((value, i) => {
      places.set(value, places.size - i);
    });
  return (customer, entry) => places.get(worth(customer, entry)) ?? Infinity;
}

/** Worth and prices as lists of counts, where the first difference decides. */
export function countAppraisal(market: Market, algorithm: CountingAlgorithm, levels: LevelPrices[]): Appraisal {
  const { place, perShipment, entryPlace, perEntry } = countsOf(market, algorithm);
  // By title: place, price, place, price, …, and at the end Infinity.
  const priceLists: number[][] = Array.from(market.copies, () => []);
  const byPlace = new Map(levels.map((level) => [place(level.level), level]));
  byPlace.delete(Infinity);
  for (const [at, { titles, prices }] of [...byPlace].sort(([a], [b]) => a - b)) {
    titles.forEach((title, i) => {
      const list = priceLists[title];
      if (prices[i] !== 0 && Number.isSafeInteger(prices[i]) && list?.at(-2) !== at) list?.push(at, prices[i]);
    });
  }
  for (const list of priceLists) list.push(Infinity);
  const free = [Infinity];

  function prefers(customer: number, a: number, b: number): boolean {
    const pricesA = a === NOTHING ? free : priceLists[market.entryTitle[a]];
    const pricesB = b === NOTHING ? free : priceLists[market.entryTitle[b]];
    let placeA = a === NOTHING ? Infinity : entryPlace(customer, a);
    let placeB = b === NOTHING ? Infinity : entryPlace(customer, b);
    let lead = (a === NOTHING ? 0 : perShipment) - (b === NOTHING ? 0 : perShipment);
    for (let at = 0, i = 0, j = 0; at !== Infinity; at = Math.min(placeA, placeB, pricesA[i], pricesB[j])) {
      if (placeA === at) lead += perEntry;
      if (placeB === at) lead -= perEntry;
      if (placeA === at) placeA = Infinity;
      if (placeB === at) placeB = Infinity;
      if (pricesA[i] === at) {
        lead -= pricesA[i + 1];
        i += 2;
      }
      if (pricesB[j] === at) {
        lead += pricesB[j + 1];
        j += 2;
      }
      if (lead !== 0) return lead > 0;
    }
    return false;
  }

  return { priceSign: (title) => Math.sign(priceLists[title][1] ?? 0), prefers };
}
