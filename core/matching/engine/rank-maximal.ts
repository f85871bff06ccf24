/**
 * Maximises the entries of class 1, then those of class 2, and so on. Each class has a stage of its own, so that no
 * weight has to be huge. An entry's arc joins the network at its own stage, and only if its customer can still have
 * an empty slot and its title has no price yet. Any other arc would lower an earlier count.
 *
 * The objective is that of R. W. Irving, T. Kavitha, K. Mehlhorn, D. Michail and K. Paluch, Rank-Maximal Matchings,
 * SODA 2004, 68-75.
 */
import { type Matching, toFlags } from "../market.ts";
import { ClassArcs } from "./class-arcs.ts";
import { ClassStages } from "./class-stages.ts";
import type { Stages } from "./stages.ts";
import type { Classes } from "./value-classes.ts";

/** A series lists this many new arcs for each arc or title already in the network, which pays for opening it. */
const NEW_ARCS_SHARE = 0.25;

export function maximiseClasses(stages: Stages, classes: Classes, earlier: Matching | undefined): void {
  const { network } = stages;
  const { head, mustSaturate } = network;
  const classArcs = new ClassArcs(network, classes);
  const series = new ClassStages(stages, classes);
  const wasChosen = earlier && toFlags(network.market, earlier);
  const isEligible = (arc: number): boolean => mustSaturate[head[arc]] === 0 && series.hasEmptyArc(arc);
  const demand = new Float64Array(network.sink);

  for (let level = 1; level <= classes.lastClass; ) {
    const last = classArcs.addClassesFrom(level, NEW_ARCS_SHARE * (network.arcCount + network.sink));
    series.open(level, last, Infinity);
    for (; level <= last; level++) {
      const arcs = series.arcsOf(level, isEligible);
      if (arcs.length === 0) continue;
      series.optimise(level, arcs, -1, oversubscribed(stages, arcs, demand), wasChosen);
      if (level < last) series.fixArcs();
    }
    series.close();
  }
}

/**
 * The titles that these arcs want more often than they have spare copies. A customer's tied arcs are consecutive, and
 * count as one between them. `demand` is all zeros, before and after.
 */
function oversubscribed({ network, solver }: Stages, arcs: number[], demand: Float64Array): number[] {
  const { incoming, sinkResidual } = solver;
  for (let first = 0, end = 0; first < arcs.length; first = end) {
    while (end < arcs.length && incoming.firstUnitOf(arcs[end]) === incoming.firstUnitOf(arcs[first])) end++;
    for (let i = first; i < end; i++) demand[network.head[arcs[i]]] += 1 / (end - first);
  }
  return takeExceeding(demand, sinkResidual, network.head, arcs);
}

function takeExceeding(demand: Float64Array, spare: Int32Array, head: Int32Array, arcs: number[]): number[] {
  const titles: number[] = [];
  for (let i = 0; i < arcs.length; i++) {
    const title = head[arcs[i]];
    if (demand[title] > spare[title]) titles.push(title);
    demand[title] = 0;
  }
  return titles;
}
