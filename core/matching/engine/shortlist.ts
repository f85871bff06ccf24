import { canShip } from "../market.ts";
import { type Choices, NO_ENTRY, seatsOf } from "./choices.ts";
import type { Surpluses } from "./surpluses.ts";

/** Fills the choices with the few entries of each queue that are likely to matter. */
export class Shortlist {
  /** For each customer who would gain by a swap, the most that they would gain. */
  regrets: number[] = [];
  /** How many of those want an entry that the last clearing did not have. */
  surprises = 0;
  /** By entry: the last `round` in which it was listed. */
  private readonly listedIn: Uint8Array;
  private round = 0;
  private readonly choices: Choices;
  private readonly surpluses: Surpluses;

  constructor(choices: Choices, surpluses: Surpluses) {
    this.choices = choices;
    this.surpluses = surpluses;
    this.listedIn = new Uint8Array(choices.chosen.length);
  }

  /** For when there are no prices yet: an entry for each seat, and `spare` more. An option costs its shortfall from the top value. */
  listQueueTops(spare: number): void {
    const { market } = this.choices;
    this.choices.restart();
    for (let c = 0; c < market.slots.length; c++) this.listQueueTop(c, spare);
  }

  private listQueueTop(c: number, spare: number): void {
    const { choices, surpluses } = this;
    const { market, cost } = choices;
    const seats = seatsOf(market, c);
    if (seats === 0) return;
    let option = choices.beginList(seats, 0, surpluses.top);
    const last = option + seats + spare;
    for (let e = market.queueStart[c], end = market.queueStart[c + 1]; e < end && option < last; e++) {
      if (!canShip(market, e)) continue;
      cost[option] = surpluses.top - surpluses.value(c, e);
      choices.setOption(option++, e);
    }
    choices.endList(c, seats, option);
  }

  /** Notes which entries the market is about to be cleared on. */
  noteListed(): void {
    const { listedIn, choices } = this;
    const round = (this.round % 255) + 1;
    this.round = round;
    for (let option = 0, end = choices.optionCount; option < end; option++) {
      if (choices.entry[option] !== NO_ENTRY) listedIn[choices.entry[option]] = round;
    }
  }

  /**
   * Holds every entry of the market to the present prices, and lists those within `window` of being
   * taken. An option costs its loss against the worst one held. A customer with no such choice is
   * left out, unless `listsAll`.
   */
  listNearTies(window: number, listsAll: boolean): void {
    const { market } = this.choices;
    this.regrets = [];
    this.surprises = 0;
    this.choices.restart();
    for (let c = 0; c < market.slots.length; c++) this.listCustomer(c, window, listsAll);
  }

  private listCustomer(c: number, window: number, listsAll: boolean): void {
    const { choices, surpluses } = this;
    const { market, chosen, cost } = choices;
    const seats = seatsOf(market, c);
    if (seats === 0) return;
    const first = market.queueStart[c];
    const end = market.queueStart[c + 1];

    let worst = NO_ENTRY;
    let margin = Infinity;
    let emptySeats = seats;
    let lastHeld = first - 1;
    for (let e = first; e < end && emptySeats > 0; e++) {
      if (chosen[e] === 0) continue;
      const surplus = surpluses.surplus(c, e);
      if (surpluses.loss(margin - surplus, c, e, worst) > 0) {
        worst = e;
        margin = surplus;
      }
      emptySeats--;
      lastHeld = e;
    }
    let withoutLoss = surpluses.loss(margin, c, NO_ENTRY, worst);
    if (emptySeats > 0 && withoutLoss >= 0) {
      worst = NO_ENTRY;
      margin = withoutLoss = 0;
    }

    const start = choices.beginList(seats, emptySeats, withoutLoss);
    const reach = window + Math.max(0, surpluses.closeCall);
    let least = Math.min(0, withoutLoss);
    let best = NO_ENTRY;
    let option = start;
    for (let e = first; e < end; e++) {
      const shortfall = margin - surpluses.value(c, e);
      // No price is negative, so nothing further down can come closer.
      if (shortfall > reach && e > lastHeld && surpluses.isSorted) break;
      const roundedLoss = shortfall + surpluses.roundedPrices[market.entryTitle[e]];
      if (roundedLoss > reach || !canShip(market, e)) continue;
      const loss = surpluses.loss(roundedLoss, c, e, worst);
      if (loss < least && chosen[e] === 0) {
        least = loss;
        best = e;
      }
      cost[option] = loss;
      choices.setOption(option++, e);
    }

    if (least < 0) this.regrets.push(surpluses.closeCall < 0 ? -least : -surpluses.exactLoss(c, best, worst));
    if (best !== NO_ENTRY && this.listedIn[best] !== this.round) this.surprises++;
    if (-least > window)
      option = this.dropDearerThan(
        window + (seats === 1 ? least : this.nthLeastCost(start, option, seats)),
        start,
        option,
      );
    const hasChoice = option - start > seats - emptySeats || (withoutLoss <= window && option > start);
    if (hasChoice || listsAll) choices.endList(c, seats, option);
    else for (let kept = start; kept < option; kept++) choices.stock[choices.title[kept]]--;
  }

  private nthLeastCost(start: number, end: number, n: number): number {
    const { cost } = this.choices;
    let nth = -Infinity;
    for (let counted = 0; counted < n && nth < Infinity; ) {
      const above = nth;
      nth = Infinity;
      for (let option = start; option < end; option++) if (cost[option] > above) nth = Math.min(nth, cost[option]);
      for (let option = start; option < end; option++) if (cost[option] === nth) counted++;
    }
    return nth;
  }

  /** A customer with much to gain will end up on their best options, so the window counts from those. */
  private dropDearerThan(limit: number, start: number, end: number): number {
    const { choices } = this;
    const { cost, held, entry } = choices;
    let kept = start;
    for (let option = start; option < end; option++) {
      if (cost[option] > limit && held[option] === 0) continue;
      cost[kept] = cost[option];
      choices.setOption(kept++, entry[option]);
    }
    return kept;
  }
}
