import { type Dijkstra, DONE } from "./dijkstra.ts";
import { NONE, type Pseudoflow } from "./pseudoflow.ts";

/**
 * Dijkstra's search forward from the excesses. It is the mirror image of BackwardSearch, and helps when few nodes
 * have an excess and many have a deficit. Prices fall until every deficit is at the end of an admissible path from
 * an excess.
 */
export class ForwardSearch {
  private readonly pseudoflow: Pseudoflow;
  private readonly dijkstra: Dijkstra;
  /** By node: the node, unit and arc by which the shortest path reaches it. The unit is NONE for a sink arc. */
  private readonly parent: Int32Array;
  private readonly parentUnit: Int32Array;
  private readonly parentArc: Int32Array;

  constructor(pseudoflow: Pseudoflow, dijkstra: Dijkstra) {
    this.pseudoflow = pseudoflow;
    this.dijkstra = dijkstra;
    this.parent = new Int32Array(pseudoflow.price.length);
    this.parentUnit = new Int32Array(pseudoflow.price.length);
    this.parentArc = new Int32Array(pseudoflow.price.length);
  }

  /** Lowers the prices, and sends a unit to each deficit whose shortest path no other has used. */
  run(): void {
    const { excess, price } = this.pseudoflow;
    this.parentUnit.fill(NONE);
    this.dijkstra.start(-1);
    this.search();
    this.dijkstra.updatePrices(price);
    for (let node = 0; node < excess.length; node++) if (excess[node] < 0 && this.isReachable(node)) this.sendTo(node);
  }

  /** Whether the path to a node still starts at an excess, and none of its units has moved. */
  private isReachable(end: number): boolean {
    const { excess, unitHead, network } = this.pseudoflow;
    let node = end;
    for (; this.parentUnit[node] !== NONE; node = this.parent[node]) {
      if (unitHead[this.parentUnit[node]] !== this.parent[node] || network.flow[this.parentArc[node]] === 1)
        return false;
    }
    return excess[node] > 0;
  }

  private sendTo(end: number): void {
    for (let node = end; this.parentUnit[node] !== NONE; ) {
      this.pseudoflow.reroute(this.parentUnit[node], this.parentArc[node]);
      this.parentUnit[node] = NONE;
      node = this.parent[node];
    }
  }

  /**
   * Sends one unit of a title's excess along a shortest path to a deficit or to the sink. The search does not go
   * beyond the sink, so it usually reads only a small part of the network.
   */
  augment(source: number): void {
    const { pseudoflow, dijkstra } = this;
    const { excess, sinkResidual, network } = pseudoflow;
    this.parentUnit[source] = NONE;
    dijkstra.startAt(source);
    let end = dijkstra.next();
    for (; end !== network.sink && excess[end] >= 0 && sinkResidual[end] === 0; end = dijkstra.next())
      this.relaxArcsFrom(end);
    dijkstra.updatePrices(pseudoflow.price);
    if (excess[end] >= 0 && end !== network.sink) pseudoflow.pushToSink(end, 1);
    this.sendTo(end);
  }

  private search(): void {
    const { pseudoflow, dijkstra } = this;
    const { sink } = pseudoflow.network;
    for (let node = dijkstra.next(); node !== DONE; node = dijkstra.next()) {
      if (node === sink) this.relaxArcsFromSink();
      else if (pseudoflow.sinkResidual[node] > 0) this.relaxSinkArc(sink, dijkstra.distance[node], node);
      this.relaxArcsFrom(node);
    }
  }

  private relaxArcsFromSink(): void {
    const { pseudoflow, dijkstra } = this;
    const { sink } = pseudoflow.network;
    for (let title = 0; title < sink; title++)
      this.relaxSinkArc(title, dijkstra.distance[sink] + pseudoflow.reducedCostFromSink(title), sink);
  }

  private relaxSinkArc(to: number, length: number, from: number): void {
    if (length < this.dijkstra.distance[to]) this.parentUnit[to] = NONE;
    this.dijkstra.relax(to, length, from);
  }

  private relaxArcsFrom(from: number): void {
    const { dijkstra } = this;
    const { distance } = dijkstra;
    const { price, firstUnit, nextUnit, unitCost, unitCustomer } = this.pseudoflow;
    const { head, flow, cost, arcStart } = this.pseudoflow.network;
    for (let unit = firstUnit[from]; unit !== NONE; unit = nextUnit[unit]) {
      const offset = distance[from] - price[from] - unitCost[unit];
      for (let arc = arcStart[unitCustomer[unit]], end = arcStart[unitCustomer[unit] + 1]; arc < end; arc++) {
        const length = offset + cost[arc] + price[head[arc]];
        if (length >= distance[head[arc]] || flow[arc] === 1) continue;
        this.parent[head[arc]] = from;
        this.parentUnit[head[arc]] = unit;
        this.parentArc[head[arc]] = arc;
        dijkstra.relax(head[arc], length, from);
      }
    }
  }
}
