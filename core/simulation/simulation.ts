/**
 * A discrete-event simulation of a warehouse. Each day deliveries and returns reach the shelf, and customers join,
 * queue titles and leave. On a shipping day, the real day's rules and solvers then allocate the discs.
 */
import { type IsoDate, monthOf } from "../dates.ts";
import { buildDayMarket, type DayMarket, type OpenCustomer, type StockedTitle } from "../day/day-market.ts";
import { openSlots, RECENT_DAYS, rankQueue } from "../day/rules.ts";
import type { Method } from "../matching/algorithms.ts";
import { type Matching, ownerOf } from "../matching/market.ts";
import { skipsByCustomer, waitsAfter } from "../matching/measures.ts";
import { solve } from "../matching/solve.ts";
import { Refusal } from "../refusal.ts";
import { Calendar, EventQueue } from "./calendar.ts";
import { type Customer, Customers } from "./customers.ts";
import { apportion, KeyedRandom } from "./sampling.ts";
import type { Alternative, World, WorldPlan } from "./world.ts";

/** The warm-up serves customers in random order, which is quick and favours nobody. */
const WARM_UP_METHOD: Method = { algorithm: "order", ordering: "random" };

export interface Shipping extends DayMarket {
  matching: Matching;
  /** Both by customer in the market. `waits` are as they stand after this day. */
  skips: Int32Array;
  waits: Int32Array;
}

export interface SimulatedDay {
  /** From the start, and so negative in the warm-up. */
  day: number;
  date: IsoDate;
  leavers: Customer[];
  /** Null on a day with no post. */
  shipping: Shipping | null;
}

export class Simulation {
  readonly titles: StockedTitle[];
  /** By title: the copies that are out. */
  readonly out: Int32Array;
  readonly customers: Customers;
  private readonly world: World;
  private readonly alternative: Alternative;
  private readonly seed: number;
  private readonly plans: WorldPlan[];
  private readonly random: KeyedRandom;
  private readonly calendar: Calendar;
  private readonly returns = new EventQueue<{ customer: Customer; title: number }>();
  private readonly deliveries = new EventQueue<{ title: number; copies: number }>();
  private readonly expiringSkips = new EventQueue<{ customer: Customer; skips: number }>();

  constructor(world: World, alternative: Alternative, seed: number) {
    this.world = world;
    this.alternative = alternative;
    this.seed = seed;
    this.random = new KeyedRandom(seed);
    this.calendar = new Calendar(world);
    this.plans = world.plans.map((plan) => ({ ...plan }));
    this.titles = world.titles.map(({ releaseDate, series, discNumber, format, onShelf }, index) => {
      return { releaseDate, series, discNumber, format, onShelf, index, key: index };
    });
    this.out = new Int32Array(world.titles.length);
    this.customers = new Customers(world, this.plans, this.titles, this.random);
    this.loadOpenRentals();
    this.orderStock();
  }

  *days(): Generator<SimulatedDay> {
    const { world, calendar } = this;
    for (let day = -world.warmUpDays; day < world.days; day++) {
      const date = calendar.dateOf(day);
      if (day === 0) for (const plan of this.plans) Object.assign(plan, this.alternative.limits?.[plan.id]);
      if (day > -world.warmUpDays) this.renewAllowances(date);
      for (const { title, copies } of this.deliveries.take(day)) this.titles[title].onShelf += copies;
      for (const { customer, title } of this.returns.take(day)) {
        customer.discsOut--;
        this.out[title]--;
        this.titles[title].onShelf++;
      }
      for (const { customer, skips } of this.expiringSkips.take(day)) customer.recentSkips -= skips;
      const leavers = this.customers.advance(day, date);
      yield { day, date, leavers, shipping: calendar.ships(day) ? this.ship(day, date) : null };
    }
  }

  private renewAllowances(date: IsoDate): void {
    const renews = Array.from(
      { length: 32 },
      (_, billingDay) => billingDay > 0 && monthOf(date, billingDay).from === date,
    );
    for (const customer of this.customers.all) if (renews[customer.billingDay]) customer.shippedThisMonth = 0;
  }

  private loadOpenRentals(): void {
    this.world.members.forEach(({ out, skips }, key) => {
      const customer = this.customers.all[key];
      for (const { title, days } of out) {
        this.out[title]++;
        // Keeping times are memoryless, so an open rental draws a new one. The disc may already be on its way back.
        const reached = Math.max(this.calendar.afterPost(-(days ?? 0)), -this.world.postDays);
        if (days !== null) this.scheduleReturn(customer, title, reached, 0);
      }
      for (const earlier of skips) this.noteSkips(customer, earlier.skips, -earlier.daysAgo);
    });
  }

  private orderStock(): void {
    const { extraStockPercent = 0, purchases = [] } = this.alternative;
    const owned = this.titles.map((title) => title.onShelf + this.out[title.index]);
    const extra = Math.round((owned.reduce((a, b) => a + b, 0) * extraStockPercent) / 100);
    for (const [title, copies] of apportion(extra, owned).entries()) this.deliveries.add(0, { title, copies });
    const numbers = new Map(this.world.titles.map(({ id }, title) => [id, title]));
    for (const { title: id, copies, day } of [...this.world.purchases, ...purchases]) {
      const title = numbers.get(id);
      if (title === undefined) throw new Refusal(`A purchase is of the title “${id}”, which is not in the catalog.`);
      this.deliveries.add(day, { title, copies });
    }
  }

  private *openCustomers(date: IsoDate, commonMaxRank: number | undefined): Generator<OpenCustomer> {
    for (const customer of this.customers.all) {
      const { key, queue, plan, recentSkips, waitDays, maxRank } = customer;
      const slots = queue.length === 0 ? 0 : openSlots(customer, date);
      if (slots === 0) continue;
      const preferences = commonMaxRank
        ? { formats: customer.formats, maxRank: Math.min(commonMaxRank, maxRank ?? Infinity) }
        : customer;
      const ranks = rankQueue(queue, date, preferences);
      yield { key, slots, priority: plan.priority, recentSkips, waitDays, isServed: false, queue, ranks };
    }
  }

  private ship(day: number, date: IsoDate): Shipping {
    const open = buildDayMarket(this.titles, this.openCustomers(date, day < 0 ? undefined : this.alternative.maxRank));
    const { market, customerKeys } = open;
    const method = day < 0 ? WARM_UP_METHOD : this.alternative.method;
    // The random ordering gets a new seed each day.
    const { matching } = solve(market, { ...method, seed: (method.seed ?? 0) + 1000 * this.seed + day });
    const arrival = this.calendar.afterPost(day);
    for (const entry of matching) {
      const customer = this.customers.all[customerKeys[ownerOf(market, entry)]];
      const title = market.entryTitle[entry];
      const at = customer.queue.findIndex((queued) => queued.title.index === title);
      customer.queue.splice(at, 1);
      customer.had.push(title);
      customer.discsOut++;
      customer.shippedThisMonth++;
      this.titles[title].onShelf--;
      this.out[title]++;
      this.scheduleReturn(customer, title, arrival, day + 1);
    }
    const skips = skipsByCustomer(market, matching);
    skips.forEach((count, c) => {
      if (count > 0) this.noteSkips(this.customers.all[customerKeys[c]], count, day);
    });
    const waits = waitsAfter(market, matching);
    for (const customer of this.customers.all) customer.waitDays = 0;
    waits.forEach((days, c) => {
      this.customers.all[customerKeys[c]].waitDays = days;
    });
    return { ...open, matching, skips, waits };
  }

  /** A customer keeps their nth disc for as long in every alternative, whichever title it is. */
  private scheduleReturn(customer: Customer, title: number, reached: number, earliest: number): void {
    const kept =
      customer.plan.keepDays * customer.pace * this.random.exponential("keep", customer.key, customer.rentalCount++);
    this.returns.add(Math.max(earliest, this.calendar.afterPost(reached + Math.round(kept))), { customer, title });
  }

  private noteSkips(customer: Customer, skips: number, day: number): void {
    customer.recentSkips += skips;
    this.expiringSkips.add(day + RECENT_DAYS + 1, { customer, skips });
  }
}
