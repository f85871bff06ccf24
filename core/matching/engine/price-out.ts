import { NONE, type Seating } from "./seating.ts";

/**
 * A bid in an auction: raises one crowded title's price until just enough of its holders would
 * leave, and moves them, wherever that crowds them next. Where holders differ in what they would
 * pay, this passes in one step the many prices at which a search would stop.
 */
export class PriceOut {
  private readonly seating: Seating;
  /** For each holder in turn: what leaving would cost them, and where they would go. */
  private readonly exitCost: Float64Array;
  private readonly exitOption: Int32Array;

  constructor(seating: Seating) {
    this.seating = seating;
    this.exitCost = new Float64Array(seating.choices.maxSeats);
    this.exitOption = new Int32Array(seating.choices.maxSeats);
  }

  thinAll(crowded: number[]): void {
    const { excess, unsold, choices } = this.seating;
    for (const title of crowded)
      if (title !== choices.hub && excess[title] > 2 && unsold[title] === 0) this.thin(title);
  }

  private thin(title: number): void {
    const { seating, exitCost, exitOption } = this;
    const { excess, firstSeat, nextSeat } = seating;
    let holders = 0;
    for (let seat = firstSeat[title]; seat !== NONE; seat = nextSeat[seat]) this.findExit(seat, title, holders++);
    const ascending = exitCost.slice(0, holders).sort();
    const rise = ascending[excess[title] - 1];
    if (rise === ascending[0] || rise === Infinity) return;

    seating.price[title] += rise;
    for (let seat = firstSeat[title], i = 0; seat !== NONE; i++) {
      const next = nextSeat[seat];
      if (exitCost[i] < rise) seating.moveSeat(seat, exitOption[i]);
      seat = next;
    }
  }

  private findExit(seat: number, from: number, holder: number): void {
    const { price, seatCustomer, seatCost, choices } = this.seating;
    const { title, cost, held, optionStart } = choices;
    const c = seatCustomer[seat];
    let least = Infinity;
    for (let option = optionStart[c], end = optionStart[c + 1]; option < end; option++) {
      if (held[option] === 1 || cost[option] + price[title[option]] >= least) continue;
      least = cost[option] + price[title[option]];
      this.exitOption[holder] = option;
    }
    this.exitCost[holder] = least - seatCost[seat] - price[from];
  }
}
