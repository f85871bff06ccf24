import type { IncomingArcs } from "./incoming-arcs.ts";
import type { Network } from "./network.ts";
import { NONE, type Pseudoflow } from "./pseudoflow.ts";

/**
 * Restores a pseudoflow's optimality condition after a few costs and prices have changed from zero. It reads only the
 * arcs that changed, and the lists of the customers who may have to move.
 */
export class LocalRepair {
  private readonly network: Network;
  private readonly pseudoflow: Pseudoflow;
  private readonly incoming: IncomingArcs;
  /** The nodes whose excess has changed. */
  private changed: number[] = [];

  constructor(pseudoflow: Pseudoflow, incoming: IncomingArcs) {
    this.network = pseudoflow.network;
    this.pseudoflow = pseudoflow;
    this.incoming = incoming;
  }

  /**
   * `arcs` have a new cost, and `priced` are the titles with a price. In a warm start, `wasChosen` has the entries to
   * prefer. Returns whether the result is a flow, with no excess left for the solver.
   */
  run(arcs: number[], priced: number[], wasChosen: Uint8Array | undefined): boolean {
    this.changed = priced.slice();
    this.checkArcsTo(priced);
    this.checkArcs(arcs);
    if (priced.length > 0) this.fillEmptySlots(arcs, wasChosen);
    return this.balanceSinkArcs();
  }

  private checkArcsTo(priced: number[]): void {
    const { pseudoflow } = this;
    const { start, arc } = this.incoming;
    for (let i = 0; i < priced.length; i++) {
      pseudoflow.pushToSink(priced[i], pseudoflow.sinkResidual[priced[i]]);
      for (let at = start[priced[i]]; at < start[priced[i] + 1]; at++) this.check(arc[at]);
    }
  }

  private checkArcs(arcs: number[]): void {
    for (let i = 0; i < arcs.length; i++) this.check(arcs[i]);
  }

  /** A customer is still optimal if no arc in use has a cost plus price above zero, and no unused arc has one below. */
  private check(arc: number): void {
    const { cost, head, flow } = this.network;
    const pricedCost = cost[arc] + this.pseudoflow.price[head[arc]];
    if (flow[arc] === 1 ? pricedCost > 0 : pricedCost < 0) this.moveToCheapest(this.incoming.firstUnitOf(arc));
  }

  private moveToCheapest(first: number): void {
    for (;;) {
      const unit = this.pseudoflow.dearestUnit(first);
      const arc = this.cheaperArc(unit);
      if (arc === NONE) return;
      this.reroute(unit, arc);
    }
  }

  /** Among the cheapest arcs, it takes the one whose head is least overloaded. */
  private cheaperArc(unit: number): number {
    const { price, excess, sinkResidual, unitCustomer } = this.pseudoflow;
    const { arcStart, head, flow, cost } = this.network;
    let least = this.pseudoflow.pricedCost(unit);
    let best = NONE;
    let leastOverload = 0;
    for (let arc = arcStart[unitCustomer[unit]], end = arcStart[unitCustomer[unit] + 1]; arc < end; arc++) {
      const to = head[arc];
      const pricedCost = cost[arc] + price[to];
      if (pricedCost > least || flow[arc] === 1) continue;
      const overload = excess[to] - sinkResidual[to];
      if (pricedCost === least && (best === NONE || overload >= leastOverload)) continue;
      best = arc;
      least = pricedCost;
      leastOverload = overload;
    }
    return best;
  }

  /** Takes admissible arcs in place of empty ones, where that is likely to spare the solver a search. */
  private fillEmptySlots(arcs: number[], wasChosen: Uint8Array | undefined): void {
    const { pseudoflow } = this;
    const { head, entry, flow, cost, sink } = this.network;
    for (let i = 0; i < arcs.length; i++) {
      const arc = arcs[i];
      if (flow[arc] === 1 || cost[arc] + pseudoflow.price[head[arc]] !== 0) continue;
      if (wasChosen ? wasChosen[entry[arc]] === 0 : pseudoflow.excess[head[arc]] >= 0) continue;
      const unit = pseudoflow.dearestUnit(this.incoming.firstUnitOf(arc));
      if (pseudoflow.unitHead[unit] === sink) this.reroute(unit, arc);
    }
  }

  private reroute(unit: number, arc: number): void {
    this.changed.push(this.pseudoflow.unitHead[unit], this.network.head[arc]);
    this.pseudoflow.reroute(unit, arc);
  }

  /** Lets the sink arcs of titles with no price follow their inflows. Returns whether that leaves no excess. */
  private balanceSinkArcs(): boolean {
    const { pseudoflow, changed } = this;
    const { price, minPrice, excess, sinkResidual } = pseudoflow;
    let isBalanced = true;
    for (let i = 0; i < changed.length; i++) {
      const title = changed[i];
      if (title === this.network.sink) continue;
      if (price[title] === minPrice[title]) pseudoflow.pushToSink(title, Math.min(excess[title], sinkResidual[title]));
      if (excess[title] !== 0) isBalanced = false;
    }
    return isBalanced;
  }
}
