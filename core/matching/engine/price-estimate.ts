/**
 * Estimates the optimal prices, for the solver to start from. A poor estimate costs time, but cannot give a wrong answer.
 *
 * This is a few passes of the method of multipliers (D. P. Bertsekas, Constrained Optimization and Lagrange Multiplier
 * Methods, 1982). Each customer in turn takes their cheapest arcs. A title costs its multiplier, plus a penalty in
 * proportion to its overload, which is its inflow less its capacity. After each pass the multiplier takes in the penalty.
 *
 * Where copies are scarce, nearly all prices are close to the whole value of a disc, and such steps would never get there.
 * So a price is a common `level` plus the title's own part, and the level is set to leave the right share of slots empty.
 */
import type { Network } from "./network.ts";
import { NONE } from "./pseudoflow.ts";

const PASSES = 8;
const SAMPLED_UNITS = 2048;
/** An overload of a title's capacity, plus this many copies, adds `PENALTY_STEPS` steps at first. */
const SMOOTHING_COPIES = 3;
const PENALTY_STEPS = 4;
/** An overload counts up to this multiple of that. */
const MOST_OVERLOAD = 2;
/** A title's penalty gets steeper while its overload keeps its sign, and flatter when the sign changes. */
const SLOPE_FACTOR = { kept: 1.5, changed: 0.7 };

export class PriceEstimate {
  private readonly network: Network;
  /** By title. `charge` is the multiplier plus the penalty, and neither includes the level. */
  private readonly multiplier: Float64Array;
  private readonly charge: Float64Array;
  private readonly slope: Float64Array;
  private readonly overload: Int32Array;
  private readonly lastOverload: Int32Array;
  /** By unit: the level up to which it takes a disc. */
  private readonly margins: Float64Array;
  private unit = 0;
  private level = 0;

  /** `step` is the typical difference between a customer's first two costs. */
  constructor(network: Network, step: number) {
    const { sink, capacity, totalSupply } = network;
    this.network = network;
    this.multiplier = new Float64Array(sink);
    this.charge = new Float64Array(sink);
    this.slope = new Float64Array(capacity).map((copies) => (PENALTY_STEPS * step) / (copies + SMOOTHING_COPIES));
    this.overload = capacity.map((copies) => -copies);
    this.lastOverload = new Int32Array(sink);
    this.margins = new Float64Array(totalSupply);
  }

  /** Returns the prices by title. It leaves each customer's last choice in `network.flow`, where it will win ties. */
  run(): Float64Array {
    const { network } = this;
    const emptyShare = 1 - this.countShippable() / network.totalSupply;
    network.flow.fill(0, 0, network.arcCount);
    for (let pass = 0; pass < PASSES; pass++) {
      // The first pass only counts the first choices. A penalty would hide how far they exceed the capacity.
      this.chooseAll(pass > 0);
      if (emptyShare > 0) this.level = Math.max(0, this.quantileOfMargins(emptyShare));
      this.updateMultipliers();
    }
    return this.multiplier.map((own) => own + this.level);
  }

  private countShippable(): number {
    const { sink, head, arcCount, capacity } = this.network;
    const wanted = new Int32Array(sink + 1);
    for (let arc = 0; arc < arcCount; arc++) wanted[head[arc]]++;
    return capacity.reduce((sum, copies, title) => sum + Math.min(copies, wanted[title]), 0);
  }

  private chooseAll(isPenalised: boolean): void {
    this.unit = 0;
    for (let c = 0; c < this.network.customerCount; c++) this.choose(c, isPenalised);
  }

  private choose(c: number, isPenalised: boolean): void {
    const { charge } = this;
    const { arcStart, supply, head, cost, flow } = this.network;
    const first = arcStart[c] + supply[c];
    const end = arcStart[c + 1];
    for (let arc = first; arc < end; arc++) if (flow[arc] === 1) this.setFlow(arc, 0, isPenalised);
    // The last empty arc is the costliest, so it is the alternative to the first disc.
    for (let emptyArc = first - 1; emptyArc >= arcStart[c]; emptyArc--) {
      let best = NONE;
      let least = Infinity;
      for (let arc = first; arc < end; arc++) {
        const total = cost[arc] + charge[head[arc]];
        if (total >= least || flow[arc] === 1) continue;
        best = arc;
        least = total;
      }
      this.margins[this.unit++] = cost[emptyArc] - least;
      if (cost[emptyArc] - least >= this.level) this.setFlow(best, 1, isPenalised);
    }
  }

  private setFlow(arc: number, flow: 0 | 1, isPenalised: boolean): void {
    const title = this.network.head[arc];
    this.network.flow[arc] = flow;
    this.overload[title] += 2 * flow - 1;
    if (isPenalised) this.charge[title] = this.penalised(title);
  }

  /** No price is negative. */
  private penalised(title: number): number {
    const most = MOST_OVERLOAD * (this.network.capacity[title] + SMOOTHING_COPIES);
    return Math.max(-this.level, this.multiplier[title] + this.slope[title] * Math.min(most, this.overload[title]));
  }

  private quantileOfMargins(share: number): number {
    const stride = Math.ceil(this.margins.length / SAMPLED_UNITS);
    const sample = new Float64Array(Math.floor(this.margins.length / stride));
    for (let i = 0; i < sample.length; i++) sample[i] = this.margins[i * stride];
    return sample.sort()[Math.min(sample.length - 1, Math.floor(share * sample.length))];
  }

  private updateMultipliers(): void {
    const { multiplier, slope, overload, lastOverload } = this;
    for (let title = 0; title < multiplier.length; title++) {
      multiplier[title] = this.penalised(title);
      const trend = Math.sign(overload[title]) * Math.sign(lastOverload[title]);
      if (trend !== 0 && multiplier[title] > -this.level)
        slope[title] *= trend > 0 ? SLOPE_FACTOR.kept : SLOPE_FACTOR.changed;
      lastOverload[title] = overload[title];
      this.charge[title] = this.penalised(title);
    }
  }
}
