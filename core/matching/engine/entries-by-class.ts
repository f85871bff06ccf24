import type { Market } from "../market.ts";
import { accumulate } from "./incoming-arcs.ts";
import type { Classes } from "./value-classes.ts";

/** The classes are sorted in ranges, each this many times as deep as the last. */
const RANGE_GROWTH = 4;

/** The entries of a range of classes with their customers, grouped by class, and within a class by customer. */
export class EntriesByClass {
  readonly start: Int32Array;
  readonly entry: Int32Array;
  readonly customer: Int32Array;
  /** The last class of the range. */
  last = 0;
  private first = 0;
  private readonly market: Market;
  private readonly classes: Classes;

  constructor(market: Market, classes: Classes) {
    this.market = market;
    this.classes = classes;
    this.start = new Int32Array(classes.lastClass + 3);
    this.entry = new Int32Array(classes.entryClass.length);
    this.customer = new Int32Array(classes.entryClass.length);
  }

  /** Most customers are served in the first few classes, and later ranges leave them out. */
  sortNextRange(customers: number[]): void {
    this.first = this.last + 1;
    this.last = Math.min(this.classes.lastClass, RANGE_GROWTH * this.first - 1);
    const counts = this.start.subarray(this.first, this.last + 3).fill(0);
    customers.forEach(this.count, this);
    accumulate(counts);
    customers.forEach(this.place, this);
  }

  /** No entry of the customer's from here on is in the range. Ranks never fall along a queue. */
  private endOf(c: number): number {
    const { queueStart, entryRank } = this.market;
    if (this.classes.entryClass !== entryRank) return queueStart[c + 1];
    let end = queueStart[c];
    while (end < queueStart[c + 1] && entryRank[end] <= this.last) end++;
    return end;
  }

  private count(c: number): void {
    const { start, first, last } = this;
    const { entryClass } = this.classes;
    for (let e = this.market.queueStart[c], end = this.endOf(c); e < end; e++) {
      if (entryClass[e] >= first && entryClass[e] <= last) start[entryClass[e] + 2]++;
    }
  }

  private place(c: number): void {
    const { start, entry, customer, first, last } = this;
    const { entryClass } = this.classes;
    for (let e = this.market.queueStart[c], end = this.endOf(c); e < end; e++) {
      if (entryClass[e] < first || entryClass[e] > last) continue;
      const at = start[entryClass[e] + 1]++;
      entry[at] = e;
      customer[at] = c;
    }
  }
}
