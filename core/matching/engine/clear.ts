/**
 * The one solver under every exact algorithm: a minimum-cost flow, found as market-clearing prices.
 *
 * Problem. Put each seat on one option at the least total cost, with no title over its stock.
 *
 * Optimality. There are title prices at which each customer holds their cheapest options, counting
 * cost plus price, no price is below its reserve, and a title priced above it is sold out.
 *
 * Method. Primal-dual, over titles alone. Everyone starts on their cheapest options, however
 * crowded. Each round moves prices until crowds and room are joined by moves that cost nothing
 * (SearchFromRoom, and at times SearchFromCrowds and PriceOut), then makes as many of those moves as
 * it soon can (CrowdFlow). Unsold copies and empty slots meet in one more node, the hub, so any
 * prices and any matching make a valid start. Each round lowers the total excess, so it ends.
 *
 * Cost. A round is about linear in the options, and nothing recurses. The rounds grow with the number
 * of distinct path costs, not with the customers, so callers keep costs coarse and lists short.
 *
 * Range. Costs are whole numbers in doubles, and sums of those in play must stay below 2^53.
 */
import type { Checkpoint } from "../solution.ts";
import type { Choices } from "./choices.ts";
import { CrowdFlow } from "./crowd-flow.ts";
import { Frontier } from "./frontier.ts";
import { PriceOut } from "./price-out.ts";
import { SearchFromCrowds } from "./search-from-crowds.ts";
import { SearchFromRoom } from "./search-from-room.ts";
import { Seating } from "./seating.ts";

const ROUNDS_BETWEEN_BIDS = 3;
const FEW_STRAGGLERS = 8;

export class Clearing {
  /** Set before each run, by title: how far the price may fall. 0 or less, and -Infinity if it must sell out. */
  readonly reserve: Float64Array;
  /** After a run, by title: the copies that nobody holds. */
  readonly unsold: Int32Array;
  private readonly seating: Seating;
  private readonly frontier: Frontier;
  private readonly fromRoom: SearchFromRoom;
  private readonly fromCrowds: SearchFromCrowds;
  private readonly flow: CrowdFlow;
  private readonly priceOut: PriceOut;
  private readonly checkpoint: Checkpoint;

  constructor(choices: Choices, checkpoint: Checkpoint) {
    const seating = new Seating(choices);
    const frontier = new Frontier(seating.excess);
    this.seating = seating;
    this.frontier = frontier;
    this.fromRoom = new SearchFromRoom(seating, frontier);
    this.fromCrowds = new SearchFromCrowds(seating, frontier);
    this.flow = new CrowdFlow(seating, frontier.moves, this.fromRoom.nearestMove);
    this.priceOut = new PriceOut(seating);
    this.reserve = seating.reserve;
    this.unsold = seating.unsold;
    this.checkpoint = checkpoint;
  }

  /** Leaves an optimum in `choices.held`. Returns how far each price has moved, valid until the next run. */
  run(): Float64Array {
    const { seating } = this;
    const { price, choices, excess } = seating;
    seating.open();
    for (let round = 1; ; round++) {
      this.checkpoint();
      this.shiftStragglers();
      const crowded = titlesWith(excess, 1);
      if (crowded.length === 0) break;
      if (round === 1) this.fromRoom.wanters.collect(choices);
      else if (titlesWith(excess, -1).length > crowded.length) this.fromCrowds.lowerPrices();
      this.fromRoom.raisePrices();
      this.flow.spread(crowded, this.frontier.movesSearched);
      if (round % ROUNDS_BETWEEN_BIDS === 0) this.priceOut.thinAll(titlesWith(excess, 1));
    }
    subtractLast(price);
    return price;
  }

  /** After an override, or at the end of a stage, a few local searches cost less than one of everything. */
  private shiftStragglers(): void {
    const { excess, choices } = this.seating;
    const crowded = titlesWith(excess, 1).filter((title) => title !== choices.hub);
    if (crowded.reduce((sum, title) => sum + excess[title], 0) > FEW_STRAGGLERS) return;
    for (const title of crowded) while (excess[title] > 0) this.fromCrowds.shiftOne(title);
  }
}

function titlesWith(excess: Int32Array, sign: 1 | -1): number[] {
  const titles: number[] = [];
  for (let title = 0; title < excess.length; title++) if (sign * excess[title] > 0) titles.push(title);
  return titles;
}

function subtractLast(prices: Float64Array): void {
  for (let title = 0; title < prices.length; title++) prices[title] -= prices[prices.length - 1];
}
