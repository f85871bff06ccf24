import { canShip } from "../market.ts";
import { EntriesByClass } from "./entries-by-class.ts";
import { type Network, NO_ENTRY, supplyOf } from "./network.ts";
import type { Classes } from "./value-classes.ts";

/** Builds the network for rank-maximal.ts, a few classes at a time. */
export class ClassArcs {
  private readonly network: Network;
  private readonly byClass: EntriesByClass;
  private readonly lastClass: number;
  /** By customer: 1 while they are in the network and have an empty arc. */
  private readonly hasEmptyArc: Uint8Array;
  /** The entries to add. A customer's form a linked list, from the last to the first. */
  private readonly newEntries: Int32Array;
  private readonly previousNew: Int32Array;
  private readonly lastNew: Int32Array;
  private readonly newCount: Int32Array;
  private found = 0;
  private unlistedCustomers: number[] = [];
  private newArcsOfListed = 0;

  constructor(network: Network, classes: Classes) {
    const { market } = network;
    this.network = network;
    this.byClass = new EntriesByClass(market, classes);
    this.lastClass = classes.lastClass;
    this.hasEmptyArc = new Uint8Array(market.slots.length);
    this.newEntries = new Int32Array(market.entryTitle.length);
    this.previousNew = new Int32Array(market.entryTitle.length);
    this.lastNew = new Int32Array(market.slots.length);
    this.newCount = new Int32Array(market.slots.length);
    network.chosen.fill(0);
    for (let c = 0; c < market.slots.length; c++) network.emptySlots[c] = supplyOf(market, c);
  }

  /** Adds the entries that may still be used, class by class, until they exceed `wanted`. Returns the last class. */
  addClassesFrom(first: number, wanted: number): number {
    this.found = this.newArcsOfListed = 0;
    this.unlistedCustomers = [];
    this.markListed(1);
    let last = first - 1;
    while (this.found <= wanted && last < this.lastClass) {
      if (last === this.byClass.last) this.byClass.sortNextRange(this.openCustomers());
      this.findNewEntries(++last);
    }
    this.markListed(0);
    this.extendLists();
    this.unlistedCustomers.forEach(this.addList, this);
    return last;
  }

  private openCustomers(): number[] {
    const { emptySlots } = this.network;
    const open: number[] = [];
    for (let c = 0; c < emptySlots.length; c++) if ((emptySlots[c] | this.hasEmptyArc[c]) !== 0) open.push(c);
    return open;
  }

  private markListed(mark: 0 | 1): void {
    const { customerCount, customer, entry, arcStart } = this.network;
    for (let c = 0; c < customerCount; c++) if (entry[arcStart[c]] === NO_ENTRY) this.hasEmptyArc[customer[c]] = mark;
  }

  private findNewEntries(level: number): void {
    const { start, entry, customer } = this.byClass;
    const { hasEmptyArc, newCount } = this;
    const { market, mustSaturate, emptySlots } = this.network;
    for (let i = start[level], end = start[level + 1]; i < end; i++) {
      const c = customer[i];
      if ((emptySlots[c] | hasEmptyArc[c]) === 0) continue;
      if (mustSaturate[market.entryTitle[entry[i]]] === 1 || !canShip(market, entry[i])) continue;
      if (newCount[c]++ === 0 && hasEmptyArc[c] === 0) this.unlistedCustomers.push(c);
      this.newArcsOfListed += hasEmptyArc[c];
      this.previousNew[this.found] = this.lastNew[c];
      this.lastNew[c] = this.found;
      this.newEntries[this.found++] = entry[i];
    }
  }

  /** Shifts the lists from the last to the first, so that none overwrites a list that has not yet moved. */
  private extendLists(): void {
    const { customerCount, customer, arcStart, head, entry, flow } = this.network;
    for (let c = customerCount - 1, shift = this.newArcsOfListed; shift > 0; c--) {
      const end = arcStart[c + 1];
      arcStart[c + 1] += shift;
      shift -= this.newCount[customer[c]];
      for (let arc = end - 1; arc >= arcStart[c]; arc--) {
        head[arc + shift] = head[arc];
        entry[arc + shift] = entry[arc];
        flow[arc + shift] = flow[arc];
      }
      this.appendNew(customer[c], end + shift);
    }
  }

  private addList(c: number): void {
    const { network } = this;
    const supply = network.emptySlots[c];
    network.emptySlots[c] = 0;
    network.endList(c, supply, this.appendNew(c, network.beginList(supply, supply, 0)));
  }

  /** Returns where the list now ends. */
  private appendNew(c: number, start: number): number {
    const end = start + this.newCount[c];
    for (let arc = end - 1, i = this.lastNew[c]; arc >= start; arc--, i = this.previousNew[i])
      this.network.setArc(arc, this.newEntries[i]);
    this.newCount[c] = 0;
    return end;
  }
}
