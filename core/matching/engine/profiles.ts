/** The objectives that count shipments by rank. Each rank is a stage, so no weight has to be huge. */
import { canShip, deepestRank, type Market, toFlags } from "../market.ts";
import { type Checkpoint, SHIPMENTS_LEVEL, type Solution } from "../solution.ts";
import { Choices, NO_ENTRY } from "./choices.ts";
import { type StageCosts, Stages } from "./stages.ts";
import type { Classes } from "./value-classes.ts";

const RANK_SUM_LEVEL = -1;
const FIRST_HORIZON = 6;

export function mostShipments(market: Market): StageCosts {
  return { entryClass: market.entryRank, byClass: new Float64Array(deepestRank(market) + 1), withoutCost: 1 };
}

/** Among matchings of one size, the least sum of ranks is Pareto-optimal. */
export function lowerRanks(market: Market, stages: Stages): void {
  const byClass = Float64Array.from({ length: deepestRank(market) + 1 }, (_, rank) => rank);
  stages.run(RANK_SUM_LEVEL, { entryClass: market.entryRank, byClass, withoutCost: 0 });
}

/** Most entries of class 1, then most of class 2, and so on. */
export function maximiseClasses(stages: Stages, { entryClass, lastClass }: Classes): void {
  const byClass = new Float64Array(lastClass + 1);
  for (let level = 0; ; ) {
    level = nextClassAfter(level, stages.choices, entryClass);
    if (level === Infinity) return;
    byClass[level] = -1;
    ignoreClassesAfter(level, stages.choices, entryClass);
    stages.run(level, { entryClass, byClass, withoutCost: 0 });
    byClass[level] = 0;
  }
}

function ignoreClassesAfter(level: number, choices: Choices, entryClass: Int32Array): void {
  const { entry, held, optionStart, activeEnd } = choices;
  for (let c = 0; c < choices.customerCount; c++) {
    let last = optionStart[c + 1] - 1;
    while (held[last] === 0 && entry[last] !== NO_ENTRY && entryClass[entry[last]] > level) last--;
    activeEnd[c] = last + 1;
  }
}

function nextClassAfter(level: number, choices: Choices, entryClass: Int32Array): number {
  const { entry } = choices;
  let next = Infinity;
  for (let option = 0, end = choices.optionCount; option < end && next > level + 1; option++) {
    if (entry[option] === NO_ENTRY) continue;
    const own = entryClass[entry[option]];
    if (own > level && own < next) next = own;
  }
  return next;
}

/** Most shipments, then fewest at the worst rank, then at the next, and so on. */
export function solveFair(market: Market, earlier: Solution | undefined, checkpoint: Checkpoint): Stages {
  const stages = shipMostFromQueueTops(market, earlier, checkpoint);
  const byClass = new Float64Array(deepestRank(market) + 1);
  for (let done = byClass.length; ; ) {
    const rank = deepestHeldAbove(done, stages.choices, market.entryRank);
    // With the total and every other rank fixed, so is the number of first choices.
    const last = rank <= 1;
    // Nobody holds the ranks in between, which is their optimum: they are ruled out with no stage.
    byClass.fill(Infinity, rank + 1, done);
    byClass[rank] = last ? 0 : 1;
    stages.run(Math.max(rank, 1), { entryClass: market.entryRank, byClass, withoutCost: 0 });
    if (last) return stages;
    byClass.fill(0, rank, done);
    done = rank;
  }
}

/** A fair matching never goes deeper than the most shipments need, so read no more of the queues. */
function shipMostFromQueueTops(market: Market, earlier: Solution | undefined, checkpoint: Checkpoint): Stages {
  let start = earlier && toFlags(market, earlier.matching);
  let horizon = earlier ? earlier.matching.reduce((most, e) => Math.max(most, market.entryRank[e]), 1) : FIRST_HORIZON;
  for (; ; horizon *= 2) {
    const choices = new Choices(market, start, horizon);
    const stages = new Stages(choices, earlier?.certificate, checkpoint);
    const moved = stages.optimise(SHIPMENTS_LEVEL, mostShipments(market));
    if (!deeperEntryHelps(market, stages, moved, horizon)) {
      choices.narrow(moved);
      return stages;
    }
    start = choices.flags();
  }
}

function deeperEntryHelps(market: Market, { choices, levels }: Stages, moved: Float64Array, horizon: number): boolean {
  const { queueStart, entryRank, entryTitle } = market;
  const price = new Float64Array(choices.hub);
  levels[0]?.titles.forEach((title, i) => {
    price[title] = levels[0].prices[i];
  });
  for (let c = 0; c < choices.customerCount; c++) {
    const margin = choices.margin(c, moved);
    if (margin <= 0) continue;
    const first = queueStart[choices.customer[c]];
    for (let e = queueStart[choices.customer[c] + 1] - 1; e >= first && entryRank[e] > horizon; e--) {
      if (price[entryTitle[e]] < margin && canShip(market, e)) return true;
    }
  }
  return false;
}

function deepestHeldAbove(rank: number, choices: Choices, entryRank: Int32Array): number {
  const { entry, held } = choices;
  let deepest = 0;
  for (let option = 0, end = choices.optionCount; option < end && deepest < rank - 1; option++) {
    if (held[option] === 0 || entry[option] === NO_ENTRY) continue;
    const own = entryRank[entry[option]];
    if (own < rank && own > deepest) deepest = own;
  }
  return deepest;
}
