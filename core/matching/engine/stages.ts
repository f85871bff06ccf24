import { deepestRank, type Market } from "../market.ts";
import type { Certificate, LevelPrices } from "../solution.ts";
import { type Choices, NO_ENTRY } from "./choices.ts";
import type { Clearing } from "./clear.ts";

const COUNTERWEIGHT = 16;

/** What a stage charges: by the class of an entry, such as its rank, and for going without. */
export interface StageCosts {
  entryClass: Int32Array | Uint8Array;
  byClass: Float64Array;
  withoutCost: number;
}

export function mostShipments(market: Market): StageCosts {
  return { entryClass: market.entryRank, byClass: new Float64Array(deepestRank(market) + 1), withoutCost: 1 };
}

/** Solves objectives one after another, each among the optima of those before, and keeps their prices. */
export class Stages {
  readonly levels: LevelPrices[] = [];
  readonly choices: Choices;
  private readonly earlier: Map<number, LevelPrices>;
  private readonly clearing: Clearing;
  private readonly isWarm: boolean;
  /**
   * How the earlier prices had to move, at the first level where they did. That makes new ties, for
   * which the later levels' prices are not made. Starting those levels with a move the other way keeps
   * all the customers in such ties from jumping at once.
   */
  private shifted: Float64Array | undefined;

  /** `earlier` holds the prices of a solution to a similar market, to start each level from. */
  constructor(choices: Choices, clearing: Clearing, earlier: Certificate | undefined) {
    this.choices = choices;
    this.earlier = new Map(earlier?.levels.map((prices) => [prices.level, prices]));
    this.clearing = clearing;
    this.isWarm = earlier !== undefined;
  }

  /** Finds an optimum of one level, and its prices. */
  optimise(level: number, costs: StageCosts): Float64Array {
    const { choices } = this;
    const start = this.startPrices(level);
    const { reserve } = this.clearing;
    for (let title = 0; title < choices.hub; title++) {
      reserve[title] = choices.mustSellOut[title] === 1 ? -Infinity : -start[title];
    }
    setCosts(choices, costs, start);
    const moved = this.clearing.run();
    this.record(level, start, moved);
    if (this.isWarm && !this.shifted && moved.some((change) => change !== 0)) this.shifted = moved.slice();
    return moved;
  }

  /** Forgets the stages so far, to go through them again on a longer list of options. */
  restart(): void {
    this.levels.length = 0;
    this.shifted = undefined;
    this.choices.mustSellOut.fill(0);
    this.choices.commit();
  }

  /** Optimises a level, and leaves only its optima to choose from. */
  run(level: number, costs: StageCosts): void {
    this.choices.narrow(this.optimise(level, costs));
  }

  private startPrices(level: number): Float64Array {
    const { hub, mustSellOut } = this.choices;
    const start = new Float64Array(hub + 1);
    const earlier = this.earlier.get(level);
    earlier?.titles.forEach((title, i) => {
      start[title] = earlier.prices[i];
    });
    for (let title = 0; title < hub; title++) {
      if (this.shifted) start[title] -= COUNTERWEIGHT * this.shifted[title];
      if (start[title] < 0 && mustSellOut[title] === 0) start[title] = 0;
    }
    return start;
  }

  private record(level: number, start: Float64Array, moved: Float64Array): void {
    const { hub, mustSellOut } = this.choices;
    const titles: number[] = [];
    const prices: number[] = [];
    for (let title = 0; title < hub; title++) {
      const price = start[title] + moved[title];
      if (price === 0) continue;
      titles.push(title);
      prices.push(price);
      mustSellOut[title] = 1;
    }
    if (titles.length > 0) {
      this.levels.push({ level, titles: Int32Array.from(titles), prices: Float64Array.from(prices) });
    }
  }
}

function setCosts(choices: Choices, { entryClass, byClass, withoutCost }: StageCosts, start: Float64Array): void {
  const { entry, title, cost } = choices;
  for (let option = 0, end = choices.optionCount; option < end; option++) {
    const e = entry[option];
    cost[option] = e === NO_ENTRY ? withoutCost : byClass[entryClass[e]] + start[title[option]];
  }
}
