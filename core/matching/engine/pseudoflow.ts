import type { Network } from "./network.ts";

export const NONE = -1;
const HAD_FLOW = 1;
const ASSIGNED = 2;

/**
 * A pseudoflow and its prices. Each unit of a customer's supply is always on one of their arcs, so only the titles
 * and the sink can have an excess or a deficit.
 *
 * No residual arc has a negative reduced cost: each customer uses their cheapest arcs at the present prices, and a
 * title whose sink arc is not saturated is at its minimum price.
 */
export class Pseudoflow {
  readonly network: Network;
  /** By node: its potential. All start at 0, and only their differences from the sink's matter. */
  readonly price: Float64Array;
  /** By title: the cost of its sink arc, which is its lowest price relative to the sink's. */
  readonly minPrice: Float64Array;
  /** By title: the residual capacity of its sink arc. */
  readonly sinkResidual: Int32Array;
  /** By node: its inflow less its outflow or, for the sink, less the total supply. The excesses sum to zero. */
  readonly excess: Int32Array;

  /** A customer's units are consecutive. At the index of the first, this holds the index after the last. */
  readonly unitsEnd: Int32Array;
  /** The units that flow into a node form a doubly linked list. */
  readonly firstUnit: Int32Array;
  readonly nextUnit: Int32Array;
  private readonly previousUnit: Int32Array;
  readonly unitCustomer: Int32Array;
  /** By unit: the arc that it is on. The arc's head and cost are copied to save a look-up. */
  private readonly unitArc: Int32Array;
  readonly unitHead: Int32Array;
  readonly unitCost: Float64Array;

  unitCount = 0;

  constructor(network: Network) {
    const { sink, totalSupply } = network;
    this.network = network;
    this.minPrice = new Float64Array(sink);
    this.price = new Float64Array(sink + 1);
    this.sinkResidual = new Int32Array(sink + 1);
    this.excess = new Int32Array(sink + 1);
    this.firstUnit = new Int32Array(sink + 1);
    this.unitsEnd = new Int32Array(totalSupply);
    this.nextUnit = new Int32Array(totalSupply);
    this.previousUnit = new Int32Array(totalSupply);
    this.unitCustomer = new Int32Array(totalSupply);
    this.unitArc = new Int32Array(totalSupply);
    this.unitHead = new Int32Array(totalSupply);
    this.unitCost = new Float64Array(totalSupply);
  }

  /** Builds the initial pseudoflow, with all prices at zero and every unit on its customer's cheapest unused arc. */
  initialise(): void {
    this.clear();
    this.routeAll();
    this.fillSinkArcs();
  }

  /** Starts from the network's own flow, which must be optimal at prices of zero. */
  adoptFlow(): void {
    this.clear();
    this.adoptAll();
    this.fillSinkArcs();
  }

  private clear(): void {
    this.price.fill(0);
    this.excess.fill(0);
    this.firstUnit.fill(NONE);
    this.unitCount = 0;
  }

  private routeAll(): void {
    for (let c = 0; c < this.network.customerCount; c++) this.routeOnCheapest(c);
  }

  private adoptAll(): void {
    for (let c = 0; c < this.network.customerCount; c++) this.adoptUnits(c);
  }

  private adoptUnits(c: number): void {
    const { flow, arcStart, supply } = this.network;
    const end = this.unitCount + supply[c];
    this.unitsEnd[this.unitCount] = end;
    for (let arc = arcStart[c]; this.unitCount < end; arc++) {
      if (flow[arc] === 0) continue;
      this.unitCustomer[this.unitCount] = c;
      this.assign(this.unitCount++, arc);
    }
  }

  /** Among arcs of equal cost, one that already carried flow wins, and then the first. */
  private routeOnCheapest(c: number): void {
    const { flow, cost, arcStart } = this.network;
    const start = arcStart[c];
    const end = arcStart[c + 1];
    const first = this.unitCount;
    this.unitCount += this.network.supply[c];
    this.unitsEnd[first] = this.unitCount;
    for (let unit = first; unit < this.unitCount; unit++) {
      let best = NONE;
      let bestCost = Infinity;
      for (let arc = start; arc < end; arc++) {
        if (cost[arc] > bestCost || flow[arc] === ASSIGNED) continue;
        if (cost[arc] < bestCost || (flow[arc] === HAD_FLOW && flow[best] !== HAD_FLOW)) {
          best = arc;
          bestCost = cost[arc];
        }
      }
      flow[best] = ASSIGNED;
      this.unitCustomer[unit] = c;
      this.assign(unit, best);
    }
    for (let arc = start; arc < end; arc++) flow[arc] >>= 1;
  }

  /** A sink arc of negative cost must start saturated. Any other takes as much of its title's inflow as it can. */
  private fillSinkArcs(): void {
    const { capacity, sink } = this.network;
    this.excess[sink] -= this.unitCount;
    for (let title = 0; title < sink; title++) {
      this.sinkResidual[title] = capacity[title];
      this.pushToSink(
        title,
        this.minPrice[title] < 0 ? capacity[title] : Math.min(capacity[title], this.excess[title]),
      );
    }
  }

  private assign(unit: number, arc: number): void {
    const node = this.network.head[arc];
    const next = this.firstUnit[node];
    this.unitArc[unit] = arc;
    this.unitHead[unit] = node;
    this.unitCost[unit] = this.network.cost[arc];
    this.firstUnit[node] = unit;
    this.nextUnit[unit] = next;
    this.previousUnit[unit] = NONE;
    if (next !== NONE) this.previousUnit[next] = unit;
    this.excess[node]++;
  }

  reroute(unit: number, arc: number): void {
    const { flow } = this.network;
    const previous = this.previousUnit[unit];
    const next = this.nextUnit[unit];
    if (previous === NONE) this.firstUnit[this.unitHead[unit]] = next;
    else this.nextUnit[previous] = next;
    if (next !== NONE) this.previousUnit[next] = previous;
    this.excess[this.unitHead[unit]]--;
    flow[this.unitArc[unit]] = 0;
    flow[arc] = 1;
    this.assign(unit, arc);
  }

  /** Takes in a new cost of an arc that is in use. `first` is its customer's first unit. */
  copyCost(first: number, arc: number): void {
    let unit = first;
    while (this.unitArc[unit] !== arc) unit++;
    this.unitCost[unit] = this.network.cost[arc];
  }

  /** Returns a unit's cost plus its head's price. */
  pricedCost(unit: number): number {
    return this.unitCost[unit] + this.price[this.unitHead[unit]];
  }

  /** Of the customer whose first unit is `first`: the unit with the greatest cost plus price, and an empty one if tied. */
  dearestUnit(first: number): number {
    let dearest = first;
    for (let unit = first + 1; unit < this.unitsEnd[first]; unit++) {
      const difference = this.pricedCost(unit) - this.pricedCost(dearest);
      if (difference > 0 || (difference === 0 && this.unitHead[unit] === this.network.sink)) dearest = unit;
    }
    return dearest;
  }

  /** Adds flow to a title's sink arc, or takes flow off it if `copies` is negative. */
  pushToSink(title: number, copies: number): void {
    this.sinkResidual[title] -= copies;
    this.excess[title] -= copies;
    this.excess[this.network.sink] += copies;
  }

  /** Returns the reduced cost of the reverse of a title's sink arc, which is its price less its minimum price. */
  reducedCostFromSink(title: number): number {
    return this.price[title] - this.price[this.network.sink] - this.minPrice[title];
  }
}
