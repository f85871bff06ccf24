import type { Market } from "../market.ts";
import { NO_ENTRY } from "./choices.ts";
import type { ValueTable } from "./value-table.ts";

/** Below this, sums of a few values and prices are exact in a double. */
const EXACT_RANGE = 2 ** 50;
/** A double's rounding error is at most a thousandth of any difference above this share of the top value. */
const CLOSE_SHARE = 2 ** -40;

function neverRise({ queueStart }: Market, values: Float64Array): boolean {
  for (let c = 0; c + 1 < queueStart.length; c++) {
    for (let e = queueStart[c] + 1; e < queueStart[c + 1]; e++) if (values[e] > values[e - 1]) return false;
  }
  return true;
}

/** The worth of each entry less its title's price: in doubles, and in big integers for close calls. */
export class Surpluses {
  /** No value is greater. */
  readonly top: number;
  /** Whether values never rise along a queue. */
  readonly isSorted: boolean;
  /** Differences up to this size cannot be trusted to doubles. */
  readonly closeCall: number;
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
    this.top =
      (table.ownValues ? greatest(table.ownValues) : this.roundedByRank[1]) *
      (table.priority ? greatest(table.priority) : 1);
    this.isSorted = !table.ownValues || neverRise(market, table.ownValues);
    this.closeCall = this.top < EXACT_RANGE ? -1 : this.top * CLOSE_SHARE;
    this.prices = new Array<bigint>(market.copies.length).fill(0n);
    this.roundedPrices = new Float64Array(market.copies.length);
  }

  setPrice(title: number, price: bigint): void {
    this.prices[title] = price;
    this.roundedPrices[title] = Number(price);
  }

  /** Rounded to a double. */
  value(customer: number, entry: number): number {
    const { ownValues, priority } = this.table;
    const value = ownValues ? ownValues[entry] : this.roundedByRank[this.market.entryRank[entry]];
    return priority ? value * priority[customer] : value;
  }

  /** Rounded to a double. */
  surplus(customer: number, entry: number): number {
    return entry === NO_ENTRY ? 0 : this.value(customer, entry) - this.roundedPrices[this.market.entryTitle[entry]];
  }

  /**
   * What a customer loses by taking one entry in place of another, given that difference of their
   * rounded surpluses. Its sign is always exact.
   */
  loss(roundedLoss: number, customer: number, taken: number, given: number): number {
    if (taken === given) return 0;
    return Math.abs(roundedLoss) > this.closeCall ? roundedLoss : this.exactLoss(customer, taken, given);
  }

  /** Exact up to 2^53, and correctly rounded beyond. */
  exactLoss(customer: number, taken: number, given: number): number {
    return Number(this.exactSurplus(customer, given) - this.exactSurplus(customer, taken));
  }

  private exactSurplus(customer: number, entry: number): bigint {
    if (entry === NO_ENTRY) return 0n;
    const { byRank, ownValues, priority } = this.table;
    const value = ownValues ? BigInt(ownValues[entry]) : byRank[this.market.entryRank[entry]];
    return (priority ? value * BigInt(priority[customer]) : value) - this.prices[this.market.entryTitle[entry]];
  }
}
