import { OUT_OF_REACH } from "./price-search.ts";
import { NONE, type Seating } from "./seating.ts";

/** How many times over a round may read the options before a new search is the better guide. */
const PATIENCE = 1;

/**
 * Push-relabel at fixed prices. A crowded title passes holders on, by free moves, to titles that
 * are fewer moves from room. When it has no such move left, it counts itself farther away.
 */
export class CrowdFlow {
  private readonly seating: Seating;
  private readonly moves: Int32Array;
  /** By title: the next seat to try, and the fewest moves among the neighbours passed over so far. */
  private readonly cursor: Int32Array;
  private readonly nearestPassed: Int32Array;
  private hubCursor = 0;
  private waiting: number[] = [];
  private effortLeft = 0;

  constructor(seating: Seating, moves: Int32Array) {
    this.seating = seating;
    this.moves = moves;
    this.cursor = new Int32Array(moves.length);
    this.nearestPassed = new Int32Array(moves.length);
  }

  spread(crowded: number[]): void {
    const { choices, firstSeat, nextSeat } = this.seating;
    this.cursor.set(firstSeat);
    this.nearestPassed.fill(OUT_OF_REACH);
    this.hubCursor = 0;
    this.effortLeft = PATIENCE * (nextSeat.length + choices.hub);
    // Farthest first, so that a crowd gathers up those on its way in one sweep.
    this.waiting = crowded.sort((a, b) => this.moves[b] - this.moves[a]);
    while (this.waiting.length > 0) {
      const turn = this.waiting;
      this.waiting = [];
      for (let i = 0; i < turn.length; i++) this.discharge(turn[i]);
    }
  }

  private discharge(from: number): void {
    const { seating } = this;
    const { excess, unsold, nextSeat, choices } = seating;
    if (unsold[from] > 0 && this.isNearer(choices.hub, from)) {
      this.sell(from, Math.min(unsold[from], excess[from]), choices.hub);
    }
    let seat = this.cursor[from];
    while (seat !== NONE && excess[from] > 0) {
      const next = nextSeat[seat];
      this.tryToMove(seat, from);
      this.effortLeft--;
      seat = next;
    }
    this.cursor[from] = seat;
    if (from === choices.hub) this.unsell();
    if (excess[from] > 0) this.relabel(from);
  }

  private isNearer(to: number, from: number): boolean {
    const { moves, nearestPassed } = this;
    if (moves[to] < moves[from]) return true;
    if (moves[to] < nearestPassed[from]) nearestPassed[from] = moves[to];
    return false;
  }

  private tryToMove(seat: number, from: number): void {
    const { seating } = this;
    const { price } = seating;
    const { title, cost, held, optionStart, activeEnd } = seating.choices;
    const c = seating.seatCustomer[seat];
    const paying = seating.seatCost[seat] + price[from];
    for (let option = optionStart[c], end = activeEnd[c]; option < end; option++) {
      const to = title[option];
      if (cost[option] + price[to] !== paying || held[option] === 1 || !this.isNearer(to, from)) continue;
      seating.moveSeat(seat, option);
      if (seating.excess[to] === 1) this.waiting.push(to);
      return;
    }
  }

  /** The hub sheds its excess by leaving copies unsold. */
  private unsell(): void {
    const { excess, unsold, choices } = this.seating;
    const { hub, stock } = choices;
    for (; this.hubCursor < hub && excess[hub] > 0; this.hubCursor++, this.effortLeft--) {
      const title = this.hubCursor;
      if (unsold[title] === stock[title] || this.seating.markup(title) > 0 || !this.isNearer(title, hub)) continue;
      this.sell(title, -Math.min(stock[title] - unsold[title], excess[hub]), title);
    }
  }

  private sell(title: number, copies: number, receiver: number): void {
    const { excess } = this.seating;
    const wasCrowded = excess[receiver] > 0;
    this.seating.sell(title, copies);
    if (!wasCrowded && excess[receiver] > 0) this.waiting.push(receiver);
  }

  private relabel(title: number): void {
    const { firstSeat, choices } = this.seating;
    if (this.effortLeft < 0 || this.moves[title] >= OUT_OF_REACH) return;
    this.moves[title] = Math.min(OUT_OF_REACH, Math.max(this.moves[title], this.nearestPassed[title]) + 1);
    if (this.moves[title] === OUT_OF_REACH) return;
    this.nearestPassed[title] = OUT_OF_REACH;
    this.cursor[title] = firstSeat[title];
    if (title === choices.hub) this.hubCursor = 0;
    this.waiting.push(title);
  }
}
