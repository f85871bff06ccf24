import { deepestRank, type Market } from "../market.ts";
import type { Certificate, LevelPrices } from "../solution.ts";
import type { MinCostFlow } from "./min-cost-flow.ts";
import { type Network, NO_ENTRY } from "./network.ts";

const OPPOSITE_CHANGE_FACTOR = 16;

/** A stage's arc costs. An entry arc costs by its entry's class, such as its rank. */
export interface StageCosts {
  entryClass: Int32Array | Uint8Array;
  byClass: Float64Array;
  emptyCost: number;
}

export function mostShipments(market: Market): StageCosts {
  return { entryClass: market.entryRank, byClass: new Float64Array(deepestRank(market) + 1), emptyCost: 1 };
}

/** Optimises lexicographically: it solves each level among the optima of the earlier ones, and keeps the prices. */
export class Stages {
  readonly levels: LevelPrices[] = [];
  readonly network: Network;
  readonly solver: MinCostFlow;
  readonly isWarm: boolean;
  private readonly earlier: Map<number, LevelPrices>;
  /**
   * In a warm start, the price changes at the first level that had any. They create new arcs of zero reduced cost,
   * which the later levels' saved prices do not allow for. Those levels start with a change in the opposite
   * direction, so that the customers with such arcs are not all rerouted at once.
   */
  private firstPriceChange: Float64Array | undefined;

  /** `earlier` holds the prices of a solution to a similar market, to start each level from. */
  constructor(network: Network, solver: MinCostFlow, earlier: Certificate | undefined) {
    this.network = network;
    this.earlier = new Map(earlier?.levels.map((prices) => [prices.level, prices]));
    this.solver = solver;
    this.isWarm = earlier !== undefined;
  }

  /** Finds an optimum of one level and records its prices. Returns how far they are from the starting prices. */
  optimise(level: number, costs: StageCosts): Float64Array {
    const { network } = this;
    const start = this.startPrices(level);
    const { minPrice } = this.solver;
    for (let title = 0; title < network.sink; title++) {
      minPrice[title] = network.mustSaturate[title] === 1 ? -Infinity : -start[title];
    }
    setCosts(network, costs, start);
    const priceChange = this.solver.run();
    const prices = start.map((price, node) => price + priceChange[node]);
    this.record(level, pricedTitles(prices), prices);
    return priceChange;
  }

  /** Discards the stages so far, so that they can be solved again on a network with more arcs. */
  restart(): void {
    this.levels.length = 0;
    this.firstPriceChange = undefined;
    this.network.mustSaturate.fill(0);
    this.network.commit();
  }

  /** Optimises a level, and restricts the network to its optima. */
  run(level: number, costs: StageCosts): void {
    this.network.fixArcs(this.optimise(level, costs));
  }

  /** By node. They are all zero in a cold start. */
  startPrices(level: number): Float64Array {
    const { sink, mustSaturate } = this.network;
    const start = new Float64Array(sink + 1);
    if (!this.isWarm) return start;
    const earlier = this.earlier.get(level);
    earlier?.titles.forEach((title, i) => {
      start[title] = earlier.prices[i];
    });
    for (let title = 0; title < sink; title++) {
      if (this.firstPriceChange) start[title] -= OPPOSITE_CHANGE_FACTOR * this.firstPriceChange[title];
      if (start[title] < 0 && mustSaturate[title] === 0) start[title] = 0;
    }
    return start;
  }

  /** `titles` are those whose price is not zero. Every copy of them must ship from here on. */
  record(level: number, titles: number[], prices: Float64Array): void {
    if (this.isWarm && !this.firstPriceChange) {
      const change = this.startPrices(level).map((start, node) => prices[node] - start);
      if (change.some((difference) => difference !== 0)) this.firstPriceChange = change;
    }
    if (titles.length === 0) return;
    const own = { level, titles: new Int32Array(titles), prices: new Float64Array(titles.length) };
    for (let i = 0; i < titles.length; i++) {
      own.prices[i] = prices[titles[i]];
      this.network.mustSaturate[titles[i]] = 1;
    }
    this.levels.push(own);
  }
}

export function pricedTitles(prices: Float64Array): number[] {
  const titles: number[] = [];
  for (let title = 0; title < prices.length; title++) if (prices[title] !== 0) titles.push(title);
  return titles;
}

function setCosts(network: Network, { entryClass, byClass, emptyCost }: StageCosts, start: Float64Array): void {
  const { entry, head, cost } = network;
  for (let arc = 0, end = network.arcCount; arc < end; arc++) {
    const e = entry[arc];
    cost[arc] = e === NO_ENTRY ? emptyCost : byClass[entryClass[e]] + start[head[arc]];
  }
}
