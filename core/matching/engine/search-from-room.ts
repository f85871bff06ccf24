import { DONE, type Frontier } from "./frontier.ts";
import type { Seating } from "./seating.ts";
import { Wanters } from "./wanters.ts";

/** In `nearestMove`: the search ended before it came to a free move of this seat. */
export const UNSEEN = -1;

/**
 * Searches backwards from the titles with room. An arc is a holder's move to another option, and its
 * length is what that move would cost them. Prices then rise so that every crowded title, near or
 * far, has a chain of free moves that ends in room.
 */
export class SearchFromRoom {
  readonly wanters: Wanters;
  /** By seat: the `moves` of the nearest title that a free move of it is known to lead to. */
  readonly nearestMove: Int32Array;
  private readonly seating: Seating;
  private readonly frontier: Frontier;
  /** By a customer's first seat: the least that a move of theirs, and the chain after it, is known to cost. */
  private readonly bestWayOut: Float64Array;
  private readonly sifted: Int32Array;

  constructor(seating: Seating, frontier: Frontier) {
    const { choices } = seating;
    this.seating = seating;
    this.frontier = frontier;
    this.wanters = new Wanters(choices);
    this.bestWayOut = new Float64Array(choices.maxSeats);
    this.sifted = new Int32Array(choices.maxSeats + 1);
    this.nearestMove = new Int32Array(choices.maxSeats);
  }

  raisePrices(): void {
    const { seating, frontier } = this;
    this.bestWayOut.fill(Infinity, 0, seating.seatCount);
    this.nearestMove.fill(UNSEEN, 0, seating.seatCount);
    frontier.start(1);
    this.search();
    frontier.reprice(seating.price);
  }

  private search(): void {
    const { seating, frontier } = this;
    const { hub } = seating.choices;
    for (let title = frontier.next(); title !== DONE; title = frontier.next()) {
      if (title === hub) this.offerSales();
      else frontier.offer(hub, frontier.distance[title] + seating.markup(title), title);
      this.offerMovesTo(title);
    }
  }

  private offerSales(): void {
    const { frontier } = this;
    const { unsold, choices } = this.seating;
    for (let title = 0; title < choices.hub; title++) {
      if (unsold[title] > 0) frontier.offer(title, frontier.distance[choices.hub], choices.hub);
    }
  }

  /** A sieve with no branch, so that its scattered reads overlap. Returns how many wanters pass. */
  private sift(to: number, base: number): number {
    const { bestWayOut, sifted } = this;
    const { start, pairs } = this.wanters;
    let count = 0;
    for (let at = start[to], end = start[to + 1]; at < end; at += 2) {
      sifted[count] = at;
      count += +(base + pairs[at + 1] < bestWayOut[pairs[at] | 0]);
    }
    return count;
  }

  private offerMovesTo(to: number): void {
    const { bestWayOut, nearestMove, frontier, sifted } = this;
    const { distance } = frontier;
    const { pairs } = this.wanters;
    const { price, seatsEnd, seatTitle, seatCost } = this.seating;
    const base = distance[to] + price[to];
    const moves = frontier.moves[to];
    // Nobody gets a title twice, but every seat may go without.
    const barred = to === this.seating.choices.hub ? -1 : to;
    for (let i = 0, count = this.sift(to, base); i < count; i++) {
      const first = pairs[sifted[i]] | 0;
      const wayOut = base + pairs[sifted[i] + 1];
      const last = seatsEnd[first];
      let seat = first;
      while (seat < last && seatTitle[seat] !== barred) seat++;
      if (seat < last) continue;
      bestWayOut[first] = wayOut;
      for (seat = first; seat < last; seat++) {
        const from = seatTitle[seat];
        const length = wayOut - seatCost[seat] - price[from];
        if (length > distance[from] || from === to) continue;
        nearestMove[seat] = moves;
        if (length < distance[from]) frontier.offer(from, length, to);
      }
    }
  }
}
