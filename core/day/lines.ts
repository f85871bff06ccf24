import { entriesOf } from "../matching/market.ts";
import { skipsByCustomer, waitsAfter } from "../matching/measures.ts";
import type { Allocation } from "./allocate.ts";
import type { DayMarket } from "./day-market.ts";

/** A customer with an open slot gets discs, gets nothing, or has no title that holds a rank. */
export const OUTCOMES = ["ships", "nothing", "empty-queue"] as const;
export type Outcome = (typeof OUTCOMES)[number];

export type NothingReason = "skipped" | "forbidden" | "out-of-stock" | "went-to-others" | "prefers-to-wait";

/** One disc of a proposal, or one customer who gets none. Customers and titles are catalog keys. */
export interface Line {
  customer: number;
  outcome: Outcome;
  title: number | null;
  rank: number | null;
  pinned: boolean;
  reason: NothingReason | null;
  /** The customer's skips over all their lines. */
  skips: number;
  /** The days of the wait that their discs end or, if they get none, of their wait with this day in it. */
  wait: number;
}

/** The lines of the given customers, who are numbered as in the market. */
export function* linesOf(day: DayMarket, allocation: Allocation, customers: Iterable<number>): Generator<Line> {
  const { market, customerKeys, titleKeys } = day;
  const skips = skipsByCustomer(market, allocation.matching);
  const waits = waitsAfter(market, allocation.matching);
  const overridesOf = Map.groupBy(allocation.overrides, (override) => override.customer);
  for (const c of customers) {
    const customer = customerKeys[c];
    const own = overridesOf.get(customer) ?? [];
    const entries = entriesOf(market, allocation.matching, c);
    const figures = { skips: skips[c], wait: entries.length > 0 ? (market.waitDays?.[c] ?? 0) : waits[c] };
    for (const entry of entries) {
      const title = titleKeys[market.entryTitle[entry]];
      const pinned = own.some((override) => override.kind === "pin" && override.title === title);
      yield { customer, outcome: "ships", title, rank: market.entryRank[entry], pinned, reason: null, ...figures };
    }
    if (entries.length > 0) continue;

    const wanted = market.entryTitle.subarray(market.queueStart[c], market.queueStart[c + 1]);
    const stocked = wanted.filter((title) => market.copies[title] > 0);
    let reason: NothingReason | null = "went-to-others";
    if (wanted.length === 0) reason = null;
    else if (own.some((override) => override.kind === "skip")) reason = "skipped";
    else if (market.prefersToWait?.[c]) reason = "prefers-to-wait";
    else if (stocked.length === 0) reason = "out-of-stock";
    else if (stocked.every((title) => own.some((override) => override.title === titleKeys[title])))
      reason = "forbidden";
    const outcome = reason ? "nothing" : "empty-queue";
    yield { customer, outcome, title: null, rank: null, pinned: false, reason, ...figures };
  }
}
