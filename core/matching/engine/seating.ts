import type { Choices } from "./choices.ts";

export const NONE = -1;
const WAS_HELD = 1;
const TAKEN = 2;

/**
 * Where every seat is while a market clears, and what each title costs. Two things always hold:
 * each customer holds their cheapest options at the present prices, and a title with unsold copies
 * is at its reserve price. What may not hold yet is that a title has as many holders as it sells.
 */
export class Seating {
  readonly choices: Choices;
  /** By title, and last the hub, whose price is the zero of the scale. All start at 0. */
  readonly price: Float64Array;
  /** The lowest price of each title, over the hub's. */
  readonly reserve: Float64Array;
  /** Copies of each title that count as not sold. */
  readonly unsold: Int32Array;
  /** Holders less copies sold. The hub's makes the sum zero. */
  readonly excess: Int32Array;

  /** By a customer's first seat: where their seats end. */
  readonly seatsEnd: Int32Array;
  /** The seats on a title form a doubly linked list. */
  readonly firstSeat: Int32Array;
  readonly nextSeat: Int32Array;
  private readonly previousSeat: Int32Array;
  readonly seatCustomer: Int32Array;
  /** By seat: the option that it holds, with copies of its title and cost to save a look-up. */
  private readonly seatOption: Int32Array;
  readonly seatTitle: Int32Array;
  readonly seatCost: Float64Array;

  seatCount = 0;

  constructor(choices: Choices) {
    const { hub, maxSeats } = choices;
    this.choices = choices;
    this.reserve = new Float64Array(hub);
    this.price = new Float64Array(hub + 1);
    this.unsold = new Int32Array(hub + 1);
    this.excess = new Int32Array(hub + 1);
    this.firstSeat = new Int32Array(hub + 1);
    this.seatsEnd = new Int32Array(maxSeats);
    this.nextSeat = new Int32Array(maxSeats);
    this.previousSeat = new Int32Array(maxSeats);
    this.seatCustomer = new Int32Array(maxSeats);
    this.seatOption = new Int32Array(maxSeats);
    this.seatTitle = new Int32Array(maxSeats);
    this.seatCost = new Float64Array(maxSeats);
  }

  /** Starts from the present costs and reserves, with everyone on their cheapest options. */
  open(): void {
    const { hub, customerCount } = this.choices;
    this.price.fill(0);
    this.excess.fill(0);
    this.firstSeat.fill(NONE);
    this.seatCount = 0;
    this.seatEveryone(customerCount);
    this.excess[hub] -= this.seatCount;
    this.openSales();
  }

  private seatEveryone(customerCount: number): void {
    for (let c = 0; c < customerCount; c++) this.seatOnCheapest(c);
  }

  /** In a tie, an option already held wins, and then the first. */
  private seatOnCheapest(c: number): void {
    const { held, cost, optionStart } = this.choices;
    const start = optionStart[c];
    const end = optionStart[c + 1];
    const first = this.seatCount;
    this.seatCount += this.choices.seats[c];
    this.seatsEnd[first] = this.seatCount;
    for (let seat = first; seat < this.seatCount; seat++) {
      let best = NONE;
      let bestCost = Infinity;
      for (let option = start; option < end; option++) {
        if (cost[option] > bestCost || held[option] === TAKEN) continue;
        if (cost[option] < bestCost || (held[option] === WAS_HELD && held[best] !== WAS_HELD)) {
          best = option;
          bestCost = cost[option];
        }
      }
      held[best] = TAKEN;
      this.seatCustomer[seat] = c;
      this.sit(seat, best);
    }
    for (let option = start; option < end; option++) held[option] >>= 1;
  }

  private openSales(): void {
    const { stock, hub } = this.choices;
    for (let title = 0; title < hub; title++) {
      this.unsold[title] = stock[title];
      this.sell(title, this.reserve[title] < 0 ? stock[title] : Math.min(stock[title], this.excess[title]));
    }
  }

  private sit(seat: number, option: number): void {
    const title = this.choices.title[option];
    const next = this.firstSeat[title];
    this.seatOption[seat] = option;
    this.seatTitle[seat] = title;
    this.seatCost[seat] = this.choices.cost[option];
    this.firstSeat[title] = seat;
    this.nextSeat[seat] = next;
    this.previousSeat[seat] = NONE;
    if (next !== NONE) this.previousSeat[next] = seat;
    this.excess[title]++;
  }

  moveSeat(seat: number, option: number): void {
    const { held } = this.choices;
    const previous = this.previousSeat[seat];
    const next = this.nextSeat[seat];
    if (previous === NONE) this.firstSeat[this.seatTitle[seat]] = next;
    else this.nextSeat[previous] = next;
    if (next !== NONE) this.previousSeat[next] = previous;
    this.excess[this.seatTitle[seat]]--;
    held[this.seatOption[seat]] = 0;
    held[option] = 1;
    this.sit(seat, option);
  }

  /** Counts more copies of a title as sold, or fewer if `copies` is negative. */
  sell(title: number, copies: number): void {
    this.unsold[title] -= copies;
    this.excess[title] -= copies;
    this.excess[this.choices.hub] += copies;
  }

  /** How far a title's price is above its reserve. */
  markup(title: number): number {
    return this.price[title] - this.price[this.choices.hub] - this.reserve[title];
  }
}
