import { canShip, type Market, type Matching } from "../market.ts";
import { SHIPMENTS_LEVEL } from "../solution.ts";
import { ClassStages } from "./class-stages.ts";
import { mostShipments, type Stages } from "./stages.ts";
import { rankClasses } from "./value-classes.ts";

const FIRST_MAX_RANK = { plentiful: 6, scarce: 8 };
/** Once this share of the arcs is fixed, or about to be visited, a pass that removes the fixed ones is quicker. */
const STALE_SHARE = 0.2;

/** Maximises the shipments, then minimises those at the worst rank, then at the next, with a stage for each rank. */
export function solveFair(stages: Stages, earlier: Matching | undefined): void {
  const { network } = stages;
  const { flow, cost } = network;
  const classes = rankClasses(network.market);
  const series = new ClassStages(stages, classes);
  // Once the total and every other rank are fixed, so is the number of first choices.
  for (let rank = Math.min(shipMostFromQueueTops(stages, earlier), classes.lastClass); rank > 1; ) {
    series.open(2, rank, 0);
    for (; rank > 1; rank--) {
      const arcs = series.arcsOf(rank, (arc) => cost[arc] === 0);
      if (!arcs.some((arc) => flow[arc] === 1)) {
        series.forbid(arcs);
        continue;
      }
      series.optimise(rank, arcs, 1, undersubscribed(stages, arcs, rank));
      if (series.fixedArcs + series.changedArcs > STALE_SHARE * network.arcCount) break;
      series.fixArcs();
    }
    series.close();
    rank--;
  }
}

/** The titles that must ship all their copies, and have no arc to spare above this rank. */
function undersubscribed({ network, solver }: Stages, arcs: number[], rank: number): number[] {
  const { head, flow, entry, mustSaturate, capacity, market } = network;
  const { start, cost, arc } = solver.incoming;
  const titles = new Set(arcs.filter((own) => flow[own] === 1).map((own) => head[own]));
  return [...titles].filter((title) => {
    let above = 0;
    for (let at = start[title]; at < start[title + 1] && above <= capacity[title]; at++) {
      if (cost[at] === -Infinity || (cost[at] === 0 && market.entryRank[entry[arc[at]]] < rank)) above++;
    }
    return mustSaturate[title] === 1 && above <= capacity[title];
  });
}

/**
 * A fair matching goes no deeper into the queues than the most shipments need. So this lists only the top ranks,
 * and doubles their number until no deeper entry has a negative reduced cost. Returns that number.
 */
function shipMostFromQueueTops(stages: Stages, earlier: Matching | undefined): number {
  const { network } = stages;
  const { market } = network;
  const firstMaxRank =
    earlier?.reduce((most, e) => Math.max(most, market.entryRank[e]), 1) ??
    FIRST_MAX_RANK[network.isScarce ? "scarce" : "plentiful"];
  for (let maxRank = firstMaxRank; ; maxRank *= 2) {
    network.listQueues(maxRank);
    const priceChange = stages.optimise(SHIPMENTS_LEVEL, mostShipments(market));
    if (!deeperEntryHelps(market, stages, priceChange, maxRank)) {
      network.fixArcs(priceChange);
      return maxRank;
    }
    stages.restart();
  }
}

function deeperEntryHelps(
  market: Market,
  { network, levels }: Stages,
  priceChange: Float64Array,
  maxRank: number,
): boolean {
  const { queueStart, entryRank, entryTitle } = market;
  const price = new Float64Array(network.sink);
  levels[0]?.titles.forEach((title, i) => {
    price[title] = levels[0].prices[i];
  });
  for (let c = 0; c < network.customerCount; c++) {
    const customerPrice = network.customerPrice(c, priceChange);
    if (customerPrice <= 0) continue;
    const first = queueStart[network.customer[c]];
    for (let e = queueStart[network.customer[c] + 1] - 1; e >= first && entryRank[e] > maxRank; e--) {
      if (price[entryTitle[e]] < customerPrice && canShip(market, e)) return true;
    }
  }
  return false;
}
