/** The customers' own lives: joining, wishing and leaving. None of it depends on what they are sent. */
import type { IsoDate } from "../dates.ts";
import type { StockedTitle } from "../day/day-market.ts";
import type { Account, QueueEntry } from "../day/rules.ts";
import { Agenda } from "./calendar.ts";
import { type Chance, Lottery } from "./chance.ts";
import { novelty } from "./demand.ts";
import { DAYS_A_MONTH, type Member, type World, type WorldPlan } from "./world.ts";

/** Draws for a title that they have neither had nor queued, before a wish comes to nothing. */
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
  recentSkips: number;
  /** These count their draws. */
  loans: number;
  wishes: number;
  nextWish: number;
}

export class Customers {
  readonly all: Customer[] = [];
  private readonly world: World;
  private readonly plans: WorldPlan[];
  private readonly chance: Chance;
  /** By title, shared by all queues to save memory. NaN equals no other position, so it is never tied. */
  private readonly untied: Entry[];
  private readonly wishing = new Agenda<Customer>();
  private readonly leaving = new Agenda<Customer>();
  private readonly planLottery: Lottery;
  private readonly joinsADay: number;
  private titleLottery = new Lottery([]);

  constructor(world: World, plans: WorldPlan[], titles: StockedTitle[], chance: Chance) {
    this.world = world;
    this.plans = plans;
    this.chance = chance;
    this.untied = titles.map((title) => ({ title, position: Number.NaN, alreadySent: false }));
    this.planLottery = new Lottery(plans.map((plan) => plan.share));
    const size = world.founders + world.members.filter((member) => member.active).length;
    this.joinsADay = (size * world.joinPercent) / 100 / DAYS_A_MONTH;
    for (const member of world.members) this.admit(-world.warmUpDays, member);
  }

  /** Returns those who leave on that day. */
  live(day: number, date: IsoDate): Customer[] {
    const { world } = this;
    this.titleLottery = new Lottery(
      world.titles.map((title) => title.appeal * novelty(title.releaseDate, date, world)),
    );
    const joins = Math.floor(this.joinsADay + this.chance.uniform("joins", day));
    for (let left = joins + (day === -world.warmUpDays ? world.founders : 0); left > 0; left--) this.join(day);
    for (const customer of this.wishing.take(day)) {
      if (!customer.active) continue;
      while (customer.nextWish < day + 1) {
        this.wish(customer, this.chance.uniform("top", customer.key, customer.wishes) < world.topPercent / 100);
        this.awaitWish(customer);
      }
      this.wishing.add(Math.floor(customer.nextWish), customer);
    }
    const leavers = this.leaving.take(day);
    for (const customer of leavers) customer.active = false;
    return leavers;
  }

  private admit(day: number, member: Omit<Member, "skips">): Customer {
    const { active, pausedUntil, shippedThisMonth, pace, appetite, positions, spent } = member;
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
      discsOut: member.out.length,
      shippedThisMonth,
      pace,
      appetite,
      queue,
      had: [...member.had],
      recentSkips: 0,
      loans: 0,
      wishes: 0,
      nextWish: day,
    };
    this.all.push(customer);
    this.awaitWish(customer);
    this.wishing.add(Math.floor(customer.nextWish), customer);
    const stay = (this.chance.exponential("leave", customer.key) * DAYS_A_MONTH * 100) / this.world.leavePercent;
    if (day + stay < this.world.days) this.leaving.add(day + Math.floor(stay), customer);
    return customer;
  }

  private join(day: number): void {
    const { chance, world } = this;
    const key = this.all.length;
    const customer = this.admit(day, {
      plan: this.planLottery.draw(chance.uniform("plan", key)) ?? 0,
      active: true,
      pausedUntil: null,
      shippedThisMonth: 0,
      pace: chance.factor("pace", key, world.paceSpread),
      appetite: chance.factor("appetite", key, world.appetiteSpread),
      queue: [],
      positions: [],
      spent: [],
      had: [],
      out: [],
    });
    const length = Math.min(LONGEST_FIRST_QUEUE, Math.round(world.firstQueue * chance.exponential("first-queue", key)));
    for (let i = 0; i < length; i++) this.wish(customer, false);
  }

  private awaitWish(customer: Customer): void {
    const wishesADay = (this.world.wishesPerMonth * customer.appetite) / DAYS_A_MONTH;
    customer.nextWish += this.chance.exponential("wait", customer.key, customer.wishes) / wishesADay;
  }

  /** A title that was wished for is either still queued or has been had, so every alternative passes over the same ones. */
  private wish(customer: Customer, atTop: boolean): void {
    const { key, queue, had } = customer;
    const first = TRIES * customer.wishes++;
    for (let draw = first; draw < first + TRIES; draw++) {
      const title = this.titleLottery.draw(this.chance.uniform("wish", key, draw));
      if (title === undefined || had.includes(title) || queue.some((entry) => entry.title.index === title)) continue;
      if (atTop) queue.unshift(this.untied[title]);
      else queue.push(this.untied[title]);
      return;
    }
  }
}
