/**
 * The greatest sum of values, exact at any size, by successive refinement.
 *
 * Each round measures every option against its customer's margin at the present exact prices,
 * rounds those losses to a unit, clears the market in that unit, and adds the price moves on. It
 * ends when no customer has any regret, which is the optimality condition itself: rounding can cost
 * a round, never the answer. The unit follows the typical regret. For (n - rank + 1)^k that finds
 * the k finite differences of the polynomial in turn, so few rounds are needed.
 */
import type { Market } from "../market.ts";
import type { Checkpoint } from "../solution.ts";
import type { Choices } from "./choices.ts";
import { clear } from "./clear.ts";
import { OptionValues } from "./option-values.ts";

/** The most distinct costs that one round should have to work through. */
const COST_STEPS = 256;
/** With this few regrets, the number of paths bounds the work, and the unit can be very fine. */
const FEW_REGRETS = 48;
const FINEST_SHARE = 2 ** -30;

/** Narrows the choices to the optima, and returns each title's price. */
export function maximiseValue(
  market: Market,
  choices: Choices,
  k: number | undefined,
  earlierPrices: bigint[] | undefined,
  checkpoint: Checkpoint,
): bigint[] {
  const values = new OptionValues(market, choices, k);
  let unit: number;
  if (earlierPrices) {
    for (let title = 0; title < choices.hub; title++) values.setPrice(title, earlierPrices[title]);
    choices.fillSeats();
    findRegrets(choices, values);
    unit = Math.ceil(Math.max(1, values.top * FINEST_SHARE));
  } else {
    writeShortfalls(choices, values);
    unit = firstUnit(choices, values);
  }
  clearInUnits(choices, values, unit, checkpoint);
  for (let regrets = findRegrets(choices, values); regrets.length > 0; regrets = findRegrets(choices, values)) {
    unit = nextUnit(regrets, unit);
    clearInUnits(choices, values, unit, checkpoint);
  }

  for (let title = 0; title < choices.hub; title++) if (values.prices[title] > 0n) choices.mustSellOut[title] = 1;
  choices.narrow(new Float64Array(choices.hub + 1));
  return values.prices.slice(0, choices.hub);
}

function writeShortfalls({ cost }: Choices, { value, top }: OptionValues): void {
  for (let option = 0; option < value.length; option++) cost[option] = top - value[option];
}

/** The typical step down from a customer's best option, unless the customers differ far more than that. */
function firstUnit({ customerCount, optionStart, seats }: Choices, { value, top }: OptionValues): number {
  const steps: number[] = [];
  let lowestBest = top;
  for (let c = 0; c < customerCount; c += Math.ceil(customerCount / 1000)) {
    const best = optionStart[c] + seats[c];
    const end = optionStart[c + 1];
    if (best === end) continue;
    lowestBest = Math.min(lowestBest, value[best]);
    const next = value.subarray(best, end).find((other) => other !== value[best]) ?? 0;
    steps.push(Math.abs(value[best] - next));
  }
  const step = steps.sort((a, b) => a - b)[steps.length >> 2] ?? 1;
  return Math.ceil(Math.max(1, step, (top - lowestBest) / COST_STEPS, top * FINEST_SHARE));
}

function nextUnit(regrets: Float64Array, unit: number): number {
  const greatest = regrets[regrets.length - 1];
  const typical = Math.max(regrets[regrets.length >> 2], greatest / COST_STEPS);
  const wanted = regrets.length <= FEW_REGRETS ? greatest * FINEST_SHARE : typical;
  // A round leaves regrets of at most two units, so a shrinking unit ends the refinement.
  return Math.ceil(Math.max(1, Math.min(wanted, unit / 4), greatest * FINEST_SHARE));
}

/** In ascending order. Leaves each option's loss as its cost. */
function findRegrets(choices: Choices, values: OptionValues): Float64Array {
  const regrets: number[] = [];
  for (let c = 0; c < choices.customerCount; c++) {
    const regret = values.writeLosses(c);
    if (regret > 0) regrets.push(regret);
  }
  return Float64Array.from(regrets).sort();
}

function clearInUnits(choices: Choices, values: OptionValues, unit: number, checkpoint: Checkpoint): void {
  if (unit > 1) roundCosts(choices, unit);
  const reserve = Float64Array.from(values.prices, (price) => -Math.round(Number(price) / unit));
  const moved = clear(choices, reserve, checkpoint);
  for (let title = 0; title < choices.hub; title++) {
    if (moved[title] !== 0) values.setPrice(title, values.prices[title] + BigInt(moved[title]) * BigInt(unit));
  }
  freeUnsoldTitles(choices, values);
}

function roundCosts(choices: Choices, unit: number): void {
  const { cost } = choices;
  for (let option = 0, end = choices.optionCount; option < end; option++) {
    cost[option] = Math.floor(cost[option] / unit + 0.5);
  }
}

/** Rounding can leave a crumb of a price, of either sign, on a title that should be free. */
function freeUnsoldTitles(choices: Choices, values: OptionValues): void {
  const holders = choices.holders();
  for (let title = 0; title < choices.hub; title++) {
    if (values.prices[title] < 0n || holders[title] < choices.stock[title]) values.setPrice(title, 0n);
  }
}
