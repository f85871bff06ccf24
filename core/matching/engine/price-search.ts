import type { Choices } from "./choices.ts";
import { Heap } from "./heap.ts";
import { runningTotals, type Seating } from "./seating.ts";

/** The number of moves from a title that the search did not reach. */
export const OUT_OF_REACH = 2 ** 30 - 1;

/** The options on each title, side by side, so that the search reads them in one sweep. */
class Wanters {
  readonly start: Int32Array;
  readonly option: Int32Array;
  readonly customer: Int32Array;
  readonly cost: Float64Array;

  constructor(choices: Choices) {
    const counts = new Int32Array(choices.hub + 1);
    for (let c = 0; c < choices.customerCount; c++) countOptions(choices, c, counts);
    this.start = runningTotals(counts, counts.length);
    this.option = new Int32Array(this.start[counts.length]);
    this.customer = new Int32Array(this.option.length);
    this.cost = new Float64Array(this.option.length);
    this.fill(choices);
  }

  private fill({ customerCount, optionStart, activeEnd, title, cost }: Choices): void {
    const next = this.start.slice();
    for (let c = 0; c < customerCount; c++) {
      for (let option = optionStart[c]; option < activeEnd[c]; option++) {
        const at = next[title[option]]++;
        this.option[at] = option;
        this.customer[at] = c;
        this.cost[at] = cost[option];
      }
    }
  }
}

function countOptions({ optionStart, activeEnd, title }: Choices, c: number, counts: Int32Array): void {
  for (let option = optionStart[c]; option < activeEnd[c]; option++) counts[title[option]]++;
}

/**
 * Dijkstra's search over titles, backwards from those with room. An arc is a holder's move to
 * another option, and its length is what that move would cost them. Adding each title's distance to
 * its price gives every crowded title, near or far, a chain of free moves that ends in room.
 */
export class PriceSearch {
  /** By title: how many moves that chain has. */
  readonly moves: Int32Array;

  private readonly seating: Seating;
  private readonly wanters: Wanters;
  private readonly distance: Float64Array;
  /** By customer: the least that a move of theirs, and the chain after it, is known to cost. */
  private readonly bestWayOut: Float64Array;
  /** Titles at the distance being searched, `radius`, wait in `near`, and farther ones in `far`. */
  private radius = 0;
  private readonly near: Int32Array;
  private nearCount = 0;
  private readonly far = new Heap();

  constructor(seating: Seating) {
    const { choices } = seating;
    this.seating = seating;
    this.wanters = new Wanters(choices);
    this.moves = new Int32Array(choices.hub + 1);
    this.distance = new Float64Array(choices.hub + 1);
    this.near = new Int32Array(choices.hub + 1);
    this.bestWayOut = new Float64Array(choices.customerCount);
  }

  adjustPrices(crowdedCount: number): void {
    const { excess, choices } = this.seating;
    this.startFromRoom();
    for (let next = 0, unreached = crowdedCount; unreached > 0; next++) {
      if (next === this.nearCount) this.widen();
      const title = this.near[next];
      if (excess[title] > 0) unreached--;
      if (title === choices.hub) this.offerSales();
      else this.offer(choices.hub, this.radius + this.seating.markup(title), title);
      this.offerMovesTo(title);
    }
    this.addDistances();
  }

  private startFromRoom(): void {
    const { excess } = this.seating;
    this.distance.fill(Infinity);
    this.bestWayOut.fill(Infinity);
    this.radius = this.nearCount = this.far.size = 0;
    for (let title = 0; title < excess.length; title++) {
      if (excess[title] >= 0) continue;
      this.distance[title] = this.moves[title] = 0;
      this.near[this.nearCount++] = title;
    }
  }

  /** Takes in all titles at the next distance. */
  private widen(): void {
    const { far, nearCount } = this;
    while (far.size > 0 && (this.nearCount === nearCount || far.leastKey === this.radius)) {
      const key = far.leastKey;
      const title = far.pop();
      if (key !== this.distance[title]) continue;
      this.radius = key;
      this.near[this.nearCount++] = title;
    }
    if (this.nearCount === nearCount) throw new Error("The matching engine found no room for a customer.");
  }

  private offer(from: number, distance: number, to: number): void {
    if (distance >= this.distance[from]) return;
    this.distance[from] = distance;
    this.moves[from] = this.moves[to] + 1;
    if (distance === this.radius) this.near[this.nearCount++] = from;
    else this.far.push(from, distance);
  }

  private offerSales(): void {
    const { unsold, choices } = this.seating;
    for (let title = 0; title < choices.hub; title++)
      if (unsold[title] > 0) this.offer(title, this.radius, choices.hub);
  }

  private offerMovesTo(to: number): void {
    const { price, seatStart, seatTitle, seatCost, choices } = this.seating;
    const { start, option, customer, cost } = this.wanters;
    const { bestWayOut, distance } = this;
    const base = this.radius + price[to];
    for (let at = start[to], end = start[to + 1]; at < end; at++) {
      const c = customer[at];
      const wayOut = base + cost[at];
      if (wayOut >= bestWayOut[c] || choices.held[option[at]] === 1) continue;
      bestWayOut[c] = wayOut;
      for (let seat = seatStart[c]; seat < seatStart[c + 1]; seat++) {
        const from = seatTitle[seat];
        const candidate = wayOut - seatCost[seat] - price[from];
        if (candidate < distance[from]) this.offer(from, candidate, to);
      }
    }
  }

  private addDistances(): void {
    const { distance, moves, radius } = this;
    const { price } = this.seating;
    for (let title = 0; title < price.length; title++) {
      if (distance[title] > radius) moves[title] = OUT_OF_REACH;
      price[title] += Math.min(distance[title], radius);
    }
  }
}
