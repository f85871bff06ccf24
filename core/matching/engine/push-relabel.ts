import { UNKNOWN } from "./backward-search.ts";
import { NONE, type Pseudoflow } from "./pseudoflow.ts";

/** The label of a node from which no admissible path to a deficit is known. */
const UNREACHABLE = 2 ** 30 - 1;

/**
 * Push-relabel on the admissible arcs, at fixed prices. An active node, which is one with an excess, pushes it to
 * nodes with lower distance labels. When it has no such arc left, it is relabelled. The initial labels come from
 * the backward search, and are estimates: a wrong one costs time, but cannot break the optimality condition.
 */
export class PushRelabel {
  private readonly pseudoflow: Pseudoflow;
  private readonly label: Int32Array;
  private readonly neighbourLabel: Int32Array;
  /** By node: the next unit to try (the textbook's current arc), and the lowest label among the neighbours skipped. */
  private readonly currentUnit: Int32Array;
  private readonly minSkippedLabel: Int32Array;
  private currentSinkArc = 0;
  private lastScannedLabel = 0;
  private active: number[] = [];
  private workLeft = 0;

  constructor(pseudoflow: Pseudoflow, label: Int32Array, neighbourLabel: Int32Array) {
    this.neighbourLabel = neighbourLabel;
    this.pseudoflow = pseudoflow;
    this.label = label;
    this.currentUnit = new Int32Array(label.length);
    this.minSkippedLabel = new Int32Array(label.length);
  }

  run(excessNodes: number[], lastScannedLabel: number): void {
    const { network, firstUnit, unitCount } = this.pseudoflow;
    this.currentUnit.set(firstUnit);
    this.minSkippedLabel.fill(UNREACHABLE);
    this.currentSinkArc = 0;
    this.lastScannedLabel = lastScannedLabel;
    // After about one scan of every unit, a new search gives better labels than more relabelling would.
    this.workLeft = unitCount + network.sink;
    // The highest labels go first, so that excesses merge on their way and move on in one pass.
    this.active = excessNodes.sort((a, b) => this.label[b] - this.label[a]);
    while (this.active.length > 0) {
      const pass = this.active;
      this.active = [];
      for (let i = 0; i < pass.length; i++) this.discharge(pass[i]);
    }
  }

  private discharge(from: number): void {
    const { pseudoflow, label, neighbourLabel, minSkippedLabel } = this;
    const { excess, sinkResidual, nextUnit, network } = pseudoflow;
    if (sinkResidual[from] > 0 && this.hasLowerLabel(network.sink, from)) {
      this.pushToSink(from, Math.min(sinkResidual[from], excess[from]), network.sink);
    }
    let unit = this.currentUnit[from];
    while (unit !== NONE && excess[from] > 0) {
      const next = nextUnit[unit];
      if (neighbourLabel[unit] === UNKNOWN) neighbourLabel[unit] = this.lastScannedLabel + 1;
      if (neighbourLabel[unit] < label[from]) this.push(unit, from);
      if (neighbourLabel[unit] < minSkippedLabel[from] && pseudoflow.unitHead[unit] === from)
        minSkippedLabel[from] = neighbourLabel[unit];
      this.workLeft--;
      unit = next;
    }
    this.currentUnit[from] = unit;
    if (from === network.sink) this.pushFromSink();
    if (excess[from] > 0) this.relabel(from);
  }

  private hasLowerLabel(to: number, from: number): boolean {
    const { label, minSkippedLabel } = this;
    if (label[to] < label[from]) return true;
    if (label[to] < minSkippedLabel[from]) minSkippedLabel[from] = label[to];
    return false;
  }

  /**
   * Reroutes a unit along an admissible arc to a lower label, if it has one. It takes the first head that can
   * absorb the unit, or else the head whose excess less its residual capacity is least.
   */
  private push(unit: number, from: number): void {
    const { pseudoflow, label } = this;
    const { price, excess, sinkResidual } = pseudoflow;
    const { head, cost, flow, arcStart } = pseudoflow.network;
    const c = pseudoflow.unitCustomer[unit];
    const currentCost = pseudoflow.unitCost[unit] + price[from];
    let minLabel = UNREACHABLE;
    let best = NONE;
    let leastOverload = UNREACHABLE;
    for (let arc = arcStart[c], end = arcStart[c + 1]; arc < end && leastOverload >= 0; arc++) {
      const to = head[arc];
      if (cost[arc] + price[to] !== currentCost || flow[arc] === 1 || to === from) continue;
      minLabel = Math.min(minLabel, label[to]);
      if (label[to] >= label[from] || excess[to] - sinkResidual[to] >= leastOverload) continue;
      best = arc;
      leastOverload = excess[to] - sinkResidual[to];
    }
    this.neighbourLabel[unit] = minLabel;
    if (best === NONE) return;
    pseudoflow.reroute(unit, best);
    if (excess[head[best]] === 1) this.active.push(head[best]);
  }

  /** Pushes the sink's excess back to titles, along the reverses of their sink arcs. */
  private pushFromSink(): void {
    const { excess, sinkResidual, network } = this.pseudoflow;
    const { sink, capacity } = network;
    for (; this.currentSinkArc < sink && excess[sink] > 0; this.currentSinkArc++, this.workLeft--) {
      const title = this.currentSinkArc;
      if (
        sinkResidual[title] === capacity[title] ||
        this.pseudoflow.reducedCostFromSink(title) > 0 ||
        !this.hasLowerLabel(title, sink)
      )
        continue;
      this.pushToSink(title, -Math.min(capacity[title] - sinkResidual[title], excess[sink]), title);
    }
  }

  private pushToSink(title: number, copies: number, receiver: number): void {
    const { excess } = this.pseudoflow;
    const wasActive = excess[receiver] > 0;
    this.pseudoflow.pushToSink(title, copies);
    if (!wasActive && excess[receiver] > 0) this.active.push(receiver);
  }

  private relabel(node: number): void {
    const { firstUnit, network } = this.pseudoflow;
    if (this.workLeft < 0 || this.label[node] >= UNREACHABLE) return;
    this.label[node] = Math.min(UNREACHABLE, Math.max(this.label[node], this.minSkippedLabel[node]) + 1);
    if (this.label[node] === UNREACHABLE) return;
    this.minSkippedLabel[node] = UNREACHABLE;
    this.currentUnit[node] = firstUnit[node];
    if (node === network.sink) this.currentSinkArc = 0;
    this.active.push(node);
  }
}
