/**
 * Most entries of class 1, then most of class 2, and so on: one stage a class, so that no weight has
 * to be huge. An entry only joins the choices at its own stage, and only if its customer could still
 * go without and its title has no price yet. Any other would spoil an earlier count.
 */
import { canShip, type Market, type Matching, toFlags } from "../market.ts";
import { type Choices, NO_ENTRY, seatsOf } from "./choices.ts";
import type { Stages } from "./stages.ts";
import type { Classes } from "./value-classes.ts";

export function maximiseClasses(stages: Stages, classes: Classes, earlier: Matching | undefined): void {
  const admissions = new Admissions(stages.choices, classes, earlier);
  const byClass = new Float64Array(classes.lastClass + 1);
  for (let level = 1; level <= classes.lastClass; level++) {
    if (!admissions.admit(level)) continue;
    byClass[level] = -1;
    stages.run(level, { entryClass: classes.entryClass, byClass, withoutCost: 0 });
    byClass[level] = 0;
  }
}

/** Every entry with its customer, grouped by class, and within a class by customer. */
class EntriesByClass {
  readonly start: Int32Array;
  readonly entry: Int32Array;
  readonly customer: Int32Array;

  constructor(market: Market, { entryClass, lastClass }: Classes) {
    this.start = new Int32Array(lastClass + 3);
    this.entry = new Int32Array(entryClass.length);
    this.customer = new Int32Array(entryClass.length);
    this.count(entryClass);
    for (let i = 1; i < this.start.length; i++) this.start[i] += this.start[i - 1];
    this.place(market, entryClass);
  }

  private count(entryClass: Int32Array): void {
    for (let e = 0; e < entryClass.length; e++) this.start[entryClass[e] + 2]++;
  }

  private place({ queueStart }: Market, entryClass: Int32Array): void {
    const { start, entry, customer } = this;
    for (let e = 0, c = 0; e < entryClass.length; e++) {
      while (queueStart[c + 1] <= e) c++;
      const at = start[entryClass[e] + 1]++;
      entry[at] = e;
      customer[at] = c;
    }
  }
}

class Admissions {
  private readonly choices: Choices;
  private readonly byClass: EntriesByClass;
  private readonly wasChosen: Uint8Array | undefined;
  /** By customer: 1 while they are listed, and going without is among their options. */
  private readonly isListedOpen: Uint8Array;
  /** The entries to admit at this stage, and for each customer where theirs begin and how many they are. */
  private readonly newEntries: Int32Array;
  private readonly newStart: Int32Array;
  private readonly newCount: Int32Array;
  private idleCustomers: number[] = [];
  private joiningListed = 0;

  constructor(choices: Choices, classes: Classes, earlier: Matching | undefined) {
    const { market } = choices;
    this.choices = choices;
    this.byClass = new EntriesByClass(market, classes);
    this.wasChosen = earlier && toFlags(market, earlier);
    this.isListedOpen = new Uint8Array(market.slots.length);
    this.newEntries = new Int32Array(market.entryTitle.length);
    this.newStart = new Int32Array(market.slots.length);
    this.newCount = new Int32Array(market.slots.length);
    choices.chosen.fill(0);
    for (let c = 0; c < market.slots.length; c++) choices.emptySeats[c] = seatsOf(market, c);
  }

  /** Returns whether any entry of the class has joined. */
  admit(level: number): boolean {
    const { choices } = this;
    if (!this.hasCandidate(level)) return false;
    this.markListed(1);
    const found = this.findNewEntries(level);
    this.markListed(0);
    if (this.joiningListed > 0) this.extendLists();
    for (const c of this.idleCustomers) {
      const seats = choices.emptySeats[c];
      const start = choices.optionCount;
      choices.emptySeats[c] = 0;
      choices.endList(c, seats, this.appendNew(c, start, choices.beginList(seats, seats, 0)));
    }
    return found > 0;
  }

  private isOnOffer(entry: number): boolean {
    const { market, mustSellOut } = this.choices;
    return mustSellOut[market.entryTitle[entry]] === 0 && canShip(market, entry);
  }

  private hasCandidate(level: number): boolean {
    const { start, entry } = this.byClass;
    for (let i = start[level]; i < start[level + 1]; i++) if (this.isOnOffer(entry[i])) return true;
    return false;
  }

  private markListed(mark: 0 | 1): void {
    const { customerCount, customer, entry, optionStart } = this.choices;
    for (let c = 0; c < customerCount; c++)
      if (entry[optionStart[c]] === NO_ENTRY) this.isListedOpen[customer[c]] = mark;
  }

  private findNewEntries(level: number): number {
    const { start, entry, customer } = this.byClass;
    const { isListedOpen, newCount } = this;
    const { emptySeats } = this.choices;
    let found = 0;
    this.idleCustomers = [];
    this.joiningListed = 0;
    for (let i = start[level], end = start[level + 1]; i < end; i++) {
      const c = customer[i];
      if ((emptySeats[c] | isListedOpen[c]) === 0 || !this.isOnOffer(entry[i])) continue;
      if (newCount[c]++ === 0) {
        this.newStart[c] = found;
        if (isListedOpen[c] === 0) this.idleCustomers.push(c);
      }
      this.joiningListed += isListedOpen[c];
      this.newEntries[found++] = entry[i];
    }
    return found;
  }

  /** From the last list back, so that each moves up into room that is already clear. */
  private extendLists(): void {
    const { customerCount, customer, optionStart, title, entry, held } = this.choices;
    for (let c = customerCount - 1, shift = this.joiningListed; shift > 0; c--) {
      const end = optionStart[c + 1];
      optionStart[c + 1] += shift;
      shift -= this.newCount[customer[c]];
      for (let option = end - 1; option >= optionStart[c]; option--) {
        title[option + shift] = title[option];
        entry[option + shift] = entry[option];
        held[option + shift] = held[option];
      }
      this.appendNew(customer[c], optionStart[c] + shift, end + shift);
    }
  }

  /** Adds to the list that runs from `start` to `end`. An entry of the earlier matching takes an empty seat. */
  private appendNew(c: number, start: number, end: number): number {
    const { choices } = this;
    const count = this.newCount[c];
    for (let i = 0, without = start; i < count; i++) {
      const entry = this.newEntries[this.newStart[c] + i];
      choices.setOption(end + i, entry);
      if (this.wasChosen?.[entry] !== 1) continue;
      while (choices.entry[without] === NO_ENTRY && choices.held[without] === 0) without++;
      if (choices.entry[without] === NO_ENTRY) choices.held[without] = 0;
      choices.held[end + i] = 1;
    }
    this.newCount[c] = 0;
    return end + count;
  }
}
