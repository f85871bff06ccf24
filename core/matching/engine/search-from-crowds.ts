import { DONE, type Frontier } from "./frontier.ts";
import { NONE, type Seating } from "./seating.ts";

/**
 * The mirror of SearchFromRoom, for when few titles are crowded and many have room. Prices fall so
 * that every title with room, near or far, is at the end of a chain of free moves from a crowd.
 */
export class SearchFromCrowds {
  private readonly seating: Seating;
  private readonly frontier: Frontier;
  /** By title: the move by which the search came to it. */
  private readonly seatInto: Int32Array;
  private readonly optionInto: Int32Array;

  constructor(seating: Seating, frontier: Frontier) {
    this.seating = seating;
    this.frontier = frontier;
    this.seatInto = new Int32Array(seating.price.length);
    this.optionInto = new Int32Array(seating.price.length);
  }

  lowerPrices(): void {
    this.frontier.start(-1);
    this.search();
    this.frontier.reprice(this.seating.price);
  }

  /**
   * Passes one holder of a crowded title on, by the cheapest chain of moves, to room or to the hub.
   * Since it does not search beyond the hub, it seldom reads more than a corner of the market.
   */
  shiftOne(crowded: number): void {
    const { seating, frontier } = this;
    const { excess, unsold, seatTitle, choices } = seating;
    frontier.startAt(crowded);
    let end = frontier.next();
    for (; end !== choices.hub && excess[end] >= 0 && unsold[end] === 0; end = frontier.next())
      this.offerMovesFrom(end);
    frontier.reprice(seating.price);
    if (excess[end] >= 0 && end !== choices.hub) seating.sell(end, 1);
    for (let title = end; title !== crowded; ) {
      const from = seatTitle[this.seatInto[title]];
      seating.moveSeat(this.seatInto[title], this.optionInto[title]);
      title = from;
    }
  }

  private search(): void {
    const { seating, frontier } = this;
    const { hub } = seating.choices;
    for (let title = frontier.next(); title !== DONE; title = frontier.next()) {
      if (title === hub) this.offerUnselling();
      else if (seating.unsold[title] > 0) frontier.offer(hub, frontier.distance[title], title);
      this.offerMovesFrom(title);
    }
  }

  private offerUnselling(): void {
    const { seating, frontier } = this;
    const { hub } = seating.choices;
    for (let title = 0; title < hub; title++)
      frontier.offer(title, frontier.distance[hub] + seating.markup(title), hub);
  }

  private offerMovesFrom(from: number): void {
    const { frontier } = this;
    const { distance } = frontier;
    const { price, firstSeat, nextSeat, seatCost, seatCustomer } = this.seating;
    const { title, held, cost, optionStart } = this.seating.choices;
    for (let seat = firstSeat[from]; seat !== NONE; seat = nextSeat[seat]) {
      const offset = distance[from] - price[from] - seatCost[seat];
      for (
        let option = optionStart[seatCustomer[seat]], end = optionStart[seatCustomer[seat] + 1];
        option < end;
        option++
      ) {
        const length = offset + cost[option] + price[title[option]];
        if (length >= distance[title[option]] || held[option] === 1) continue;
        this.seatInto[title[option]] = seat;
        this.optionInto[title[option]] = option;
        frontier.offer(title[option], length, from);
      }
    }
  }
}
