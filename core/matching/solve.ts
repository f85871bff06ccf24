import type { Method } from "./algorithms.ts";
import { Choices } from "./engine/choices.ts";
import { lowerRanks, maximiseClasses, mostShipments, solveFair } from "./engine/profiles.ts";
import { Stages } from "./engine/stages.ts";
import { rankClasses, valueClasses } from "./engine/value-classes.ts";
import { maximiseValue } from "./engine/values.ts";
import { serveInOrder, serveStably } from "./greedy.ts";
import { type Market, toFlags } from "./market.ts";
import { type Checkpoint, SHIPMENTS_LEVEL, type Solution } from "./solution.ts";

const UNCHANGED_LEVEL = -2;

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
  if (algorithm === "order" || algorithm === "stable") {
    const matching =
      algorithm === "order" ? serveInOrder(market, method, earlier?.matching) : serveStably(market, earlier?.matching);
    return { matching, certificate: { levels: [] } };
  }

  const earlierFlags = earlier && toFlags(market, earlier.matching);
  const stages =
    algorithm === "fair"
      ? solveFair(market, earlier, checkpoint)
      : new Stages(new Choices(market, earlierFlags), earlier?.certificate, checkpoint);
  let valuePrices: bigint[] | undefined;
  if (algorithm === "rank-maximal") maximiseClasses(stages, rankClasses(market));
  if (algorithm === "weighted-rank-maximal") maximiseClasses(stages, valueClasses(market));
  if (algorithm === "max-weight") {
    valuePrices = maximiseValue(market, stages.choices, k, earlier?.certificate.valuePrices, checkpoint);
  }
  if (algorithm === "max-weight" || algorithm === "max-cardinality") stages.run(SHIPMENTS_LEVEL, mostShipments(market));
  if (algorithm === "max-cardinality") lowerRanks(market, stages);

  const certificate = { valuePrices, levels: [...stages.levels] };
  if (earlierFlags) {
    stages.optimise(UNCHANGED_LEVEL, { entryClass: earlierFlags, byClass: Float64Array.of(0, -1), withoutCost: 0 });
  }
  return { matching: stages.choices.matching(), certificate };
}
