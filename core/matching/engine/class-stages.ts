/**
 * A series of stages, each of which gives a cost to the entry arcs of one class. The series keeps one pseudoflow, so
 * that a stage reads only the arcs of its class, those of the titles that get a price, and what the solver searches.
 *
 * Between stages all prices are zero, and an arc's cost is one of three:
 *
 *   0           The optima so far leave its flow open.
 *   Infinity    It must stay unused, or its class has not joined the network yet.
 *   -Infinity   It must stay in use.
 *
 * `close` removes the arcs of infinite cost, which takes a pass over the whole network.
 */
import type { IncomingArcs } from "./incoming-arcs.ts";
import { type Network, NO_ENTRY } from "./network.ts";
import { NONE, type Pseudoflow } from "./pseudoflow.ts";
import { pricedTitles, type Stages } from "./stages.ts";
import type { Classes } from "./value-classes.ts";

export class ClassStages {
  /** How many arcs `fixArcs` and `forbid` have fixed since `open`. */
  fixedArcs = 0;
  private readonly stages: Stages;
  private readonly network: Network;
  private readonly pseudoflow: Pseudoflow;
  private readonly incoming: IncomingArcs;
  private readonly entryClass: Int32Array;
  /** The arcs of a class form a linked list. */
  private readonly firstOfClass: Int32Array;
  private readonly nextOfClass: Int32Array;
  /** By a customer's first unit: the last step that read their whole list. */
  private readonly scannedIn: Int32Array;
  private step = 0;
  /** Of the present stage: the arcs with a cost, the titles with a price, and the nodes whose inflow it has changed. */
  private arcs: number[] = [];
  private priced: number[] = [];
  private changed: number[] = [];

  constructor(stages: Stages, { entryClass, lastClass }: Classes) {
    const { network, solver } = stages;
    this.stages = stages;
    this.network = network;
    this.pseudoflow = solver.pseudoflow;
    this.incoming = solver.incoming;
    this.entryClass = entryClass;
    this.firstOfClass = new Int32Array(lastClass + 1);
    this.nextOfClass = new Int32Array(network.head.length);
    this.scannedIn = new Int32Array(network.totalSupply);
  }

  /** Begins a series for the classes from `first` to `last`. Until its stage, an arc of theirs has `waitingCost`. */
  open(first: number, last: number, waitingCost: number): void {
    const { network, pseudoflow } = this;
    this.firstOfClass.fill(NONE, first, last + 1);
    this.linkClasses(first, last, waitingCost);
    for (let title = 0; title < network.sink; title++)
      pseudoflow.minPrice[title] = network.mustSaturate[title] === 1 ? -Infinity : 0;
    pseudoflow.adoptFlow();
    this.incoming.collect(network);
    this.fixedArcs = 0;
  }

  private linkClasses(first: number, last: number, waitingCost: number): void {
    const { entryClass, firstOfClass, nextOfClass } = this;
    const { entry, cost, arcCount } = this.network;
    cost.fill(0, 0, arcCount);
    for (let arc = arcCount - 1; arc >= 0; arc--) {
      const own = entry[arc] === NO_ENTRY ? 0 : entryClass[entry[arc]];
      if (own < first || own > last) continue;
      cost[arc] = waitingCost;
      nextOfClass[arc] = firstOfClass[own];
      firstOfClass[own] = arc;
    }
  }

  arcsOf(level: number, isWanted: (arc: number) => boolean): number[] {
    const arcs: number[] = [];
    for (let arc = this.firstOfClass[level]; arc !== NONE; arc = this.nextOfClass[arc])
      if (isWanted(arc)) arcs.push(arc);
    return arcs;
  }

  /** Whether the arc's customer may still leave a slot empty. */
  hasEmptyArc(arc: number): boolean {
    const { arcStart, entry, cost } = this.network;
    const first = arcStart[this.pseudoflow.unitCustomer[this.firstUnitOf(arc)]];
    return entry[first] === NO_ENTRY && cost[first] === 0;
  }

  /** The arcs must be unused. */
  forbid(arcs: number[]): void {
    for (let i = 0; i < arcs.length; i++) this.fix(arcs[i]);
  }

  /**
   * Finds an optimum in which `arcs` have `cost`, and records its prices. `fixArcs` or `close` must follow. A cold start
   * is from a price of 1 on `likelyPriced`. `wasChosen` has the entries to prefer in a warm start.
   */
  optimise(level: number, arcs: number[], cost: number, likelyPriced: number[] = [], wasChosen?: Uint8Array): void {
    const { stages, pseudoflow } = this;
    const { price, sinkResidual } = pseudoflow;
    if (stages.isWarm) price.set(stages.startPrices(level));
    else for (const title of likelyPriced) price[title] = 1;
    this.arcs = arcs;
    this.priced = stages.isWarm ? pricedTitles(price) : likelyPriced;
    this.changed = this.priced.slice();
    for (const title of this.priced) pseudoflow.pushToSink(title, sinkResidual[title]);
    for (let i = 0; i < arcs.length; i++) this.setCost(arcs[i], cost);

    this.visitChangedArcs(false);
    for (let i = 0; i < arcs.length; i++) this.fillEmptySlot(arcs[i], wasChosen);
    if (!this.balanceSinkArcs()) this.priced = pricedTitles(stages.solver.removeExcesses(true));
    stages.record(level, this.priced, price);
  }

  /** How many arcs `fixArcs` would visit. */
  get changedArcs(): number {
    const { start } = this.incoming;
    return this.priced.reduce((sum, title) => sum + start[title + 1] - start[title], this.arcs.length);
  }

  /** Restricts the network to the stage's optima, as `Network.fixArcs` does, but leaves the fixed arcs in their lists. */
  fixArcs(): void {
    const { arcs, pseudoflow } = this;
    this.visitChangedArcs(true);
    for (let i = 0; i < arcs.length; i++) if (Number.isFinite(this.network.cost[arcs[i]])) this.setCost(arcs[i], 0);
    for (const title of this.priced) {
      pseudoflow.price[title] = 0;
      pseudoflow.minPrice[title] = -Infinity;
    }
  }

  /** Ends the series, and restricts the network to its optima. */
  close(): void {
    this.network.fixArcs(this.pseudoflow.price);
  }

  /** Visits the arcs whose cost plus price may not be zero. */
  private visitChangedArcs(isSolved: boolean): void {
    const { arcs, priced } = this;
    const { start, place } = this.incoming;
    this.step++;
    for (let i = 0; i < arcs.length; i++) this.visit(place[arcs[i]], this.network.head[arcs[i]], isSolved);
    for (let i = 0; i < priced.length; i++) {
      for (let at = start[priced[i]]; at < start[priced[i] + 1]; at++) this.visit(at, priced[i], isSolved);
    }
  }

  /** An arc that has not changed has a cost plus price of zero, so a customer whose own price is zero needs no scan. */
  private visit(at: number, title: number, isSolved: boolean): void {
    const { incoming, pseudoflow, scannedIn, step } = this;
    const first = incoming.firstUnit[at];
    if (scannedIn[first] === step || !Number.isFinite(incoming.cost[at])) return;
    const pricedCost = incoming.cost[at] + pseudoflow.price[title];
    if (pseudoflow.pricedCost(pseudoflow.dearestUnit(first)) !== 0 || (pricedCost < 0 && !isSolved)) {
      scannedIn[first] = step;
      if (isSolved) this.fixList(first);
      else this.moveToCheapest(first);
    } else if (isSolved && pricedCost !== 0) this.fix(incoming.arc[at]);
  }

  /** Restores the optimality condition for one customer. Among equal arcs, a unit takes the least overloaded head. */
  private moveToCheapest(first: number): void {
    const { pseudoflow } = this;
    const { price, excess, sinkResidual } = pseudoflow;
    const { arcStart, head, flow, cost } = this.network;
    const c = pseudoflow.unitCustomer[first];
    for (;;) {
      const unit = pseudoflow.dearestUnit(first);
      let least = pseudoflow.pricedCost(unit);
      let best = NONE;
      let leastOverload = -Infinity;
      for (let arc = arcStart[c], end = arcStart[c + 1]; arc < end; arc++) {
        const to = head[arc];
        if (cost[arc] + price[to] > least || flow[arc] === 1) continue;
        if (cost[arc] + price[to] === least && excess[to] - sinkResidual[to] >= leastOverload) continue;
        best = arc;
        least = cost[arc] + price[to];
        leastOverload = excess[to] - sinkResidual[to];
      }
      if (best === NONE) return;
      this.reroute(unit, best);
    }
  }

  /** Takes an admissible arc in place of an empty one, where that is likely to spare the solver a search. */
  private fillEmptySlot(arc: number, wasChosen: Uint8Array | undefined): void {
    const { pseudoflow } = this;
    const { head, entry, flow, cost, sink } = this.network;
    if (flow[arc] === 1 || cost[arc] + pseudoflow.price[head[arc]] !== 0) return;
    if (wasChosen ? wasChosen[entry[arc]] === 0 : pseudoflow.excess[head[arc]] >= 0) return;
    const unit = pseudoflow.dearestUnit(this.firstUnitOf(arc));
    if (pseudoflow.unitHead[unit] === sink) this.reroute(unit, arc);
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
      isBalanced &&= excess[title] === 0;
    }
    return isBalanced;
  }

  private fixList(first: number): void {
    const { pseudoflow } = this;
    const { arcStart, head, cost } = this.network;
    const c = pseudoflow.unitCustomer[first];
    const customerPrice = pseudoflow.pricedCost(pseudoflow.dearestUnit(first));
    for (let arc = arcStart[c], end = arcStart[c + 1]; arc < end; arc++) {
      if (Number.isFinite(cost[arc]) && cost[arc] + pseudoflow.price[head[arc]] !== customerPrice) this.fix(arc);
    }
  }

  private fix(arc: number): void {
    this.setCost(arc, this.network.flow[arc] === 1 ? -Infinity : Infinity);
    this.fixedArcs++;
  }

  private setCost(arc: number, cost: number): void {
    this.pseudoflow.setCost(this.firstUnitOf(arc), arc, cost);
    this.incoming.cost[this.incoming.place[arc]] = cost;
  }

  private firstUnitOf(arc: number): number {
    return this.incoming.firstUnit[this.incoming.place[arc]];
  }
}
