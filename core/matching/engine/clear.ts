/**
 * The one solver under every exact algorithm: a minimum-cost flow, found as market-clearing prices.
 *
 * Problem. Put each seat on one option at the least total cost, with no title over its stock.
 *
 * Optimality. There are title prices at which each customer holds their cheapest options, counting
 * cost plus price, no price is below its reserve, and a title priced above it is sold out.
 *
 * Method. Primal-dual, over titles alone. Everyone starts on their cheapest options, however
 * crowded. Each round raises the prices of crowded titles until some holders would as soon move
 * (PriceSearch), then moves as many as it can (BlockingFlow). Unsold copies and empty slots meet in
 * one more node, the hub, so any prices and any matching make a valid start.
 *
 * Cost. A round reads the holders of the titles that it reaches, and each holder's list only as far
 * as a move could pay. The rounds grow with the number of distinct path costs, so callers keep
 * costs coarse.
 *
 * Range. Costs are whole numbers in doubles, and sums of those in play must stay below 2^53.
 */
import type { Checkpoint } from "../solution.ts";
import type { Choices } from "./choices.ts";
import { CrowdFlow } from "./crowd-flow.ts";
import { PriceSearch } from "./price-search.ts";
import { Seating } from "./seating.ts";

/**
 * Leaves an optimum in `choices.held`, and returns how far each title's price has moved. A reserve
 * is 0 or less: how far the price may fall, with -Infinity for a title that must sell out.
 */
export function clear(choices: Choices, reserve: Float64Array, checkpoint: Checkpoint): Float64Array {
  const seating = new Seating(choices, reserve);
  const search = new PriceSearch(seating);
  const flow = new CrowdFlow(seating, search.moves);
  for (let crowded = crowdedTitles(seating); crowded.length > 0; crowded = crowdedTitles(seating)) {
    checkpoint();
    search.adjustPrices(crowded.length);
    flow.spread(crowded);
  }
  const { price } = seating;
  for (let title = 0; title <= choices.hub; title++) price[title] -= price[choices.hub];
  return price;
}

function crowdedTitles({ excess }: Seating): number[] {
  const crowded: number[] = [];
  for (let title = 0; title < excess.length; title++) if (excess[title] > 0) crowded.push(title);
  return crowded;
}
