import { canShip, deepestRank, type Market, type Matching } from "../market.ts";
import { SHIPMENTS_LEVEL } from "../solution.ts";
import { type Choices, NO_ENTRY } from "./choices.ts";
import { mostShipments, type Stages } from "./stages.ts";

const FIRST_HORIZON = 6;

/** Most shipments, then fewest at the worst rank, then at the next, and so on: one stage a rank. */
export function beFair(stages: Stages, earlier: Matching | undefined): void {
  const { market } = stages.choices;
  shipMostFromQueueTops(stages, earlier);
  const byClass = new Float64Array(deepestRank(market) + 1);
  for (let done = byClass.length; ; ) {
    const rank = deepestHeldAbove(done, stages.choices, market.entryRank);
    // With the total and every other rank fixed, so is the number of first choices.
    const last = rank <= 1;
    // Nobody holds the ranks in between, which is their optimum: they are ruled out with no stage.
    byClass.fill(Infinity, rank + 1, done);
    byClass[rank] = last ? 0 : 1;
    stages.run(Math.max(rank, 1), { entryClass: market.entryRank, byClass, withoutCost: 0 });
    if (last) return;
    byClass.fill(0, rank, done);
    done = rank;
  }
}

/** A fair matching never goes deeper than the most shipments need, so read no more of the queues. */
function shipMostFromQueueTops(stages: Stages, earlier: Matching | undefined): void {
  const { choices } = stages;
  const { market } = choices;
  const firstHorizon = earlier?.reduce((most, e) => Math.max(most, market.entryRank[e]), 1) ?? FIRST_HORIZON;
  for (let horizon = firstHorizon; ; horizon *= 2) {
    choices.listQueues(horizon);
    const moved = stages.optimise(SHIPMENTS_LEVEL, mostShipments(market));
    if (!deeperEntryHelps(market, stages, moved, horizon)) {
      choices.narrow(moved);
      return;
    }
    stages.restart();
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
