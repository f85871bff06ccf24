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

/** Takes every title in the catalog, and the customers with an open slot. */
export function buildDayMarket(titles: StockedTitle[], customers: Iterable<OpenCustomer>): DayMarket {
  const [keys, slots, priorities, recentSkips, queueStart, entryTitle, entryRank] = Array.from(
    { length: 7 },
    () => new IntList(),
  );
  const [waitDays, isServed, prefersToWait] = Array.from({ length: 3 }, () => new IntList());
  queueStart.push(0);
  for (const customer of customers) {
    customer.ranks.forEach((rank, i) => {
      if (typeof rank !== "number") return;
      entryTitle.push(customer.queue[i].title.index);
      entryRank.push(rank);
    });
    queueStart.push(entryTitle.length);
    keys.push(customer.key);
    slots.push(customer.slots);
    priorities.push(Math.round(customer.priority * 100));
    recentSkips.push(customer.recentSkips);
    waitDays.push(customer.waitDays);
    isServed.push(Number(customer.isServed));
    prefersToWait.push(Number(customer.ranks.includes("below-max-rank")));
  }
  return {
    market: {
      catalogSize: titles.length,
      copies: Int32Array.from(titles, (title) => title.onShelf),
      slots: slots.finish(),
      queueStart: queueStart.finish(),
      entryTitle: entryTitle.finish(),
      entryRank: entryRank.finish(),
      priority: inLowestTerms(priorities.finish()),
      recentSkips: recentSkips.finish(),
      waitDays: waitDays.finish(),
      isServed: new Uint8Array(isServed.finish()),
      prefersToWait: new Uint8Array(prefersToWait.finish()),
    },
    customerKeys: keys.finish(),
    titleKeys: Int32Array.from(titles, (title) => title.key),
  };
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
