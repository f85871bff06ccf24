import { Heap } from "./heap.ts";

export const DONE = -1;

/**
 * The state of Dijkstra's algorithm, for both directions of search. The sources are the nodes whose excess has one
 * sign, and the search ends once it has settled all the targets, whose excess has the other. Most arcs on its paths
 * have a reduced cost of zero, and those bypass the heap.
 */
export class Dijkstra {
  readonly distance: Float64Array;
  /** By node: the number of arcs on its shortest path. Push-relabel takes these as its initial distance labels. */
  readonly label: Int32Array;
  private readonly excess: Int32Array;
  /** The nodes whose distance is final, in the order in which they are scanned. Other reached nodes are in `heap`. */
  private readonly settled: Int32Array;
  private readonly heap: Heap;
  private settledCount = 0;
  private scanned = 0;
  private targetSign = 1;
  private targetsLeft = 0;

  constructor(excess: Int32Array) {
    this.excess = excess;
    this.distance = new Float64Array(excess.length);
    this.label = new Int32Array(excess.length);
    this.settled = new Int32Array(excess.length);
    this.heap = new Heap(this.distance);
  }

  /** Starts a search from every node whose excess has the sign opposite to `targetSign`. */
  start(targetSign: 1 | -1): void {
    this.reset(targetSign, 0);
    for (let node = 0; node < this.excess.length; node++) this.classify(node);
  }

  /** Starts a search from one node with an excess. It has no targets, so the caller decides when to stop. */
  startAt(node: number): void {
    this.reset(-1, this.excess.length);
    this.classify(node);
  }

  private reset(targetSign: 1 | -1, targets: number): void {
    this.distance.fill(Infinity);
    this.heap.clear();
    this.targetSign = targetSign;
    this.targetsLeft = targets;
    this.settledCount = this.scanned = 0;
  }

  private classify(node: number): void {
    const sign = Math.sign(this.excess[node]);
    if (sign === this.targetSign) this.targetsLeft++;
    if (sign !== -this.targetSign) return;
    this.distance[node] = this.label[node] = 0;
    this.settled[this.settledCount++] = node;
  }

  /** Returns the next node to scan, or DONE. */
  next(): number {
    while (this.targetsLeft > 0 && this.scanned === this.settledCount) this.settleNearest();
    return this.targetsLeft > 0 ? this.settled[this.scanned++] : DONE;
  }

  private settleNearest(): void {
    const { heap, distance } = this;
    if (heap.size === 0)
      throw new Error("The flow problem is infeasible: a node with excess has no residual path to a deficit.");
    const radius = distance[heap.least];
    // A node that was settled through an arc of zero length may still be at the top of the heap. It is skipped.
    const isNew = radius > distance[this.settled[this.settledCount - 1]];
    for (; heap.size > 0 && distance[heap.least] === radius; heap.dropLeast()) if (isNew) this.settle(heap.least);
  }

  private settle(node: number): void {
    this.settled[this.settledCount++] = node;
    this.targetsLeft -= Math.sign(this.excess[node]) === this.targetSign ? 1 : 0;
  }

  /** Lowers a node's distance to `length` if that is shorter. `via` is the node that is being scanned. */
  relax(node: number, length: number, via: number): void {
    const { distance } = this;
    if (length >= distance[node]) return;
    const isInHeap = distance[node] !== Infinity;
    distance[node] = length;
    this.label[node] = this.label[via] + 1;
    if (length === distance[via]) this.settle(node);
    if (isInHeap || length > distance[via]) this.heap.update(node);
  }

  /** The label of the last node scanned. It stands in for the labels that a search which stopped early did not find. */
  get lastScannedLabel(): number {
    return this.label[this.settled[Math.max(0, this.scanned - 1)]];
  }

  /**
   * Changes each price by its node's distance, capped at the greatest settled distance. That makes the shortest
   * paths admissible, and leaves no reduced cost negative.
   */
  updatePrices(price: Float64Array): void {
    const { distance, label, targetSign } = this;
    const radius = distance[this.settled[this.settledCount - 1]];
    // Unsettled nodes get a low estimate, so that push-relabel may still try them.
    const unsettledLabel = this.lastScannedLabel + 2;
    for (let node = 0; node < price.length; node++) {
      label[node] = distance[node] > radius ? unsettledLabel : label[node];
      price[node] += targetSign * Math.min(distance[node], radius);
    }
  }
}
