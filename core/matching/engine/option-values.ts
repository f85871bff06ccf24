import { deepestRank, type Market } from "../market.ts";
import { type Choices, NO_ENTRY } from "./choices.ts";

/** Below this, sums of a few values and prices are exact in a double. */
const EXACT_RANGE = 2 ** 50;
/** A double's rounding error is at most a thousandth of any difference above this share of the top value. */
const CLOSE_SHARE = 2 ** -40;

/** The worth of each option less its title's price: in doubles, and in big integers for close calls. */
export class OptionValues {
  /** Rounded to doubles. */
  readonly value: Float64Array;
  readonly top: number;
  /** By title, and last the hub. */
  readonly prices: bigint[];
  private readonly roundedPrices: Float64Array;
  /** Differences up to this size cannot be trusted to doubles. */
  private readonly closeCall: number;
  private readonly powers: bigint[];
  private readonly ownValues: Float64Array | undefined;
  private readonly market: Market;
  private readonly choices: Choices;

  /** Without `k`, the market's own values count if it has any. */
  constructor(market: Market, choices: Choices, k: number | undefined) {
    this.market = market;
    this.choices = choices;
    this.ownValues = k === undefined ? market.entryValue : undefined;
    this.powers = Array.from(
      { length: deepestRank(market) + 1 },
      (_, rank) => BigInt(market.catalogSize - rank + 1) ** BigInt(k ?? 1),
    );
    this.value = new Float64Array(choices.optionCount);
    const roundedPowers = Float64Array.from(this.powers, Number);
    let top = 0;
    for (let c = 0; c < choices.customerCount; c++) top = Math.max(top, this.fillValues(c, roundedPowers));
    this.top = top;
    this.closeCall = top < EXACT_RANGE ? -1 : top * CLOSE_SHARE;
    this.prices = new Array<bigint>(choices.hub + 1).fill(0n);
    this.roundedPrices = new Float64Array(choices.hub + 1);
  }

  private fillValues(c: number, powers: Float64Array): number {
    const { entry, optionStart, seats } = this.choices;
    const { value, ownValues } = this;
    const { entryRank } = this.market;
    const priority = this.priorityOf(c);
    let top = 0;
    for (let option = optionStart[c] + seats[c], end = optionStart[c + 1]; option < end; option++) {
      value[option] = priority * (ownValues ? ownValues[entry[option]] : powers[entryRank[entry[option]]]);
      if (value[option] > top) top = value[option];
    }
    return top;
  }

  private priorityOf(c: number): number {
    return this.market.priority ? this.market.priority[this.choices.customer[c]] : 1;
  }

  setPrice(title: number, price: bigint): void {
    this.prices[title] = price;
    this.roundedPrices[title] = Number(price);
  }

  private surplus(option: number): number {
    return this.value[option] - this.roundedPrices[this.choices.title[option]];
  }

  private exactSurplus(c: number, option: number): bigint {
    const entry = this.choices.entry[option];
    if (entry === NO_ENTRY) return 0n;
    const base = this.ownValues ? BigInt(this.ownValues[entry]) : this.powers[this.market.entryRank[entry]];
    return (this.market.priority ? base * BigInt(this.priorityOf(c)) : base) - this.prices[this.choices.title[option]];
  }

  /** What customer c loses by taking one option in place of another. Its sign is always exact. */
  private loss(c: number, taken: number, given: number): number {
    const loss = this.surplus(given) - this.surplus(taken);
    if (Math.abs(loss) > this.closeCall || taken === given) return loss;
    return Number(this.exactSurplus(c, given) - this.exactSurplus(c, taken));
  }

  /**
   * Sets the cost of each of a customer's options to its loss against the worst one they hold.
   * Returns their regret: the most that they would gain by a swap.
   */
  writeLosses(c: number): number {
    const { held, cost, optionStart, seats } = this.choices;
    const start = optionStart[c];
    const end = optionStart[c + 1];
    let worst = -1;
    for (let option = start, left = seats[c]; left > 0; option++) {
      if (held[option] === 0) continue;
      if (worst < 0 || this.loss(c, option, worst) > 0) worst = option;
      left--;
    }
    let regret = 0;
    for (let option = start; option < end; option++) {
      const loss = this.loss(c, option, worst);
      cost[option] = loss;
      if (-loss > regret && held[option] === 0) regret = -loss;
    }
    return regret;
  }
}
