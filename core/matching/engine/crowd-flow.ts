import { UNSEEN } from "./search-from-room.ts";
import { NONE, type Seating } from "./seating.ts";

/** The number of moves from a title that has no free move at all. */
const OUT_OF_REACH = 2 ** 30 - 1;

/**
 * Push-relabel at fixed prices. A crowded title passes holders on, by free moves, to titles that
 * are fewer moves from room. When it has no such move left, it counts itself farther away.
 */
export class CrowdFlow {
  private readonly seating: Seating;
  private readonly moves: Int32Array;
  private readonly nearestMove: Int32Array;
  /** By title: the next seat to try, and the fewest moves among the neighbours passed over so far. */
  private readonly cursor: Int32Array;
  private readonly nearestPassed: Int32Array;
  private hubCursor = 0;
  private movesSearched = 0;
  private waiting: number[] = [];
  private effortLeft = 0;

  constructor(seating: Seating, moves: Int32Array, nearestMove: Int32Array) {
    this.nearestMove = nearestMove;
    this.seating = seating;
    this.moves = moves;
    this.cursor = new Int32Array(moves.length);
    this.nearestPassed = new Int32Array(moves.length);
  }

  spread(crowded: number[], movesSearched: number): void {
    const { choices, firstSeat, seatCount } = this.seating;
    this.cursor.set(firstSeat);
    this.nearestPassed.fill(OUT_OF_REACH);
    this.hubCursor = 0;
    this.movesSearched = movesSearched;
    // After about one look at every seat, a new search is the better guide.
    this.effortLeft = seatCount + choices.hub;
    // Farthest first, so that a crowd gathers up those on its way in one sweep.
    this.waiting = crowded.sort((a, b) => this.moves[b] - this.moves[a]);
    while (this.waiting.length > 0) {
      const turn = this.waiting;
      this.waiting = [];
      for (let i = 0; i < turn.length; i++) this.discharge(turn[i]);
    }
  }

  private discharge(from: number): void {
    const { seating, moves, nearestMove, nearestPassed } = this;
    const { excess, unsold, nextSeat, choices } = seating;
    if (unsold[from] > 0 && this.isNearer(choices.hub, from)) {
      this.sell(from, Math.min(unsold[from], excess[from]), choices.hub);
    }
    let seat = this.cursor[from];
    while (seat !== NONE && excess[from] > 0) {
      const next = nextSeat[seat];
      if (nearestMove[seat] === UNSEEN) nearestMove[seat] = this.movesSearched;
      if (nearestMove[seat] < moves[from]) this.tryToMove(seat, from);
      if (nearestMove[seat] < nearestPassed[from] && seating.seatTitle[seat] === from)
        nearestPassed[from] = nearestMove[seat];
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

  /** Of the free moves that lead nearer, takes the first to a title with room, or else the least crowded. */
  private tryToMove(seat: number, from: number): void {
    const { seating, moves } = this;
    const { price, excess, unsold } = seating;
    const { title, cost, held, optionStart } = seating.choices;
    const c = seating.seatCustomer[seat];
    const paying = seating.seatCost[seat] + price[from];
    let nearest = OUT_OF_REACH;
    let best = NONE;
    let bestCrowd = OUT_OF_REACH;
    for (let option = optionStart[c], end = optionStart[c + 1]; option < end && bestCrowd >= 0; option++) {
      const to = title[option];
      if (cost[option] + price[to] !== paying || held[option] === 1 || to === from) continue;
      nearest = Math.min(nearest, moves[to]);
      if (moves[to] >= moves[from] || excess[to] - unsold[to] >= bestCrowd) continue;
      best = option;
      bestCrowd = excess[to] - unsold[to];
    }
    this.nearestMove[seat] = nearest;
    if (best === NONE) return;
    seating.moveSeat(seat, best);
    if (excess[title[best]] === 1) this.waiting.push(title[best]);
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
