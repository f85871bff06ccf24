import { canShip, fromFlags, type Market, type Matching } from "../market.ts";

/** The entry of an empty arc, whose flow leaves a slot empty. */
export const NO_ENTRY = -1;
const SCARCE_COPIES_A_UNIT = 1.1;

/**
 * The part of a market's flow network that is not yet fixed, as a list of arcs for each customer. min-cost-flow.ts
 * defines the network and its terms. A stage sets `cost`, solves the flow problem, and calls `fixArcs`, so that
 * later stages choose only among its optima.
 *
 * The arrays are sized for the whole market and reused, because allocating is slow and memory that is never written
 * costs nothing.
 */
export class Network {
  readonly market: Market;
  /** The sink's node number, which follows the last title's. */
  readonly sink: number;
  /** By title: the capacity of its sink arc, which is its copies less those that fixed arcs take. */
  readonly capacity: Int32Array;
  /** By title: 1 if an earlier stage stays optimal only while every copy ships. */
  readonly mustSaturate: Uint8Array;
  /** By entry: 1 if it is in the matching. It lags behind `flow` until `commit`. */
  readonly chosen: Uint8Array;
  /** By customer in the market: the slots that were empty when `fixArcs` removed the customer from the network. */
  readonly emptySlots: Int32Array;

  customerCount = 0;
  /** By customer in the network: their number in the market. */
  readonly customer: Int32Array;
  readonly supply: Int32Array;
  readonly arcStart: Int32Array;
  readonly totalSupply: number;

  /** By arc: the node that it leads to. A customer's empty arcs come before their entry arcs. */
  readonly head: Int32Array;
  readonly entry: Int32Array;
  readonly flow: Uint8Array;
  readonly cost: Float64Array;

  /** The entries of `start` carry flow at first, and so win ties. */
  constructor(market: Market, start: Matching | undefined) {
    const customers = market.slots.length;
    this.market = market;
    this.totalSupply = sumSupplies(market);
    this.sink = market.copies.length;
    this.capacity = market.copies.slice();
    this.mustSaturate = new Uint8Array(this.sink);
    this.chosen = new Uint8Array(market.entryTitle.length);
    this.customer = new Int32Array(customers);
    this.supply = new Int32Array(customers);
    this.arcStart = new Int32Array(customers + 1);
    this.emptySlots = new Int32Array(customers);
    const size = market.entryTitle.length + this.totalSupply;
    this.head = new Int32Array(size);
    this.entry = new Int32Array(size);
    this.flow = new Uint8Array(size);
    this.cost = new Float64Array(size);
    if (start) this.chooseWhatFits(start);
  }

  get arcCount(): number {
    return this.arcStart[this.customerCount];
  }

  get copiesPerUnit(): number {
    return this.market.copies.reduce((sum, copies) => sum + copies, 0) / Math.max(1, this.totalSupply);
  }

  /** With few spare copies or none, an optimum lies deep in the queues and most titles have a price. */
  get isScarce(): boolean {
    return this.copiesPerUnit <= SCARCE_COPIES_A_UNIT;
  }

  private chooseWhatFits(matching: Matching): void {
    const { market } = this;
    for (let i = 0, c = -1, slotsLeft = 0; i < matching.length; i++) {
      while (market.queueStart[c + 1] <= matching[i]) slotsLeft = market.slots[++c];
      if (canShip(market, matching[i]) && slotsLeft-- > 0) this.chosen[matching[i]] = 1;
    }
  }

  /** Removes every arc and restores the capacities, so that the network can be built again. */
  restart(): void {
    this.customerCount = 0;
    this.capacity.set(this.market.copies);
  }

  /** Starts the next customer's list with an empty arc for each unit of supply. Returns the index of the next arc. */
  beginList(supply: number, emptySlots: number, cost: number): number {
    let arc = this.arcCount;
    for (let unit = 0; unit < supply; unit++, arc++) {
      this.head[arc] = this.sink;
      this.entry[arc] = NO_ENTRY;
      this.flow[arc] = unit < emptySlots ? 1 : 0;
      this.cost[arc] = cost;
    }
    return arc;
  }

  setArc(arc: number, entry: number): void {
    this.head[arc] = this.market.entryTitle[entry];
    this.entry[arc] = entry;
    this.flow[arc] = this.chosen[entry];
  }

  endList(customer: number, supply: number, end: number): void {
    this.customer[this.customerCount] = customer;
    this.supply[this.customerCount] = supply;
    this.arcStart[++this.customerCount] = end;
  }

  /** Lists every customer's entries down to `maxRank`, which must be deep enough to include all the chosen ones. */
  listQueues(maxRank: number): void {
    this.restart();
    for (let c = 0; c < this.market.slots.length; c++) this.listQueue(c, maxRank);
  }

  private listQueue(c: number, maxRank: number): void {
    const { market } = this;
    const supply = supplyOf(market, c);
    if (supply === 0) return;
    let arc = this.beginList(supply, 0, 0);
    for (let e = market.queueStart[c], end = market.queueStart[c + 1]; e < end && market.entryRank[e] <= maxRank; e++) {
      if (canShip(market, e)) this.setArc(arc++, e);
    }
    this.endList(c, supply, arc);
  }

  /** Returns a customer's node potential: the greatest cost plus price among their arcs that carry flow. */
  customerPrice(c: number, prices: Float64Array): number {
    const { head, flow, cost } = this;
    let customerPrice = -Infinity;
    for (let arc = this.arcStart[c], left = this.supply[c]; left > 0; arc++) {
      if (flow[arc] === 0) continue;
      customerPrice = Math.max(customerPrice, cost[arc] + prices[head[arc]]);
      left--;
    }
    return customerPrice;
  }

  /**
   * Fixes the flow on each arc whose reduced cost is not zero, and removes the arc. By complementary slackness,
   * that flow is the same in every optimum. A customer who has no choice left is removed too.
   */
  fixArcs(prices: Float64Array): void {
    const count = this.customerCount;
    let end = 0;
    this.customerCount = 0;
    for (let c = 0; c < count; c++) end = this.fixArcsOf(c, prices, end);
    this.arcStart[this.customerCount] = end;
  }

  /** Compacts a customer's arcs of zero reduced cost to begin at `start`, and returns where they end. */
  private fixArcsOf(c: number, prices: Float64Array, start: number): number {
    const { head, entry, flow, cost } = this;
    const customerPrice = this.customerPrice(c, prices);
    let end = start;
    let supply = 0;
    for (let arc = this.arcStart[c], last = this.arcStart[c + 1]; arc < last; arc++) {
      if (cost[arc] + prices[head[arc]] === customerPrice) {
        supply += flow[arc];
        head[end] = head[arc];
        entry[end] = entry[arc];
        flow[end++] = flow[arc];
      } else this.fixArc(arc);
    }
    if (end - start === supply || entry[end - 1] === NO_ENTRY) {
      for (let arc = start; arc < end; arc++) this.fixArc(arc);
      if (entry[start] === NO_ENTRY) this.emptySlots[this.customer[c]] = supply;
      return start;
    }
    const kept = this.customerCount++;
    this.customer[kept] = this.customer[c];
    this.supply[kept] = supply;
    this.arcStart[kept] = start;
    return end;
  }

  private fixArc(arc: number): void {
    if (this.entry[arc] === NO_ENTRY) return;
    this.chosen[this.entry[arc]] = this.flow[arc];
    this.capacity[this.head[arc]] -= this.flow[arc];
  }

  /** Brings `chosen` up to date. */
  commit(): void {
    const { entry, flow, chosen } = this;
    for (let arc = 0, end = this.arcCount; arc < end; arc++) {
      if (entry[arc] !== NO_ENTRY) chosen[entry[arc]] = flow[arc];
    }
  }

  matching(): Matching {
    this.commit();
    return fromFlags(this.chosen);
  }
}

/** A customer supplies a unit for each slot, but no more units than they have entries. */
export function supplyOf({ slots, queueStart }: Market, customer: number): number {
  return Math.min(slots[customer], queueStart[customer + 1] - queueStart[customer]);
}

function sumSupplies(market: Market): number {
  let supply = 0;
  for (let c = 0; c < market.slots.length; c++) supply += supplyOf(market, c);
  return supply;
}
