/**
 * The values for `even-skips` and `balanced`. Each gives a cost to a customer's skips, and a disc is worth what it saves
 * of that cost beside an empty slot. A customer's real skips depend only on their worst disc, which no flow problem can
 * express. So with several slots each disc is valued on its own, by the titles above it.
 */
import type { Market } from "../market.ts";
import { BALANCED, EVEN_SKIPS, MOST_RECENT_SKIPS } from "../weights.ts";
import { supplyOf } from "./network.ts";
import type { ValueTable } from "./value-table.ts";

/** `valuer` is called for each customer, and returns the value of their entry that has `above` others above it. */
function tabulate(
  { queueStart, entryRank, slots, isServed }: Market,
  valuer: (customer: number, queueLength: number) => (above: number) => number,
  bonusOf: (customer: number) => number,
): ValueTable {
  const ownValues = new Float64Array(entryRank.length);
  const firstDiscBonus = new Float64Array(slots.length);
  for (let c = 0; c < slots.length; c++) {
    const [first, end] = [queueStart[c], queueStart[c + 1]];
    if (slots[c] === 0 || first === end) continue;
    const valueBelow = valuer(c, end - first);
    for (let e = first; e < end; e++)
      ownValues[e] = e > first && entryRank[e] === entryRank[e - 1] ? ownValues[e - 1] : valueBelow(e - first);
    firstDiscBonus[c] = isServed?.[c] ? 0 : bonusOf(c);
  }
  return { byRank: [], ownValues, firstDiscBonus };
}

const recentSkipsOf = ({ recentSkips }: Market, customer: number): number =>
  Math.min(recentSkips?.[customer] ?? 0, MOST_RECENT_SKIPS);
const fourthPower = (base: number): number => base * base * base * base;

export function evenSkipsValues(market: Market): ValueTable {
  const { mostSkipsADay, anyDisc, firstDisc } = EVEN_SKIPS;
  function valuer(customer: number, queueLength: number): (above: number) => number {
    const recent = recentSkipsOf(market, customer);
    const ifEmpty = fourthPower(recent + Math.min(queueLength, mostSkipsADay));
    return (above) => anyDisc + ifEmpty - fourthPower(recent + Math.min(above, mostSkipsADay - 1));
  }
  return tabulate(market, valuer, () => firstDisc);
}

function typicalSkips(market: Market): number {
  let squares = 0;
  for (let c = 0; c < market.slots.length; c++) squares += recentSkipsOf(market, c) ** 2;
  return BALANCED.leastTypicalSkips + Math.floor(Math.sqrt(Math.floor(squares / Math.max(1, market.slots.length))));
}

export function balancedValues(market: Market): ValueTable {
  const { mostRecent, anySkip, typicalSkip, emptySlotDays, anyDisc, firstDisc, wait, longestWait } = BALANCED;
  const typical = typicalSkips(market);
  const steepCosts = Float64Array.from({ length: (mostRecent + 1) * typical + 1 }, (_, skips) =>
    Number((BigInt(typicalSkip) * BigInt(skips) ** 8n) / BigInt(typical) ** 7n),
  );
  function valuer(customer: number, queueLength: number): (above: number) => number {
    const recent = Math.min(recentSkipsOf(market, customer), mostRecent * typical);
    const cost = (skips: number): number => anySkip * skips + steepCosts[recent + Math.min(skips, typical)];
    const [ifEmpty, supply] = [cost(emptySlotDays * queueLength), supplyOf(market, customer)];
    return (above) => anyDisc * typical + Math.floor((ifEmpty - cost(above)) / supply);
  }
  return tabulate(
    market,
    valuer,
    (c) => firstDisc * typical + wait * fourthPower(Math.min(market.waitDays?.[c] ?? 0, longestWait)),
  );
}
