import type { Market } from "../matching/market.ts";
import { Allowances } from "./allowances.ts";
import { emptySchedule, ownersOf, type Schedule, UNSENT } from "./problem.ts";

export const NO_ENTRY = -1;
/** Of the entries that compete for a slot or a copy, only this many are considered for ejection. */
const MOST_CONFLICTS_TRIED = 4;

/** Rewrites one customer's part of the table of values, for a model in which values depend on the schedule. */
export type Revalue = (customer: number, schedule: Schedule) => void;

/**
 * A schedule as a weighted 3-dimensional matching. A triple is an entry on a day, and it uses three things:
 * the entry, a slot of its customer on that day, and a copy of its title on that day.
 */
export class Timetable {
  readonly schedule: Schedule;
  readonly owners: Int32Array;
  readonly market: Market;
  readonly days: number;
  readonly values: Float64Array;
  /** The schedule's value. It is summed in doubles, so it only guides the search. */
  total = 0;
  private readonly revalue: Revalue | undefined;
  private readonly allowances: Allowances;
  private readonly customerValue: Float64Array;
  /** At `customer * days + day` and `title * days + day`: the entries that hold their slots and copies. */
  private readonly byCustomerDay: number[][];
  private readonly byTitleDay: number[][];

  constructor(market: Market, days: number, values: Float64Array, start: Schedule, revalue?: Revalue) {
    this.market = market;
    this.days = days;
    this.values = values;
    this.revalue = revalue;
    this.allowances = new Allowances(market);
    this.owners = ownersOf(market);
    this.schedule = emptySchedule(market);
    this.customerValue = new Float64Array(market.slots.length);
    this.byCustomerDay = new Array(market.slots.length * days);
    this.byTitleDay = new Array(market.copies.length * days);
    start.forEach((day, entry) => {
      if (day !== UNSENT) this.move(entry, day);
    });
    for (const customer of market.slots.keys()) this.updateValue(customer);
  }

  /** Returns the entry's value on the day that it now has, or 0 if it has none. */
  currentValue(entry: number): number {
    return entry === NO_ENTRY || this.schedule[entry] === UNSENT
      ? 0
      : this.values[entry * this.days + this.schedule[entry]];
  }

  /** Returns the entry that must give up its slot, or its part of an allowance, for this entry to go on a day, or NO_ENTRY if a slot is free. */
  slotConflict(entry: number, day: number): number {
    const customer = this.owners[entry];
    const conflict = this.cheapest(this.byCustomerDay[customer * this.days + day], this.market.slots[customer]);
    if (conflict !== NO_ENTRY || this.allowances.left(customer, day) > 0) return conflict;
    const sameMonth = this.sentInMonthOf(customer, day);
    return sameMonth.includes(entry) ? NO_ENTRY : this.cheapest(sameMonth, 1);
  }

  /** Whether the customer's allowance for that day was used up before the plan, so that no ejection can make room. */
  isBarred(entry: number, day: number): boolean {
    const customer = this.owners[entry];
    return this.allowances.left(customer, day) === 0 && this.sentInMonthOf(customer, day).length === 0;
  }

  private sentInMonthOf(customer: number, day: number): number[] {
    const { schedule, allowances, market } = this;
    const sent: number[] = [];
    for (let entry = market.queueStart[customer]; entry < market.queueStart[customer + 1]; entry++) {
      if (
        schedule[entry] !== UNSENT &&
        allowances.monthOf(customer, schedule[entry]) === allowances.monthOf(customer, day)
      )
        sent.push(entry);
    }
    return sent;
  }

  copyConflict(entry: number, day: number): number {
    const title = this.market.entryTitle[entry];
    return this.cheapest(this.byTitleDay[title * this.days + day], this.market.copies[title]);
  }

  /** Entries join at the end of a list, so those that are tried are the ones that have been there longest. */
  private cheapest(entries: number[] | undefined, capacity: number): number {
    if (!entries || entries.length < capacity) return NO_ENTRY;
    let cheapest = entries[0];
    for (let i = 1; i < entries.length && i < MOST_CONFLICTS_TRIED; i++) {
      if (this.currentValue(entries[i]) < this.currentValue(cheapest)) cheapest = entries[i];
    }
    return cheapest;
  }

  /** The caller must make sure that a slot and a copy are free, and call `updateValue` afterwards. */
  move(entry: number, day: number): void {
    const { byCustomerDay, byTitleDay, days } = this;
    const slot = this.owners[entry] * days;
    const copy = this.market.entryTitle[entry] * days;
    const was = this.schedule[entry];
    if (was !== UNSENT) {
      this.allowances.use(this.owners[entry], was, -1);
      byCustomerDay[slot + was].splice(byCustomerDay[slot + was].indexOf(entry), 1);
      byTitleDay[copy + was].splice(byTitleDay[copy + was].indexOf(entry), 1);
    }
    this.schedule[entry] = day;
    if (day === UNSENT) return;
    this.allowances.use(this.owners[entry], day);
    byCustomerDay[slot + day] ??= [];
    byTitleDay[copy + day] ??= [];
    byCustomerDay[slot + day].push(entry);
    byTitleDay[copy + day].push(entry);
  }

  /** Brings a customer's values, and the total, up to date. */
  updateValue(customer: number): void {
    const { queueStart } = this.market;
    this.revalue?.(customer, this.schedule);
    let value = 0;
    for (let entry = queueStart[customer]; entry < queueStart[customer + 1]; entry++) value += this.currentValue(entry);
    this.total += value - this.customerValue[customer];
    this.customerValue[customer] = value;
  }
}
