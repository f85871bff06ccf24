/**
 * Maximises the sum of values, exactly at any size, by cost scaling over a list of candidate arcs.
 *
 * The prices are exact big integers. Each refinement lists the arcs whose reduced cost is within a window of zero,
 * rounds those reduced costs to multiples of a scale, solves that flow problem, and adds its prices to the exact
 * ones. A violation is the amount by which a customer's best unused arc has a negative reduced cost. The loop ends
 * when no queue has one, which is the optimality condition itself. So a short list or a coarse scale can cost
 * another refinement, but cannot give a wrong answer.
 *
 * The first refinement lists the tops of the queues. Unless copies are plentiful, it starts from price-estimate.ts.
 *
 * A bonus for a customer's first disc is a higher cost on the last of their empty arcs, which carries flow only when
 * all the others do.
 *
 * The scale follows the typical violation. For values (n - rank + 1)^k it takes the sizes of the polynomial's
 * finite differences in turn, so few refinements are needed.
 */

import { CandidateArcs } from "./candidate-arcs.ts";
import type { MinCostFlow } from "./min-cost-flow.ts";
import { NetValues } from "./net-values.ts";
import type { Network } from "./network.ts";
import { PriceEstimate } from "./price-estimate.ts";
import type { ValueTable } from "./value-table.ts";

/** The first lists have this many more entries than the supply. Where copies are scarce, the optimum lies deeper. */
const EXTRA_ENTRIES = { plentiful: 4, scarce: 11 };
/** The greatest reduced cost of a candidate arc: first as a multiple of the scale, later of the greatest violation. */
const WINDOW = { scales: 2.5, violations: 4 };
/** One refinement should have to work through no more distinct costs than this. */
const COST_STEPS = { first: 64, later: 256 };
/** With so few violations, the number of augmenting paths bounds the work, and the scale can be very fine. */
const FEW_VIOLATIONS = 256;
const FINEST_SHARE = 2 ** -30;
/** With more copies for each unit, few titles have a price, and an estimate saves less than it costs. */
const MOST_COPIES_TO_ESTIMATE = 1.5;
const SAMPLED_CUSTOMERS = 200;

export class ValueStage {
  private readonly network: Network;
  private readonly solver: MinCostFlow;
  private readonly netValues: NetValues;
  private readonly candidates: CandidateArcs;

  constructor(network: Network, solver: MinCostFlow, table: ValueTable) {
    this.network = network;
    this.solver = solver;
    this.netValues = new NetValues(network.market, table);
    this.candidates = new CandidateArcs(network, this.netValues);
  }

  /** Restricts the network to the optima, and returns each title's price. */
  run(earlierPrices: bigint[] | undefined): bigint[] {
    const { network, netValues, candidates } = this;
    let scale = this.typicalStep();
    let window = WINDOW.scales * scale;
    if (earlierPrices) {
      for (let title = 0; title < network.sink; title++) netValues.setPrice(title, earlierPrices[title]);
      candidates.listNearlyAdmissible(window, true);
      scale = Math.ceil(Math.max(1, netValues.maxValue * FINEST_SHARE));
      this.refine(scale, window);
    } else this.solveOnQueueTops(scale, window);

    while (candidates.violations.length > 0) {
      const violations = Float64Array.from(candidates.violations).sort();
      if (candidates.unlistedViolations > 0 && violations[violations.length - 1] > scale / 2) window *= 2;
      else {
        scale = nextScale(violations, scale);
        window = WINDOW.violations * violations[violations.length - 1];
        candidates.listNearlyAdmissible(window, false);
      }
      this.refine(scale, window);
    }

    for (let title = 0; title < network.sink; title++)
      network.mustSaturate[title] = netValues.roundedPrices[title] > 0 ? 1 : 0;
    network.fixArcs(new Float64Array(network.sink + 1));
    return netValues.prices;
  }

  /**
   * Solves on the tops of the queues. Lists that are too short drive prices far too high, and prices come down
   * slowly, so it is then quicker to start again with longer lists.
   */
  private solveOnQueueTops(scale: number, window: number): void {
    const { network, netValues, candidates } = this;
    let extra = network.isScarce ? EXTRA_ENTRIES.scarce : EXTRA_ENTRIES.plentiful;
    for (extra = netValues.isSorted ? extra : Infinity; ; extra *= 4) {
      candidates.listQueueTops(extra);
      if (network.copiesPerUnit <= MOST_COPIES_TO_ESTIMATE) this.startFromEstimate(scale);
      this.refine(scale, window);
      const largeViolations = candidates.violations.filter((violation) => violation > 4 * window).length;
      if (
        largeViolations <= Math.min(FEW_VIOLATIONS, network.market.slots.length / 100) ||
        candidates.unlistedViolations === 0
      )
        return;
      network.chosen.fill(0);
      for (let title = 0; title < network.sink; title++) netValues.setPrice(title, 0n);
    }
  }

  /**
   * A price is rounded to a whole number of steps from zero or from the greatest value, whichever is nearer. Values that
   * are tied with each other or with an empty slot then stay tied, and leave later refinements less to correct.
   */
  private startFromEstimate(step: number): void {
    const { network, netValues } = this;
    new PriceEstimate(network, step).run().forEach((price, title) => {
      const origin = price > netValues.maxValue / 2 ? netValues.maxValue : 0;
      const rounded = BigInt(origin) + BigInt(Math.round((price - origin) / step)) * BigInt(step);
      if (rounded > 0n) netValues.setPrice(title, rounded);
    });
    addPrices(network, netValues.roundedPrices);
  }

  /** Solves the flow problem on the candidate arcs, and lists the candidates again at the new prices. */
  private refine(scale: number, window: number): void {
    const { network, solver, netValues, candidates } = this;
    const { prices, roundedPrices } = netValues;
    if (scale > 1) roundCosts(network, scale);
    for (let title = 0; title < network.sink; title++)
      solver.minPrice[title] = 0 - Math.round(roundedPrices[title] / scale);
    candidates.noteListed();
    const priceChange = solver.run();
    network.commit();
    for (let title = 0; title < network.sink; title++) {
      if (priceChange[title] !== 0)
        netValues.setPrice(title, prices[title] + BigInt(priceChange[title]) * BigInt(scale));
      // Rounding can leave a small price, of either sign, on a title whose price should be zero.
      if (roundedPrices[title] < 0 || (roundedPrices[title] > 0 && solver.sinkResidual[title] > 0))
        netValues.setPrice(title, 0n);
    }
    candidates.listNearlyAdmissible(window, false);
  }

  /**
   * Returns the first scale: the lower quartile of the drop from a customer's first value to their next, over a
   * sample. It is coarser where the customers' first values differ far more than that.
   */
  private typicalStep(): number {
    const { netValues } = this;
    const { queueStart, slots } = this.network.market;
    const steps: number[] = [];
    let lowestFirst = netValues.maxValue;
    for (let c = 0; c < slots.length; c += Math.ceil(slots.length / SAMPLED_CUSTOMERS)) {
      if (queueStart[c] === queueStart[c + 1]) continue;
      const first = netValues.value(c, queueStart[c]);
      let next = queueStart[c];
      while (next < queueStart[c + 1] && netValues.value(c, next) === first) next++;
      lowestFirst = Math.min(lowestFirst, first + netValues.firstDiscBonus(c));
      if (next < queueStart[c + 1]) steps.push(Math.abs(first - netValues.value(c, next)));
    }
    const step = Float64Array.from(steps).sort()[steps.length >> 2] ?? 1;
    return Math.ceil(
      Math.max(1, step, (netValues.maxValue - lowestFirst) / COST_STEPS.first, netValues.maxValue * FINEST_SHARE),
    );
  }
}

/** Rounding leaves violations of at most twice the scale, so a scale that keeps shrinking ends the refinement. */
function nextScale(violations: Float64Array, scale: number): number {
  const greatest = violations[violations.length - 1];
  const typical = Math.max(violations[violations.length >> 2], greatest / COST_STEPS.later);
  const wanted = violations.length <= FEW_VIOLATIONS ? 1 : typical;
  // A scale that divides the typical violation removes it in one refinement.
  return Math.ceil(Math.max(wanted / Math.ceil((4 * wanted) / scale), greatest * FINEST_SHARE));
}

function addPrices({ head, cost, sink, arcCount }: Network, prices: Float64Array): void {
  for (let arc = 0; arc < arcCount; arc++) if (head[arc] !== sink) cost[arc] += prices[head[arc]];
}

function roundCosts(network: Network, scale: number): void {
  const { cost } = network;
  for (let arc = 0, end = network.arcCount; arc < end; arc++) {
    cost[arc] = Math.floor(cost[arc] / scale + 0.5);
  }
}
