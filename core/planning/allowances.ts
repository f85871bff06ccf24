/** The monthly allowances of a plan that starts from the warehouse. A plan's days are calendar days. */
import { addDays, type IsoDate, monthNumber } from "../dates.ts";
import type { Market } from "../matching/market.ts";

export interface MonthlyLimits {
  /** The plan's first day. */
  start: IsoDate;
  /** By customer. Infinity for no limit. */
  perMonth: Float64Array;
  billingDay: Uint8Array;
  /** By month, from that of the first day, and by customer: the discs that are already sent or approved. */
  sent: Int32Array[];
}

/** A market file has no limits. */
export type PlanMarket = Market & { monthlyLimits?: MonthlyLimits };

/** What is left of each allowance, as a plan uses them up. */
export class Allowances {
  private readonly market: PlanMarket;
  private readonly used: Int32Array[];
  /** By billing day, and then by day. */
  private readonly months: number[][] = [];

  constructor(market: PlanMarket) {
    this.market = market;
    this.used = market.monthlyLimits?.sent.map((month) => month.slice()) ?? [];
  }

  /** The customer's month that a day falls in, from 0. */
  monthOf(customer: number, day: number): number {
    const limits = this.market.monthlyLimits;
    if (!limits) return 0;
    const { start } = limits;
    const billingDay = limits.billingDay[customer];
    this.months[billingDay] ??= [];
    this.months[billingDay][day] ??= monthNumber(addDays(start, day), billingDay) - monthNumber(start, billingDay);
    return this.months[billingDay][day];
  }

  perMonth(customer: number): number {
    return this.market.monthlyLimits?.perMonth[customer] ?? Infinity;
  }

  left(customer: number, day: number): number {
    const perMonth = this.perMonth(customer);
    return perMonth === Infinity
      ? Infinity
      : Math.max(0, perMonth - (this.used[this.monthOf(customer, day)]?.[customer] ?? 0));
  }

  /** A negative number of discs gives them back. */
  use(customer: number, day: number, discs = 1): void {
    if (this.perMonth(customer) === Infinity) return;
    const month = this.monthOf(customer, day);
    this.used[month] ??= new Int32Array(this.market.slots.length);
    this.used[month][customer] += discs;
  }

  /** The market with each customer's slots cut down to what they have left. */
  marketOn(day: number): Market {
    return { ...this.market, slots: this.market.slots.map((slots, c) => Math.min(slots, this.left(c, day))) };
  }

  /** Uses up a customer's slots as early as it can, until it has `discs` discs or has taken `days` days. */
  fastest(customer: number, discs: number, days: number): { discs: number; days: number } {
    const slots = this.market.slots[customer];
    if (this.perMonth(customer) === Infinity) {
      const needed = Math.min(days, Math.ceil(discs / slots) || 0);
      return { discs: Math.min(discs, needed * slots), days: needed };
    }
    let [sent, day, left] = [0, 0, 0];
    for (; sent < discs && day < days; day++) {
      if (day === 0 || this.monthOf(customer, day) !== this.monthOf(customer, day - 1)) left = this.left(customer, day);
      const today = Math.min(slots, left, discs - sent);
      left -= today;
      sent += today;
    }
    return { discs: sent, days: day };
  }
}
