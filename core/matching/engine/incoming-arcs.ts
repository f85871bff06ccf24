import type { Network } from "./network.ts";

/** The customers' arcs grouped by head, so that a node's incoming arcs are read sequentially. */
export class IncomingArcs {
  /** By node: the place of its first incoming arc. */
  readonly start: Int32Array;
  /** By place: the first unit of the arc's customer, and the arc's cost. The backward search reads only these two. */
  readonly firstUnit: Int32Array;
  readonly cost: Float64Array;
  /** By place, and the reverse. */
  readonly arc: Int32Array;
  readonly place: Int32Array;

  constructor({ sink, head }: Network) {
    this.start = new Int32Array(sink + 3);
    this.firstUnit = new Int32Array(head.length);
    this.cost = new Float64Array(head.length);
    this.arc = new Int32Array(head.length);
    this.place = new Int32Array(head.length);
  }

  firstUnitOf(arc: number): number {
    return this.firstUnit[this.place[arc]];
  }

  /** Groups the arcs by a counting sort, which keeps a node's count at `start[node + 2]` and its cursor one lower. */
  collect(network: Network): void {
    this.start.fill(0);
    this.count(network);
    accumulate(this.start);
    this.placeAll(network);
  }

  private count({ arcCount, head }: Network): void {
    const { start } = this;
    for (let arc = 0; arc < arcCount; arc++) start[head[arc] + 2]++;
  }

  private placeAll(network: Network): void {
    for (let c = 0, unit = 0; c < network.customerCount; unit += network.supply[c++]) this.placeList(network, c, unit);
  }

  private placeList({ arcStart, head, cost }: Network, c: number, unit: number): void {
    const { start, firstUnit, place } = this;
    for (let arc = arcStart[c], end = arcStart[c + 1]; arc < end; arc++) {
      const at = start[head[arc] + 1]++;
      firstUnit[at] = unit;
      this.cost[at] = cost[arc];
      this.arc[at] = arc;
      place[arc] = at;
    }
  }
}

export function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}
