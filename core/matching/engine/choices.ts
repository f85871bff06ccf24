import { canShip, fromFlags, type Market, type Matching } from "../market.ts";

/** The entry of an option that stands for an empty slot. */
export const NO_ENTRY = -1;

/**
 * What is still undecided in a market. Each open slot is a seat, and each seat holds one option:
 * a queue entry, or going without. A stage sets `cost`, clears the market, and then narrows it to
 * the options that are tied, so that later stages choose only among its optima.
 */
export class Choices {
  /** The title of going without. It has no stock limit and no price. */
  readonly hub: number;
  /** Copies not yet settled, by title. */
  readonly stock: Int32Array;
  /** 1 where an earlier stage is optimal only if every copy of the title ships. */
  readonly mustSellOut: Uint8Array;

  customerCount = 0;
  /** The number in the market, of each customer that is left. */
  readonly customer: Int32Array;
  readonly seats: Int32Array;
  readonly optionStart: Int32Array;
  /** A stage may end a customer's list early, where the rest can do no better than going without. */
  readonly activeEnd: Int32Array;

  readonly title: Int32Array;
  readonly entry: Int32Array;
  readonly held: Uint8Array;
  readonly cost: Float64Array;

  private readonly settled: Uint8Array;

  /** Takes the entries down to rank `horizon`. Those flagged in `start` win ties at first. */
  constructor(market: Market, start: Uint8Array | undefined, horizon = Infinity) {
    const size = roomForOptions(market, horizon);
    this.hub = market.copies.length;
    this.stock = market.copies.slice();
    this.mustSellOut = new Uint8Array(this.hub);
    this.customer = new Int32Array(market.slots.length);
    this.seats = new Int32Array(market.slots.length);
    this.optionStart = new Int32Array(market.slots.length + 1);
    this.title = new Int32Array(size);
    this.entry = new Int32Array(size);
    this.held = new Uint8Array(size);
    this.cost = new Float64Array(size);
    this.activeEnd = new Int32Array(market.slots.length);
    this.settled = new Uint8Array(market.entryTitle.length);
    for (let c = 0; c < market.slots.length; c++) this.addCustomer(market, c, start, horizon);
  }

  get optionCount(): number {
    return this.optionStart[this.customerCount];
  }

  private addCustomer(market: Market, c: number, start: Uint8Array | undefined, horizon: number): void {
    const { title, entry, held } = this;
    const { entryTitle, entryRank } = market;
    const first = market.queueStart[c];
    const end = market.queueStart[c + 1];
    const seats = Math.min(market.slots[c], end - first);
    if (seats === 0) return;
    let option = this.optionCount;
    for (let seat = 0; seat < seats; seat++, option++) {
      title[option] = this.hub;
      entry[option] = NO_ENTRY;
    }
    for (let e = first; e < end && entryRank[e] <= horizon; e++) {
      if (!canShip(market, e)) continue;
      title[option] = entryTitle[e];
      entry[option] = e;
      if (start) held[option] = start[e];
      option++;
    }
    this.customer[this.customerCount] = c;
    this.activeEnd[this.customerCount] = option;
    this.seats[this.customerCount++] = seats;
    this.optionStart[this.customerCount] = option;
  }

  /** Makes each customer of a new market hold one option a seat: their best entries, and then none. */
  fillSeats(): void {
    const { held, optionStart, seats } = this;
    for (let c = 0; c < this.customerCount; c++) {
      let empty = seats[c];
      for (let option = optionStart[c] + seats[c]; option < optionStart[c + 1]; option++) {
        if (empty === 0) held[option] = 0;
        empty -= held[option];
      }
      held.fill(1, optionStart[c], optionStart[c] + empty);
    }
  }

  /** The seats on each title. */
  holders(): Int32Array {
    const { title, held } = this;
    const holders = new Int32Array(this.hub + 1);
    for (let option = 0, end = this.optionCount; option < end; option++) {
      if (held[option] === 1) holders[title[option]]++;
    }
    return holders;
  }

  /** The cost with price, of the dearest option that a customer holds. */
  margin(c: number, prices: Float64Array): number {
    const { title, held, cost } = this;
    let margin = -Infinity;
    for (let option = this.optionStart[c], left = this.seats[c]; left > 0; option++) {
      if (held[option] === 0) continue;
      margin = Math.max(margin, cost[option] + prices[title[option]]);
      left--;
    }
    return margin;
  }

  /** Drops options dearer than a customer's margin, and settles those that no tie can replace. */
  narrow(prices: Float64Array): void {
    let kept = 0;
    let end = 0;
    for (let c = 0; c < this.customerCount; c++) {
      const newEnd = this.narrowCustomer(c, prices, kept, end);
      if (newEnd === end) continue;
      this.activeEnd[kept] = newEnd;
      this.optionStart[kept++] = end;
      end = newEnd;
    }
    this.optionStart[kept] = end;
    this.customerCount = kept;
  }

  /** Moves customer c to place `kept` and their tied options to `start`. Returns where those end. */
  private narrowCustomer(c: number, prices: Float64Array, kept: number, start: number): number {
    const { title, entry, held, cost } = this;
    const margin = this.margin(c, prices);
    let end = start;
    let seats = 0;
    let tiedEntries = 0;
    for (let option = this.optionStart[c], last = this.optionStart[c + 1]; option < last; option++) {
      if (cost[option] + prices[title[option]] === margin) {
        seats += held[option];
        if (entry[option] !== NO_ENTRY) tiedEntries++;
        title[end] = title[option];
        entry[end] = entry[option];
        held[end++] = held[option];
      } else if (held[option] === 1) this.settle(option);
    }
    if (end - start === seats || tiedEntries === 0) {
      for (let option = start; option < end; option++) this.settle(option);
      return start;
    }
    this.customer[kept] = this.customer[c];
    this.seats[kept] = seats;
    return end;
  }

  private settle(option: number): void {
    if (this.entry[option] === NO_ENTRY) return;
    this.settled[this.entry[option]] = 1;
    this.stock[this.title[option]]--;
  }

  /** 1 for each entry that is settled or held. */
  flags(): Uint8Array {
    const { entry, held } = this;
    const flags = this.settled.slice();
    for (let option = 0, end = this.optionCount; option < end; option++) {
      if (held[option] === 1 && entry[option] !== NO_ENTRY) flags[entry[option]] = 1;
    }
    return flags;
  }

  matching(): Matching {
    return fromFlags(this.flags());
  }
}

function roomForOptions({ slots, queueStart, entryRank }: Market, horizon: number): number {
  let size = 0;
  for (let c = 0; c < slots.length; c++) {
    const first = queueStart[c];
    let end = queueStart[c + 1];
    size += Math.min(slots[c], end - first);
    if (horizon !== Infinity) {
      const last = end;
      for (end = first; end < last && entryRank[end] <= horizon; ) end++;
    }
    size += end - first;
  }
  return size;
}
