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
import { LocalRepair } from "./local-repair.ts";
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
  private readonly repair: LocalRepair;
  private readonly entryClass: Int32Array;
  /** The arcs of a class form a linked list. */
  private readonly firstOfClass: Int32Array;
  private readonly nextOfClass: Int32Array;
  /** By a customer's first unit: the last stage that fixed their whole list. */
  private readonly fixedIn: Int32Array;
  private stage = 0;
  /** Of the present stage: the arcs with a cost, and the titles with a price. */
  private arcs: number[] = [];
  private priced: number[] = [];

  constructor(stages: Stages, { entryClass, lastClass }: Classes) {
    const { network, solver } = stages;
    this.stages = stages;
    this.network = network;
    this.pseudoflow = solver.pseudoflow;
    this.incoming = solver.incoming;
    this.repair = new LocalRepair(solver.pseudoflow, solver.incoming);
    this.entryClass = entryClass;
    this.firstOfClass = new Int32Array(lastClass + 1);
    this.nextOfClass = new Int32Array(network.head.length);
    this.fixedIn = new Int32Array(network.totalSupply);
  }

  /** Begins a series for the classes from `first` to `last`. Until its stage, an arc of theirs has `waitingCost`. */
  open(first: number, last: number, waitingCost: number): void {
    this.stages.solver.checkpoint();
    this.firstOfClass.fill(NONE, first, last + 1);
    this.linkClasses(first, last, waitingCost);
    this.setMinPrices();
    this.pseudoflow.adoptFlow();
    this.incoming.collect(this.network);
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

  private setMinPrices(): void {
    const { sink, mustSaturate } = this.network;
    for (let title = 0; title < sink; title++) this.pseudoflow.minPrice[title] = mustSaturate[title] ? -Infinity : 0;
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
    const first = arcStart[this.pseudoflow.unitCustomer[this.incoming.firstUnitOf(arc)]];
    return entry[first] === NO_ENTRY && cost[first] === 0;
  }

  /** The arcs must be unused. */
  forbid(arcs: number[]): void {
    for (let i = 0; i < arcs.length; i++) this.fix(arcs[i]);
  }

  /**
   * Finds an optimum in which `arcs` have `cost`, and records its prices. `fixArcs` or `close` must follow. A cold start
   * prices `likelyPriced` so as to cancel that cost. `wasChosen` has the entries to prefer in a warm start.
   */
  optimise(level: number, arcs: number[], cost: number, likelyPriced: number[] = [], wasChosen?: Uint8Array): void {
    const { stages } = this;
    const { price } = this.pseudoflow;
    if (stages.isWarm) price.set(stages.startPrices(level));
    else for (const title of likelyPriced) price[title] = -cost;
    this.stage++;
    this.arcs = arcs;
    this.priced = stages.isWarm ? pricedTitles(price) : likelyPriced;
    this.setCosts(cost, true);
    if (!this.repair.run(arcs, this.priced, wasChosen)) this.priced = pricedTitles(stages.solver.removeExcesses(true));
    stages.record(level, this.priced, price);
  }

  /** How many arcs `fixArcs` would visit. */
  get changedArcs(): number {
    const { start } = this.incoming;
    return this.priced.reduce((sum, title) => sum + start[title + 1] - start[title], this.arcs.length);
  }

  /** Restricts the network to the stage's optima, as `Network.fixArcs` does, but leaves the fixed arcs in their lists. */
  fixArcs(): void {
    this.fixClassArcs();
    this.fixArcsToPriced();
    this.setCosts(0, false);
    for (const title of this.priced) {
      this.pseudoflow.price[title] = 0;
      this.pseudoflow.minPrice[title] = -Infinity;
    }
  }

  /** Ends the series, and restricts the network to its optima. */
  close(): void {
    this.network.fixArcs(this.pseudoflow.price);
  }

  private fixClassArcs(): void {
    const { arcs } = this;
    for (let i = 0; i < arcs.length; i++) this.fixIfDecided(arcs[i]);
  }

  private fixArcsToPriced(): void {
    const { priced } = this;
    const { start, arc } = this.incoming;
    for (let i = 0; i < priced.length; i++) {
      for (let at = start[priced[i]]; at < start[priced[i] + 1]; at++) this.fixIfDecided(arc[at]);
    }
  }

  /** Every other arc has a cost plus price of zero, so it is decided only if its customer's price is not zero. */
  private fixIfDecided(arc: number): void {
    const { pseudoflow } = this;
    const { cost, arcStart } = this.network;
    if (!Number.isFinite(cost[arc])) return;
    const first = this.incoming.firstUnitOf(arc);
    if (this.fixedIn[first] === this.stage) return;
    const customerPrice = pseudoflow.pricedCost(pseudoflow.dearestUnit(first));
    const c = pseudoflow.unitCustomer[first];
    if (customerPrice === 0) this.fixUnlessAt(0, arc, arc + 1);
    else {
      this.fixedIn[first] = this.stage;
      this.fixUnlessAt(customerPrice, arcStart[c], arcStart[c + 1]);
    }
  }

  private fixUnlessAt(customerPrice: number, from: number, end: number): void {
    const { head, cost } = this.network;
    for (let arc = from; arc < end; arc++) {
      if (Number.isFinite(cost[arc]) && cost[arc] + this.pseudoflow.price[head[arc]] !== customerPrice) this.fix(arc);
    }
  }

  private fix(arc: number): void {
    this.setCost(arc, this.network.flow[arc] === 1 ? -Infinity : Infinity);
    this.fixedArcs++;
  }

  private setCosts(cost: number, includesInfinite: boolean): void {
    const { arcs } = this;
    for (let i = 0; i < arcs.length; i++) {
      if (Number.isFinite(this.network.cost[arcs[i]]) || includesInfinite) this.setCost(arcs[i], cost);
    }
  }

  private setCost(arc: number, cost: number): void {
    this.network.cost[arc] = this.incoming.cost[this.incoming.place[arc]] = cost;
    if (this.network.flow[arc] === 1) this.pseudoflow.copyCost(this.incoming.firstUnitOf(arc), arc);
  }
}
