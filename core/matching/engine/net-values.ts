import type { Market } from "../market.ts";
import { NO_ENTRY } from "./network.ts";
import type { ValueTable } from "./value-table.ts";

/** This stands in for the entry of a customer's last empty arc, whose flow leaves them with no disc at all. */
export const NO_DISC = -2;

/** Below this, sums of a few values and prices are exact in a double. */
const EXACT_RANGE = 2 ** 50;
/** A double's rounding error is at most a thousandth of any difference above this share of the greatest value. */
const TOLERANCE_SHARE = 2 ** -40;

function neverRise({ queueStart }: Market, values: Float64Array): boolean {
  for (let c = 0; c + 1 < queueStart.length; c++) {
    for (let e = queueStart[c] + 1; e < queueStart[c + 1]; e++) if (values[e] > values[e - 1]) return false;
  }
  return true;
}

/**
 * An entry's net value is its value less its title's price. This class computes net values in doubles, and again in
 * big integers where two are too close for doubles to order.
 */
export class NetValues {
  /** No value is greater, even with its bonus. */
  readonly maxValue: number;
  /** Whether values never rise along a queue. */
  readonly isSorted: boolean;
  /** A difference up to this size must be computed exactly. It is -1 where doubles are always exact. */
  readonly tolerance: number;
  readonly prices: bigint[];
  readonly roundedPrices: Float64Array;
  private readonly roundedByRank: Float64Array;
  private readonly table: ValueTable;
  private readonly market: Market;

  constructor(market: Market, table: ValueTable) {
    const greatest = (list: Int32Array | Float64Array): number =>
      (list as Float64Array).reduce((a, b) => Math.max(a, b), 1);
    this.market = market;
    this.table = table;
    this.roundedByRank = Float64Array.from(table.byRank, Number);
    this.maxValue =
      (table.ownValues ? greatest(table.ownValues) : this.roundedByRank[1]) *
        (table.priority ? greatest(table.priority) : 1) +
      (table.firstDiscBonus ? greatest(table.firstDiscBonus) : 0);
    this.isSorted = !table.ownValues || neverRise(market, table.ownValues);
    this.tolerance = this.maxValue < EXACT_RANGE ? -1 : this.maxValue * TOLERANCE_SHARE;
    this.prices = new Array<bigint>(market.copies.length).fill(0n);
    this.roundedPrices = new Float64Array(market.copies.length);
  }

  setPrice(title: number, price: bigint): void {
    this.prices[title] = price;
    this.roundedPrices[title] = Number(price);
  }

  /** The result is rounded to a double. */
  value(customer: number, entry: number): number {
    const { ownValues, priority } = this.table;
    const value = ownValues ? ownValues[entry] : this.roundedByRank[this.market.entryRank[entry]];
    return priority ? value * priority[customer] : value;
  }

  firstDiscBonus(customer: number): number {
    return this.table.firstDiscBonus ? this.table.firstDiscBonus[customer] : 0;
  }

  /** The result is rounded to a double. */
  netValue(customer: number, entry: number): number {
    if (entry === NO_DISC) return 0 - this.firstDiscBonus(customer);
    return entry === NO_ENTRY ? 0 : this.value(customer, entry) - this.roundedPrices[this.market.entryTitle[entry]];
  }

  /**
   * Returns the reduced cost of taking one entry in place of another, given the difference of their rounded net
   * values. Its sign is always exact.
   */
  reducedCost(roundedCost: number, customer: number, taken: number, replaced: number): number {
    if (taken === replaced) return 0;
    return Math.abs(roundedCost) > this.tolerance ? roundedCost : this.exactReducedCost(customer, taken, replaced);
  }

  /** The result is exact up to 2^53, and correctly rounded beyond. */
  exactReducedCost(customer: number, taken: number, replaced: number): number {
    return Number(this.exactNetValue(customer, replaced) - this.exactNetValue(customer, taken));
  }

  private exactNetValue(customer: number, entry: number): bigint {
    if (entry === NO_ENTRY) return 0n;
    if (entry === NO_DISC) return -BigInt(this.firstDiscBonus(customer));
    const { byRank, ownValues, priority } = this.table;
    const value = ownValues ? BigInt(ownValues[entry]) : byRank[this.market.entryRank[entry]];
    return (priority ? value * BigInt(priority[customer]) : value) - this.prices[this.market.entryTitle[entry]];
  }
}
