/** The dynamic model: a title is worth what its rank is worth on the morning that it is sent. */
import { type Market, ownerOf } from "../matching/market.ts";
import { Allowances } from "./allowances.ts";
import { searchLocally } from "./local-search.ts";
import { bestMatching, bestOverAllDays } from "./one-day.ts";
import {
  emptySchedule,
  firstValues,
  ownersOf,
  type Plan,
  type Report,
  type Schedule,
  totalValue,
  UNSENT,
} from "./problem.ts";
import { spreadWithinAllowances } from "./spread.ts";
import { Timetable } from "./timetable.ts";

/** An entry's bonus for being sent today is this share of its slot's and its copy's prices over all the days. */
const SCARCITY_SHARE = 0.1;

class RankValues {
  /** As in `tabulate`: each entry's value on each day, given the rest of its customer's schedule. */
  readonly table: Float64Array;
  private readonly market: Market;
  private readonly days: number;
  /** The value of each rank, at the index of the customer's first entry plus the rank less 1. */
  private readonly byRank: Float64Array;

  constructor(market: Market, days: number) {
    const first = firstValues(market);
    this.market = market;
    this.days = days;
    this.table = new Float64Array(first.length * days);
    this.byRank = new Float64Array(first.length);
    ownersOf(market).forEach((customer, entry) => {
      this.byRank[market.queueStart[customer] + market.entryRank[entry] - 1] = first[entry];
    });
  }

  revalue(customer: number, schedule: Schedule, from = 0, to = this.days): void {
    const { queueStart, entryRank, entryTitle, copies, slots } = this.market;
    const [start, end] = [queueStart[customer], queueStart[customer + 1]];
    for (let day = from; day < to && slots[customer] > 0; day++) {
      for (let entry = start, ranksAbove = 0, isTierLeft = false; entry < end; entry++) {
        if (isTierLeft && entryRank[entry] !== entryRank[entry - 1]) {
          ranksAbove++;
          isTierLeft = false;
        }
        isTierLeft ||= schedule[entry] === UNSENT || schedule[entry] >= day;
        if (copies[entryTitle[entry]] > 0) this.table[entry * this.days + day] = this.byRank[start + ranksAbove];
      }
    }
  }

  totalOf(schedule: Schedule): bigint {
    for (const customer of this.market.slots.keys()) this.revalue(customer, schedule);
    return totalValue(schedule, this.table, this.days);
  }

  /** By entry: the most that it could be worth, at any rank that it could have reached by the last day. */
  bestCases(): Float64Array {
    const { queueStart, entryRank, entryTitle, copies, slots } = this.market;
    const best = new Float64Array(entryRank.length);
    for (const customer of slots.keys()) {
      const start = queueStart[customer];
      // A rank that has a title with no copies never leaves the queue.
      const blockedRanks = new Set<number>();
      for (let entry = start; entry < queueStart[customer + 1]; entry++) {
        const rank = entryRank[entry];
        if (copies[entryTitle[entry]] === 0) {
          blockedRanks.add(rank);
          continue;
        }
        const highest = Math.max(
          1 + blockedRanks.size - Number(blockedRanks.has(rank)),
          rank - slots[customer] * (this.days - 1),
        );
        for (let own = highest; own <= rank; own++) best[entry] = Math.max(best[entry], this.byRank[start + own - 1]);
      }
    }
    return best;
  }
}

/** Takes the maximum-weight matching of each day in turn, where a weight is a value plus any bonus. */
function dayByDay(
  market: Market,
  days: number,
  values: RankValues,
  bonus: (entry: number, customer: number) => number,
  report: Report,
): Schedule {
  const schedule = emptySchedule(market);
  const allowances = new Allowances(market);
  for (let day = 0; day < days; day++) {
    report(day / days);
    for (const customer of market.slots.keys()) values.revalue(customer, schedule, day, day + 1);
    const weightOf = (entry: number, customer: number): number => {
      const value = schedule[entry] === UNSENT ? values.table[entry * days + day] : 0;
      return value && Math.min(Number.MAX_SAFE_INTEGER, value + bonus(entry, customer));
    };
    for (const entry of bestMatching(allowances.marketOn(day), weightOf).entries) {
      schedule[entry] = day;
      allowances.use(ownerOf(market, entry), day);
    }
  }
  return schedule;
}

/**
 * Builds three plans and improves the best by local search. The first takes the best matching day by day. The
 * second does the same with a bonus for the slots and copies that are scarce over all the days. The third chooses
 * the best entries for all the days together, and spreads them over the days.
 */
export function planDynamic(market: Market, days: number, report: Report): Plan {
  const values = new RankValues(market, days);
  const bestCases = values.bestCases();
  const {
    entries,
    weight: bound,
    slotPrices,
    titlePrices,
  } = bestOverAllDays(market, days, (entry) => bestCases[entry]);
  const scarcity = (entry: number, customer: number): number =>
    Math.round(SCARCITY_SHARE * (slotPrices[customer] + titlePrices[market.entryTitle[entry]]));
  const valued = (schedule: Schedule): { schedule: Schedule; value: bigint } => ({
    schedule,
    value: values.totalOf(schedule),
  });
  const all = [
    dayByDay(
      market,
      days,
      values,
      () => 0,
      (share) => report(share / 3),
    ),
    dayByDay(market, days, values, scarcity, (share) => report((1 + share) / 3)),
    spreadWithinAllowances(market, entries, days, (entry) => bestCases[entry]),
  ].map(valued);
  const start = all.reduce((best, other) => (other.value > best.value ? other : best));
  const table = new Timetable(market, days, values.table, start.schedule, (customer, schedule) =>
    values.revalue(customer, schedule),
  );
  const found = valued(searchLocally(table, Number(bound), (share) => report((2 + share) / 3)));
  return { ...(found.value > start.value ? found : start), days, bound };
}
