import { canShip, fromFlags, type Market, type Matching } from "../market.ts";

/** The entry of an option that stands for an empty slot. */
export const NO_ENTRY = -1;

/**
 * What is still undecided in a market. Each open slot is a seat, and each seat holds one option:
 * a queue entry, or going without. A stage sets `cost`, clears the market, and then narrows it to
 * the options that are tied, so that later stages choose only among its optima.
 *
 * Its arrays have room for the whole market and are filled again and again. Memory that is never
 * written costs nothing, while fresh memory is slow.
 */
export class Choices {
  readonly market: Market;
  /** The title of going without. It has no stock limit and no price. */
  readonly hub: number;
  /** Copies not yet settled, by title. */
  readonly stock: Int32Array;
  /** 1 where an earlier stage is optimal only if every copy of the title ships. */
  readonly mustSellOut: Uint8Array;
  /** By entry: 1 if it is in the matching. It lags behind `held` until `commit`. */
  readonly chosen: Uint8Array;
  /** By customer in the market: the seats that were empty when `narrow` took them off the lists. */
  readonly emptySeats: Int32Array;

  customerCount = 0;
  /** The number in the market, of each customer that is left. */
  readonly customer: Int32Array;
  readonly seats: Int32Array;
  readonly optionStart: Int32Array;
  readonly maxSeats: number;

  readonly title: Int32Array;
  readonly entry: Int32Array;
  readonly held: Uint8Array;
  readonly cost: Float64Array;

  /** The entries of `start` are held at first, and so win ties. */
  constructor(market: Market, start: Matching | undefined) {
    const customers = market.slots.length;
    this.market = market;
    this.maxSeats = countSeats(market);
    this.hub = market.copies.length;
    this.stock = market.copies.slice();
    this.mustSellOut = new Uint8Array(this.hub);
    this.chosen = new Uint8Array(market.entryTitle.length);
    this.customer = new Int32Array(customers);
    this.seats = new Int32Array(customers);
    this.optionStart = new Int32Array(customers + 1);
    this.emptySeats = new Int32Array(customers);
    const size = market.entryTitle.length + this.maxSeats;
    this.title = new Int32Array(size);
    this.entry = new Int32Array(size);
    this.held = new Uint8Array(size);
    this.cost = new Float64Array(size);
    if (start) this.chooseWhatFits(start);
  }

  get optionCount(): number {
    return this.optionStart[this.customerCount];
  }

  private chooseWhatFits(matching: Matching): void {
    const { market } = this;
    for (let i = 0, c = -1, room = 0; i < matching.length; i++) {
      while (market.queueStart[c + 1] <= matching[i]) room = market.slots[++c];
      if (canShip(market, matching[i]) && room-- > 0) this.chosen[matching[i]] = 1;
    }
  }

  /** Empties the lists, to fill them anew. */
  restart(): void {
    this.customerCount = 0;
    this.stock.set(this.market.copies);
  }

  /** Starts the next list with an option of going without for each seat. Returns where it goes on. */
  beginList(seats: number, emptySeats: number, cost: number): number {
    let option = this.optionCount;
    for (let seat = 0; seat < seats; seat++, option++) {
      this.title[option] = this.hub;
      this.entry[option] = NO_ENTRY;
      this.held[option] = seat < emptySeats ? 1 : 0;
      this.cost[option] = cost;
    }
    return option;
  }

  setOption(option: number, entry: number): void {
    this.title[option] = this.market.entryTitle[entry];
    this.entry[option] = entry;
    this.held[option] = this.chosen[entry];
  }

  endList(customer: number, seats: number, end: number): void {
    this.customer[this.customerCount] = customer;
    this.seats[this.customerCount] = seats;
    this.optionStart[++this.customerCount] = end;
  }

  /** Lists every customer's entries down to rank `horizon`, which must take in all that are chosen. */
  listQueues(horizon: number): void {
    this.restart();
    for (let c = 0; c < this.market.slots.length; c++) this.listQueue(c, horizon);
  }

  private listQueue(c: number, horizon: number): void {
    const { market } = this;
    const seats = seatsOf(market, c);
    if (seats === 0) return;
    let option = this.beginList(seats, 0, 0);
    for (let e = market.queueStart[c], end = market.queueStart[c + 1]; e < end && market.entryRank[e] <= horizon; e++) {
      if (canShip(market, e)) this.setOption(option++, e);
    }
    this.endList(c, seats, option);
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
    const count = this.customerCount;
    let end = 0;
    this.customerCount = 0;
    for (let c = 0; c < count; c++) end = this.narrowCustomer(c, prices, end);
    this.optionStart[this.customerCount] = end;
  }

  /** Moves a customer's tied options up to `start`, and returns where they end. */
  private narrowCustomer(c: number, prices: Float64Array, start: number): number {
    const { title, entry, held, cost } = this;
    const margin = this.margin(c, prices);
    let end = start;
    let seats = 0;
    for (let option = this.optionStart[c], last = this.optionStart[c + 1]; option < last; option++) {
      if (cost[option] + prices[title[option]] === margin) {
        seats += held[option];
        title[end] = title[option];
        entry[end] = entry[option];
        held[end++] = held[option];
      } else this.settle(option);
    }
    if (end - start === seats || entry[end - 1] === NO_ENTRY) {
      for (let option = start; option < end; option++) this.settle(option);
      if (entry[start] === NO_ENTRY) this.emptySeats[this.customer[c]] = seats;
      return start;
    }
    const kept = this.customerCount++;
    this.customer[kept] = this.customer[c];
    this.seats[kept] = seats;
    this.optionStart[kept] = start;
    return end;
  }

  private settle(option: number): void {
    if (this.entry[option] === NO_ENTRY) return;
    this.chosen[this.entry[option]] = this.held[option];
    this.stock[this.title[option]] -= this.held[option];
  }

  /** Brings `chosen` up to date. */
  commit(): void {
    const { entry, held, chosen } = this;
    for (let option = 0, end = this.optionCount; option < end; option++) {
      if (entry[option] !== NO_ENTRY) chosen[entry[option]] = held[option];
    }
  }

  matching(): Matching {
    this.commit();
    return fromFlags(this.chosen);
  }
}

export function seatsOf({ slots, queueStart }: Market, customer: number): number {
  return Math.min(slots[customer], queueStart[customer + 1] - queueStart[customer]);
}

function countSeats(market: Market): number {
  let seats = 0;
  for (let c = 0; c < market.slots.length; c++) seats += seatsOf(market, c);
  return seats;
}
