import type { IsoDate } from "../../core/dates.ts";
import { buildDayMarket, type OpenCustomer } from "../../core/day/day-market.ts";
import { rankQueue } from "../../core/day/rules.ts";
import { readPlans } from "../catalog/plans.ts";
import { indexByKey, type NamedDayMarket, readTitles } from "../day/day-facts.ts";
import { queueReader } from "../day/queue-lists.ts";
import { copiesInCirculation } from "../reports/service.ts";
import type { Db } from "../storage/connection.ts";

const SERVED = "active AND NOT :date BETWEEN coalesce(paused_from, '') AND coalesce(date(paused_until, '-1 day'), '')";

/** The count stops at `most`, so that it is quick in a large warehouse. */
export function countQueueEntries(db: Db, most: number): number {
  return db.prepare("SELECT count(*) FROM (SELECT 1 FROM queue_entries LIMIT ?)").pluck().get(most) as number;
}

/** The market as it would be with every disc back. */
export function readWholeMarket(db: Db, date: IsoDate, report: (share: number) => void): NamedDayMarket {
  const titles = readTitles(db, date);
  const byKey = indexByKey(titles);
  const readQueue = queueReader(db, byKey);
  const plans = readPlans(db);
  for (const [title, copies] of copiesInCirculation(db))
    byKey[title].onShelf = Math.max(0, copies - byKey[title].heldBack);
  const accounts = db
    .prepare<object, { key: number; id: string; plan: number | null; maxRank: number | null; formats: string | null }>(
      `SELECT key, customer_id AS id, plan, max_rank AS maxRank, formats FROM customers WHERE ${SERVED} ORDER BY key`,
    )
    .all({ date });
  function* customers(): Generator<OpenCustomer> {
    for (const [done, { key, plan, ...preferences }] of accounts.entries()) {
      report(done / accounts.length);
      const { maxOut, maxPerMonth, priority } = plans.of(plan);
      const queue = readQueue(key).map((entry) => ({ ...entry, isOut: false }));
      const ranks = rankQueue(queue, date, preferences);
      yield {
        key,
        slots: maxPerMonth === 0 ? 0 : maxOut,
        priority,
        recentSkips: 0,
        waitDays: 0,
        isServed: false,
        queue,
        ranks,
      };
    }
  }
  return {
    ...buildDayMarket(titles, customers()),
    customerIds: accounts.map(({ id }) => id),
    titleIds: titles.map(({ id }) => id),
  };
}
