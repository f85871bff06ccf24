import type { Certificate, Checkpoint, LevelPrices } from "../solution.ts";
import { type Choices, NO_ENTRY } from "./choices.ts";
import { clear } from "./clear.ts";

/** What a stage charges: by the class of an entry, such as its rank, and for going without. */
export interface StageCosts {
  entryClass: Int32Array | Uint8Array;
  byClass: Float64Array;
  withoutCost: number;
}

/** Solves objectives one after another, each among the optima of those before, and keeps their prices. */
export class Stages {
  readonly levels: LevelPrices[] = [];
  readonly choices: Choices;
  private readonly earlier: Map<number, LevelPrices>;
  private readonly checkpoint: Checkpoint;

  /** `earlier` holds the prices of a solution to a similar market, to start each level from. */
  constructor(choices: Choices, earlier: Certificate | undefined, checkpoint: Checkpoint) {
    this.choices = choices;
    this.earlier = new Map(earlier?.levels.map((prices) => [prices.level, prices]));
    this.checkpoint = checkpoint;
  }

  /** Finds an optimum of one level, and its prices. */
  optimise(level: number, costs: StageCosts): Float64Array {
    const { choices } = this;
    const start = this.startPrices(level);
    const reserve = new Float64Array(choices.hub);
    for (let title = 0; title < choices.hub; title++) {
      reserve[title] = choices.mustSellOut[title] === 1 ? -Infinity : -start[title];
    }
    setCosts(choices, costs, start);
    const moved = clear(choices, reserve, this.checkpoint);
    this.record(level, start, moved);
    return moved;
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
      if (earlier.prices[i] > 0 || mustSellOut[title] === 1) start[title] = earlier.prices[i];
    });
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
