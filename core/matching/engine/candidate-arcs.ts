import { canShip } from "../market.ts";
import { type NetValues, NO_DISC } from "./net-values.ts";
import { type Network, NO_ENTRY, supplyOf } from "./network.ts";

/** Builds the network from the few entries of each queue that are likely to carry flow in an optimum. */
export class CandidateArcs {
  /** For each customer who has an unused arc of negative reduced cost: the size of the most negative one. */
  violations: number[] = [];
  /** How many of those arcs were missing from the network that was last solved. */
  unlistedViolations = 0;
  /** By entry: the last `round` in which it was listed. */
  private readonly listedIn: Uint8Array;
  private round = 0;
  private readonly network: Network;
  private readonly netValues: NetValues;

  constructor(network: Network, netValues: NetValues) {
    this.network = network;
    this.netValues = netValues;
    this.listedIn = new Uint8Array(network.chosen.length);
  }

  /**
   * Lists an entry for each unit of supply, and `extra` more, for use before there are prices. An arc costs the
   * greatest value less its own.
   */
  listQueueTops(extra: number): void {
    const { market } = this.network;
    this.network.restart();
    for (let c = 0; c < market.slots.length; c++) this.listQueueTop(c, extra);
  }

  private listQueueTop(c: number, extra: number): void {
    const { network, netValues } = this;
    const { market, cost } = network;
    const supply = supplyOf(market, c);
    if (supply === 0) return;
    let arc = network.beginList(supply, 0, netValues.maxValue);
    cost[arc - 1] += netValues.firstDiscBonus(c);
    const last = arc + supply + extra;
    for (let e = market.queueStart[c], end = market.queueStart[c + 1]; e < end && arc < last; e++) {
      if (!canShip(market, e)) continue;
      cost[arc] = netValues.maxValue - netValues.value(c, e);
      network.setArc(arc++, e);
    }
    network.endList(c, supply, arc);
  }

  /** Records which entries are in the network that is about to be solved. */
  noteListed(): void {
    const { listedIn, network } = this;
    const round = (this.round % 255) + 1;
    this.round = round;
    for (let arc = 0, end = network.arcCount; arc < end; arc++) {
      if (network.entry[arc] !== NO_ENTRY) listedIn[network.entry[arc]] = round;
    }
  }

  /**
   * Checks every queue for violations at the present prices, and lists the arcs whose reduced cost is at most
   * `window`. An arc's cost in the network is its reduced cost, which is measured from the customer's worst arc in
   * use. A customer who has no alternative within the window is left out, unless `listsAll` is set.
   */
  listNearlyAdmissible(window: number, listsAll: boolean): void {
    const { market } = this.network;
    this.violations = [];
    this.unlistedViolations = 0;
    this.network.restart();
    for (let c = 0; c < market.slots.length; c++) this.listCustomer(c, window, listsAll);
  }

  private listCustomer(c: number, window: number, listsAll: boolean): void {
    const { network, netValues } = this;
    const { market, chosen, cost } = network;
    const supply = supplyOf(market, c);
    if (supply === 0) return;
    const first = market.queueStart[c];
    const end = market.queueStart[c + 1];

    let worst = NO_ENTRY;
    let worstNetValue = Infinity;
    let emptySlots = supply;
    let lastChosen = first - 1;
    for (let e = first; e < end && emptySlots > 0; e++) {
      if (chosen[e] === 0) continue;
      const netValue = netValues.netValue(c, e);
      if (netValues.reducedCost(worstNetValue - netValue, c, e, worst) > 0) {
        worst = e;
        worstNetValue = netValue;
      }
      emptySlots--;
      lastChosen = e;
    }
    if (emptySlots > 0) {
      const lastEmpty = emptySlots === supply ? NO_DISC : NO_ENTRY;
      const netValue = netValues.netValue(c, lastEmpty);
      if (netValues.reducedCost(worstNetValue - netValue, c, lastEmpty, worst) >= 0) {
        worst = lastEmpty;
        worstNetValue = netValue;
      }
    }

    const start = network.beginList(supply, emptySlots, netValues.reducedCost(worstNetValue, c, NO_ENTRY, worst));
    cost[start - 1] = netValues.reducedCost(worstNetValue + netValues.firstDiscBonus(c), c, NO_DISC, worst);
    // The empty arcs are in order of cost, so the first unused one is the cheapest.
    const emptyCost = emptySlots === supply ? Infinity : cost[start - supply + emptySlots];
    const maxCost = window + Math.max(0, netValues.tolerance);
    let least = Math.min(0, emptyCost);
    let best = emptySlots < supply - 1 ? NO_ENTRY : NO_DISC;
    let arc = start;
    for (let e = first; e < end; e++) {
      const shortfall = worstNetValue - netValues.value(c, e);
      // No price is negative, so no entry further down can be within the window.
      if (shortfall > maxCost && e > lastChosen && netValues.isSorted) break;
      const roundedCost = shortfall + netValues.roundedPrices[market.entryTitle[e]];
      if (roundedCost > maxCost || !canShip(market, e)) continue;
      const reducedCost = netValues.reducedCost(roundedCost, c, e, worst);
      if (reducedCost < least && chosen[e] === 0) {
        least = reducedCost;
        best = e;
      }
      cost[arc] = reducedCost;
      network.setArc(arc++, e);
    }

    if (least < 0) this.violations.push(netValues.tolerance < 0 ? -least : -netValues.exactReducedCost(c, best, worst));
    if (best >= 0 && this.listedIn[best] !== this.round) this.unlistedViolations++;
    if (-least > window)
      arc = this.dropCostlierThan(window + (supply === 1 ? least : this.nthLeastCost(start, arc, supply)), start, arc);
    const hasChoice = arc - start > supply - emptySlots || emptyCost <= window;
    if (hasChoice || listsAll) network.endList(c, supply, arc);
    else for (let kept = start; kept < arc; kept++) network.capacity[network.head[kept]]--;
  }

  private nthLeastCost(start: number, end: number, n: number): number {
    const { cost } = this.network;
    let nth = -Infinity;
    for (let counted = 0; counted < n && nth < Infinity; ) {
      const above = nth;
      nth = Infinity;
      for (let arc = start; arc < end; arc++) if (cost[arc] > above) nth = Math.min(nth, cost[arc]);
      for (let arc = start; arc < end; arc++) if (cost[arc] === nth) counted++;
    }
    return nth;
  }

  /** A customer with a large violation will move to their best arcs, so the window is measured from those. */
  private dropCostlierThan(limit: number, start: number, end: number): number {
    const { network } = this;
    const { cost, flow, entry } = network;
    let kept = start;
    for (let arc = start; arc < end; arc++) {
      if (cost[arc] > limit && flow[arc] === 0) continue;
      cost[kept] = cost[arc];
      network.setArc(kept++, entry[arc]);
    }
    return kept;
  }
}
