import { isExact, type Method } from "./algorithms.ts";
import { solveFair } from "./engine/fair.ts";
import { ValueStage } from "./engine/max-value.ts";
import { MinCostFlow } from "./engine/min-cost-flow.ts";
import { Network } from "./engine/network.ts";
import { maximiseClasses } from "./engine/rank-maximal.ts";
import { balancedValues, evenSkipsValues } from "./engine/skip-values.ts";
import { mostShipments, Stages } from "./engine/stages.ts";
import { rankClasses, valueClasses } from "./engine/value-classes.ts";
import { powerValues, shipmentValues } from "./engine/value-table.ts";
import { serveInOrder, serveStably } from "./greedy.ts";
import { type Market, toFlags } from "./market.ts";
import { type Checkpoint, SHIPMENTS_LEVEL, type Solution } from "./solution.ts";

const UNCHANGED_LEVEL = -2;

const VALUE_TABLES = {
  "max-weight": powerValues,
  "max-cardinality": shipmentValues,
  "even-skips": evenSkipsValues,
  balanced: balancedValues,
};

export interface SolveOptions {
  /**
   * A solution by the same method, of a market that differs only in its copies, slots and closed
   * entries. The solver starts from it, and among equally good answers keeps most of its entries.
   */
  earlier?: Solution;
  checkpoint?: Checkpoint;
}

export function solve(market: Market, method: Method, { earlier, checkpoint = () => {} }: SolveOptions = {}): Solution {
  const { algorithm, k } = method;
  if (!isExact(algorithm)) {
    const planned = algorithm === "planned" ? market.entryPlanned : undefined;
    const matching =
      algorithm === "order"
        ? serveInOrder(market, method, earlier?.matching)
        : serveStably(market, earlier?.matching, planned);
    return { matching, certificate: { levels: [] } };
  }

  const network = new Network(market, earlier?.matching);
  const solver = new MinCostFlow(network, checkpoint);
  const stages = new Stages(network, solver, earlier?.certificate);
  let valuePrices: bigint[] | undefined;
  if (algorithm === "fair") solveFair(stages, earlier?.matching);
  else if (algorithm === "rank-maximal") maximiseClasses(stages, rankClasses(market), earlier?.matching);
  else if (algorithm === "weighted-rank-maximal") maximiseClasses(stages, valueClasses(market), earlier?.matching);
  else {
    const values = VALUE_TABLES[algorithm](market, k);
    valuePrices = new ValueStage(network, solver, values).run(earlier?.certificate.valuePrices);
    if (algorithm === "max-weight") stages.run(SHIPMENTS_LEVEL, mostShipments(market));
  }

  const certificate = { valuePrices, levels: [...stages.levels] };
  if (earlier) {
    const wasChosen = toFlags(market, earlier.matching);
    stages.optimise(UNCHANGED_LEVEL, { entryClass: wasChosen, byClass: Float64Array.of(0, -1), emptyCost: 0 });
  }
  return { matching: stages.network.matching(), certificate };
}
