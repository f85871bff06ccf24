import { type Market, upperBound } from "../matching/market.ts";
import type { Hold, TitleFacts } from "./rules.ts";

/** A market, with the catalog's keys for its customers and titles. Both lists of keys ascend. */
export interface DayMarket {
  market: Market;
  customerKeys: Int32Array;
  titleKeys: Int32Array;
  /** The entries that are owed as replacements, from the oldest report on. */
  owed?: number[];
}

export interface StockedTitle extends TitleFacts {
  /** The title's index in the market. */
  index: number;
  key: number;
  onShelf: number;
}

/** How a customer has fared up to the day. */
export interface RecentService {
  recentSkips: number;
  /** The empty days of their present wait, before this day. */
  waitDays: number;
  /** They have already been given a disc on this day. */
  isServed: boolean;
}

export interface OpenCustomer extends RecentService {
  key: number;
  slots: number;
  priority: number;
  queue: { title: StockedTitle }[];
  /** The result of `rankQueue` for the queue. */
  ranks: (number | Hold)[];
}

/** A list of integers that grows without the overhead of an array of numbers. */
class IntList {
  length = 0;
  private items = new Int32Array(1024);

  push(item: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = item;
  }

  finish(): Int32Array {
    return this.items.slice(0, this.length);
  }
}

const COLUMNS = [
  "keys",
  "slots",
  "priorities",
  "recentSkips",
  "waitDays",
  "isServed",
  "prefersToWait",
  "queueLengths",
  "entryTitle",
  "entryRank",
] as const;
type Column = (typeof COLUMNS)[number];

/** Some of the customers with an open slot, as lists of numbers. */
export type MarketPart = Record<Column, Int32Array>;

function byColumn<T>(make: (column: Column) => T): Record<Column, T> {
  return Object.fromEntries(COLUMNS.map((column) => [column, make(column)])) as Record<Column, T>;
}

export function buildMarketPart(customers: Iterable<OpenCustomer>): MarketPart {
  const lists = byColumn(() => new IntList());
  for (const customer of customers) addCustomer(lists, customer);
  return byColumn((column) => lists[column].finish());
}

function addCustomer(lists: Record<Column, IntList>, customer: OpenCustomer): void {
  const { entryTitle, entryRank } = lists;
  const { queue, ranks } = customer;
  const start = entryTitle.length;
  let prefersToWait = 0;
  for (let i = 0; i < ranks.length; i++) {
    const rank = ranks[i];
    if (typeof rank === "number") {
      entryTitle.push(queue[i].title.index);
      entryRank.push(rank);
    } else if (rank === "below-max-rank") prefersToWait = 1;
  }
  lists.queueLengths.push(entryTitle.length - start);
  lists.keys.push(customer.key);
  lists.slots.push(customer.slots);
  lists.priorities.push(Math.round(customer.priority * 100));
  lists.recentSkips.push(customer.recentSkips);
  lists.waitDays.push(customer.waitDays);
  lists.isServed.push(Number(customer.isServed));
  lists.prefersToWait.push(prefersToWait);
}

function concatenate(lists: Int32Array[]): Int32Array {
  if (lists.length === 1) return lists[0];
  const whole = new Int32Array(lists.reduce((sum, list) => sum + list.length, 0));
  let end = 0;
  for (const list of lists) {
    whole.set(list, end);
    end += list.length;
  }
  return whole;
}

/** Takes every title in the catalog, and the parts in order of key. */
export function joinDayMarket(titles: StockedTitle[], parts: MarketPart[]): DayMarket {
  const all = byColumn((column) => concatenate(parts.map((part) => part[column])));
  const queueStart = new Int32Array(all.keys.length + 1);
  all.queueLengths.forEach((length, customer) => {
    queueStart[customer + 1] = queueStart[customer] + length;
  });
  return {
    market: {
      catalogSize: titles.length,
      copies: Int32Array.from(titles, (title) => title.onShelf),
      slots: all.slots,
      queueStart,
      entryTitle: all.entryTitle,
      entryRank: all.entryRank,
      priority: inLowestTerms(all.priorities),
      recentSkips: all.recentSkips,
      waitDays: all.waitDays,
      isServed: new Uint8Array(all.isServed),
      prefersToWait: new Uint8Array(all.prefersToWait),
    },
    customerKeys: all.keys,
    titleKeys: Int32Array.from(titles, (title) => title.key),
  };
}

/** Takes every title in the catalog, and the customers with an open slot. */
export function buildDayMarket(titles: StockedTitle[], customers: Iterable<OpenCustomer>): DayMarket {
  return joinDayMarket(titles, [buildMarketPart(customers)]);
}

/** Only the ratios of priorities matter, so equal priorities are dropped. */
function inLowestTerms(priorities: Int32Array): Int32Array | undefined {
  if (priorities.every((priority) => priority === priorities[0])) return undefined;
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  const divisor = priorities.reduce((a, b) => gcd(a, b));
  return priorities.map((priority) => priority / divisor);
}

/** The customer's number in the market, or -1 if they have no open slot. */
export function findCustomer({ customerKeys }: DayMarket, key: number): number {
  const customer = upperBound(customerKeys, key) - 1;
  return customerKeys[customer] === key ? customer : -1;
}

/** The customer's entry for a title, or -1 if it holds no rank. */
export function findEntry({ market, titleKeys }: DayMarket, customer: number, titleKey: number): number {
  for (let entry = market.queueStart[customer]; entry < market.queueStart[customer + 1]; entry++) {
    if (titleKeys[market.entryTitle[entry]] === titleKey) return entry;
  }
  return -1;
}
