/**
 * Simulates how customers join, queue titles and leave. None of it depends on what they are sent. A wish, as in a
 * scenario's `wishesPerMonth`, is the event of a customer adding a title to their queue.
 */
import { DAYS_A_MONTH, type IsoDate } from "../dates.ts";
import type { StockedTitle } from "../day/day-market.ts";
import { type Account, canPlay, type QueueEntry } from "../day/rules.ts";
import { EventQueue } from "./calendar.ts";
import { novelty } from "./demand.ts";
import { type KeyedRandom, WeightedSampler } from "./sampling.ts";
import type { Member, World, WorldPlan } from "./world.ts";

/** A wish draws up to this many times for a title that the customer has neither had nor queued, and then gives up. */
const TRIES = 12;
const LONGEST_FIRST_QUEUE = 200;

export type Entry = QueueEntry & { title: StockedTitle };

export interface Customer extends Account {
  key: number;
  plan: WorldPlan;
  pace: number;
  appetite: number;
  queue: Entry[];
  had: number[];
  billingDay: number;
  recentSkips: number;
  waitDays: number;
  /** These counts index the customer's random numbers. */
  rentalCount: number;
  wishes: number;
  nextWish: number;
}

export class Customers {
  readonly all: Customer[] = [];
  private readonly world: World;
  private readonly plans: WorldPlan[];
  private readonly random: KeyedRandom;
  /** By title, shared by all queues to save memory. NaN equals no other position, so it is never tied. */
  private readonly untied: Entry[];
  private readonly wishEvents = new EventQueue<Customer>();
  private readonly leaveEvents = new EventQueue<Customer>();
  private readonly planSampler: WeightedSampler;
  private readonly joinsADay: number;
  private titleSampler = new WeightedSampler([]);

  constructor(world: World, plans: WorldPlan[], titles: StockedTitle[], random: KeyedRandom) {
    this.world = world;
    this.plans = plans;
    this.random = random;
    this.untied = titles.map((title) => ({ title, position: Number.NaN, alreadySent: false }));
    this.planSampler = new WeightedSampler(plans.map((plan) => plan.share));
    const size = world.founders + world.members.filter((member) => member.active).length;
    this.joinsADay = (size * world.joinPercent) / 100 / DAYS_A_MONTH;
    for (const member of world.members) this.admit(-world.warmUpDays, member);
  }

  /** Runs one day's joins, wishes and departures, and returns the customers who leave. */
  advance(day: number, date: IsoDate): Customer[] {
    const { world } = this;
    this.titleSampler = new WeightedSampler(
      world.titles.map((title) => title.appeal * novelty(title.releaseDate, date, world)),
    );
    const joins = Math.floor(this.joinsADay + this.random.uniform("joins", day));
    for (let left = joins + (day === -world.warmUpDays ? world.founders : 0); left > 0; left--) this.join(day);
    for (const customer of this.wishEvents.take(day)) {
      if (!customer.active) continue;
      while (customer.nextWish < day + 1) {
        this.wish(customer, this.random.uniform("top", customer.key, customer.wishes) < world.topPercent / 100);
        this.scheduleNextWish(customer);
      }
      this.wishEvents.add(Math.floor(customer.nextWish), customer);
    }
    const leavers = this.leaveEvents.take(day);
    for (const customer of leavers) customer.active = false;
    return leavers;
  }

  private admit(day: number, member: Omit<Member, "skips">): Customer {
    const { active, pausedUntil, maxRank, waitDays, shippedThisMonth, pace, appetite, positions, spent } = member;
    const queue = member.queue.map((title, i) => {
      const position = positions[i];
      const isPlain = position !== positions[i - 1] && position !== positions[i + 1] && !spent.includes(title);
      return isPlain
        ? this.untied[title]
        : { title: this.untied[title].title, position, alreadySent: spent.includes(title) };
    });
    const customer: Customer = {
      key: this.all.length,
      plan: this.plans[member.plan],
      active,
      pausedUntil,
      pausedFrom: member.pausedFrom,
      billingDay: member.billingDay ?? 1,
      formats: member.formats,
      maxRank,
      waitDays,
      discsOut: member.out.length,
      shippedThisMonth,
      pace,
      appetite,
      queue,
      had: [...member.had],
      recentSkips: 0,
      rentalCount: 0,
      wishes: 0,
      nextWish: day,
    };
    this.all.push(customer);
    this.scheduleNextWish(customer);
    this.wishEvents.add(Math.floor(customer.nextWish), customer);
    const stay = (this.random.exponential("leave", customer.key) * DAYS_A_MONTH * 100) / this.world.leavePercent;
    if (day + stay < this.world.days) this.leaveEvents.add(day + Math.floor(stay), customer);
    return customer;
  }

  private join(day: number): void {
    const { random, world } = this;
    const key = this.all.length;
    const customer = this.admit(day, {
      plan: this.planSampler.draw(random.uniform("plan", key)) ?? 0,
      active: true,
      pausedUntil: null,
      maxRank: null,
      waitDays: 0,
      shippedThisMonth: 0,
      pace: random.factor("pace", key, world.paceSpread),
      appetite: random.factor("appetite", key, world.appetiteSpread),
      queue: [],
      positions: [],
      spent: [],
      had: [],
      out: [],
    });
    const length = Math.min(LONGEST_FIRST_QUEUE, Math.round(world.firstQueue * random.exponential("first-queue", key)));
    for (let i = 0; i < length; i++) this.wish(customer, false);
  }

  private scheduleNextWish(customer: Customer): void {
    const wishesADay = (this.world.wishesPerMonth * customer.appetite) / DAYS_A_MONTH;
    customer.nextWish += this.random.exponential("wait", customer.key, customer.wishes) / wishesADay;
  }

  /** A title that was once queued is still queued or has been sent, so every alternative rejects the same draws. */
  private wish(customer: Customer, atTop: boolean): void {
    const { key, queue, had } = customer;
    const first = TRIES * customer.wishes++;
    for (let draw = first; draw < first + TRIES; draw++) {
      const title = this.titleSampler.draw(this.random.uniform("wish", key, draw));
      if (title === undefined || had.includes(title) || queue.some((entry) => entry.title.index === title)) continue;
      if (!canPlay(customer, this.untied[title].title)) continue;
      if (atTop) queue.unshift(this.untied[title]);
      else queue.push(this.untied[title]);
      return;
    }
  }
}
