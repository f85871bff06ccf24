/**
 * The greatest sum of values, exact at any size, by successive refinement.
 *
 * Each round lists the entries that are near a tie at the present exact prices, rounds what they
 * would lose to a unit, clears the market in that unit, and adds the price moves on. It ends when no
 * customer has any regret over their whole queue, which is the optimality condition itself: a short
 * list or a coarse unit can cost a round, never the answer. The unit follows the typical regret. For
 * (n - rank + 1)^k that finds the polynomial's finite differences in turn, so few rounds are needed.
 */
import type { Choices } from "./choices.ts";
import type { Clearing } from "./clear.ts";
import { Shortlist } from "./shortlist.ts";
import { Surpluses } from "./surpluses.ts";
import type { ValueTable } from "./value-table.ts";

/** The first lists are this much longer than the seats. Scarce copies send customers deeper. */
const SPARE_ENTRIES = { plentiful: 4, scarce: 11 };
/** In units, and in greatest regrets: how near to a tie an entry must be to take part in a round. */
const WINDOW = { units: 2.5, regrets: 16 };
/** The most distinct costs that one round should have to work through. */
const COST_STEPS = 256;
/** With this few regrets, the number of paths bounds the work, and the unit can be very fine. */
const FEW_REGRETS = 256;
const FINEST_SHARE = 2 ** -30;
const SAMPLED_CUSTOMERS = 200;

export class ValueStage {
  private readonly choices: Choices;
  private readonly clearing: Clearing;
  private readonly surpluses: Surpluses;
  private readonly shortlist: Shortlist;

  constructor(choices: Choices, clearing: Clearing, table: ValueTable) {
    this.choices = choices;
    this.clearing = clearing;
    this.surpluses = new Surpluses(choices.market, table);
    this.shortlist = new Shortlist(choices, this.surpluses);
  }

  /** Narrows the choices to the optima, and returns each title's price. */
  run(earlierPrices: bigint[] | undefined): bigint[] {
    const { choices, surpluses, shortlist } = this;
    let unit = this.typicalStep();
    let window = WINDOW.units * unit;
    if (earlierPrices) {
      for (let title = 0; title < choices.hub; title++) surpluses.setPrice(title, earlierPrices[title]);
      shortlist.listNearTies(window, true);
      unit = Math.ceil(Math.max(1, surpluses.top * FINEST_SHARE));
      this.clear(unit, window);
    } else this.climbFromZero(unit, window);

    while (shortlist.regrets.length > 0) {
      const regrets = Float64Array.from(shortlist.regrets).sort();
      if (shortlist.surprises > 0 && regrets[regrets.length - 1] > unit / 2) window *= 2;
      else {
        unit = nextUnit(regrets, unit);
        window = WINDOW.regrets * regrets[regrets.length - 1];
        shortlist.listNearTies(window, false);
      }
      this.clear(unit, window);
    }

    for (let title = 0; title < choices.hub; title++)
      choices.mustSellOut[title] = surpluses.roundedPrices[title] > 0 ? 1 : 0;
    choices.narrow(new Float64Array(choices.hub + 1));
    return surpluses.prices;
  }

  /**
   * Clears the tops of the queues. Lists that are too short drive prices far too high, and those come
   * down slowly, so it is then quicker to start again on longer ones.
   */
  private climbFromZero(unit: number, window: number): void {
    const { choices, surpluses, shortlist } = this;
    const stock = choices.market.copies.reduce((sum, copies) => sum + copies, 0);
    let spare = stock > 1.1 * choices.maxSeats ? SPARE_ENTRIES.plentiful : SPARE_ENTRIES.scarce;
    for (spare = surpluses.isSorted ? spare : Infinity; ; spare *= 4) {
      shortlist.listQueueTops(spare);
      this.clear(unit, window);
      const farOff = shortlist.regrets.filter((regret) => regret > 4 * window).length;
      if (farOff <= Math.min(FEW_REGRETS, choices.market.slots.length / 100) || shortlist.surprises === 0) return;
      choices.chosen.fill(0);
      for (let title = 0; title < choices.hub; title++) surpluses.setPrice(title, 0n);
    }
  }

  /** Clears what is listed, and lists anew at the prices that come of it. */
  private clear(unit: number, window: number): void {
    const { choices, clearing, surpluses, shortlist } = this;
    const { prices, roundedPrices } = surpluses;
    if (unit > 1) roundCosts(choices, unit);
    for (let title = 0; title < choices.hub; title++)
      clearing.reserve[title] = 0 - Math.round(roundedPrices[title] / unit);
    shortlist.noteListed();
    const moved = clearing.run();
    choices.commit();
    for (let title = 0; title < choices.hub; title++) {
      if (moved[title] !== 0) surpluses.setPrice(title, prices[title] + BigInt(moved[title]) * BigInt(unit));
      // Rounding can leave a crumb of a price, of either sign, on a title that should be free.
      if (roundedPrices[title] < 0 || (roundedPrices[title] > 0 && clearing.unsold[title] > 0))
        surpluses.setPrice(title, 0n);
    }
    shortlist.listNearTies(window, false);
  }

  /** The usual step down from a customer's first entry, unless the customers differ far more than that. */
  private typicalStep(): number {
    const { surpluses } = this;
    const { queueStart, slots } = this.choices.market;
    const steps: number[] = [];
    let lowestFirst = surpluses.top;
    for (let c = 0; c < slots.length; c += Math.ceil(slots.length / SAMPLED_CUSTOMERS)) {
      if (queueStart[c] === queueStart[c + 1]) continue;
      const first = surpluses.value(c, queueStart[c]);
      let next = queueStart[c];
      while (next < queueStart[c + 1] && surpluses.value(c, next) === first) next++;
      lowestFirst = Math.min(lowestFirst, first);
      if (next < queueStart[c + 1]) steps.push(Math.abs(first - surpluses.value(c, next)));
    }
    const step = Float64Array.from(steps).sort()[steps.length >> 2] ?? 1;
    return Math.ceil(Math.max(1, step, (surpluses.top - lowestFirst) / COST_STEPS, surpluses.top * FINEST_SHARE));
  }
}

/** Rounding leaves regrets of two units at most, so a unit that keeps shrinking ends the refinement. */
function nextUnit(regrets: Float64Array, unit: number): number {
  const greatest = regrets[regrets.length - 1];
  const typical = Math.max(regrets[regrets.length >> 2], greatest / COST_STEPS);
  const wanted = regrets.length <= FEW_REGRETS ? 1 : typical;
  return Math.ceil(Math.max(Math.min(wanted, unit / 4), greatest * FINEST_SHARE));
}

function roundCosts(choices: Choices, unit: number): void {
  const { cost } = choices;
  for (let option = 0, end = choices.optionCount; option < end; option++) {
    cost[option] = Math.floor(cost[option] / unit + 0.5);
  }
}
