import { type Dijkstra, DONE } from "./dijkstra.ts";
import { IncomingArcs } from "./incoming-arcs.ts";
import type { Pseudoflow } from "./pseudoflow.ts";

/** In `neighbourLabel`, this means that the search ended before it found an admissible arc for the unit. */
export const UNKNOWN = -1;

/**
 * Dijkstra's search backward from the deficits, over the residual network with reduced costs as lengths. Prices
 * then rise until every excess has an admissible path to a deficit.
 */
export class BackwardSearch {
  readonly incoming: IncomingArcs;
  /** By unit: the label of a node that it was found to have an admissible arc to. Push-relabel uses it as a hint. */
  readonly neighbourLabel: Int32Array;
  private readonly pseudoflow: Pseudoflow;
  private readonly dijkstra: Dijkstra;
  /**
   * By a customer's first unit: the least known sum of cost, head's price and head's distance over their unused
   * arcs.
   */
  private readonly bestPathCost: Float64Array;
  private readonly filtered: Int32Array;

  constructor(pseudoflow: Pseudoflow, dijkstra: Dijkstra) {
    const { network } = pseudoflow;
    this.pseudoflow = pseudoflow;
    this.dijkstra = dijkstra;
    this.incoming = new IncomingArcs(network);
    this.bestPathCost = new Float64Array(network.totalSupply);
    this.filtered = new Int32Array(network.totalSupply + 1);
    this.neighbourLabel = new Int32Array(network.totalSupply);
  }

  raisePrices(): void {
    const { pseudoflow, dijkstra } = this;
    this.bestPathCost.fill(Infinity, 0, pseudoflow.unitCount);
    this.neighbourLabel.fill(UNKNOWN, 0, pseudoflow.unitCount);
    dijkstra.start(1);
    this.search();
    dijkstra.updatePrices(pseudoflow.price);
  }

  private search(): void {
    const { pseudoflow, dijkstra } = this;
    const { sink } = pseudoflow.network;
    for (let node = dijkstra.next(); node !== DONE; node = dijkstra.next()) {
      if (node === sink) this.relaxArcsToSink();
      else dijkstra.relax(sink, dijkstra.distance[node] + pseudoflow.reducedCostFromSink(node), node);
      this.relaxArcsTo(node);
    }
  }

  private relaxArcsToSink(): void {
    const { dijkstra } = this;
    const { sinkResidual, network } = this.pseudoflow;
    for (let title = 0; title < network.sink; title++) {
      if (sinkResidual[title] > 0) dijkstra.relax(title, dijkstra.distance[network.sink], network.sink);
    }
  }

  /**
   * Collects the incoming arcs that improve their customer's best path, and returns their number. The loop's body
   * has no branch, so that the processor can overlap its scattered reads.
   */
  private filterArcs(to: number, base: number): number {
    const { bestPathCost, filtered } = this;
    const { start, firstUnit, cost } = this.incoming;
    let count = 0;
    for (let at = start[to], end = start[to + 1]; at < end; at++) {
      filtered[count] = at;
      count += +(base + cost[at] < bestPathCost[firstUnit[at]]);
    }
    return count;
  }

  /** Whether a customer's cheapest unused empty arc costs more than `arcCost`. Their empty arcs are in order of cost. */
  private emptyArcsAreFull(firstUnit: number, arcCost: number): boolean {
    const { network, unitCustomer } = this.pseudoflow;
    const { arcStart, head, flow, cost, sink } = network;
    const c = unitCustomer[firstUnit];
    let arc = arcStart[c];
    while (arc < arcStart[c + 1] && head[arc] === sink && flow[arc] === 1) arc++;
    return arc < arcStart[c + 1] && head[arc] === sink && cost[arc] > arcCost;
  }

  private relaxArcsTo(to: number): void {
    const { bestPathCost, neighbourLabel, dijkstra, filtered } = this;
    const { distance } = dijkstra;
    const { firstUnit, cost } = this.incoming;
    const { price, unitsEnd, unitHead, unitCost } = this.pseudoflow;
    const base = distance[to] + price[to];
    const label = dijkstra.label[to];
    // An entry arc that carries flow is saturated. A customer has several arcs to the sink, so those need their own test.
    const isSink = to === this.pseudoflow.network.sink;
    const excludedHead = isSink ? -1 : to;
    for (let i = 0, count = this.filterArcs(to, base); i < count; i++) {
      const first = firstUnit[filtered[i]];
      const pathCost = base + cost[filtered[i]];
      const last = unitsEnd[first];
      let unit = first;
      while (unit < last && unitHead[unit] !== excludedHead) unit++;
      if (unit < last || (isSink && this.emptyArcsAreFull(first, cost[filtered[i]]))) continue;
      bestPathCost[first] = pathCost;
      for (unit = first; unit < last; unit++) {
        const from = unitHead[unit];
        const length = pathCost - unitCost[unit] - price[from];
        if (length > distance[from] || from === to) continue;
        neighbourLabel[unit] = label;
        if (length < distance[from]) dijkstra.relax(from, length, to);
      }
    }
  }
}
