/** The event feed. Its rows are written with the change that they tell of, so their keys are in the order of commits. */
import type { IsoDate } from "../../core/dates.ts";
import type { FeedEvent } from "../../core/rentals/feed.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";

const INSERT = "INSERT INTO events (type, customer_id, title_id, date)";

/** The rental has to be stored at this moment. */
export function recordEvents(db: Db, rental: number, events: FeedEvent[]): void {
  for (const event of events) {
    prepared(
      db,
      `${INSERT} SELECT :type, c.customer_id, t.title_id, :date FROM customers c, rentals r JOIN titles t ON t.key = r.title
       WHERE c.key = :customer AND r.key = :rental`,
    ).run({ ...event, rental });
  }
}

/** For all the lines of a wave that are about to leave at once. */
export function recordDepartures(db: Db, wave: number, date: IsoDate): void {
  db.prepare(
    `${INSERT} SELECT 'shipped', c.customer_id, t.title_id, ? FROM shipments s
     CROSS JOIN customers c ON c.key = s.customer CROSS JOIN titles t ON t.key = s.title
     WHERE wave = ? AND +state = 'to-pick'`,
  ).run(date, wave);
}

/** Later events have the id that stays, so a shop has to hear that the two are one. */
export function recordMerge(db: Db, kind: "customers" | "titles", from: string, into: string, date: IsoDate): void {
  const column = kind === "customers" ? "customer_id" : "title_id";
  db.prepare(`INSERT INTO events (type, ${column}, merged_into, date) VALUES ('merged', ?, ?, ?)`).run(
    from,
    into,
    date,
  );
}

export interface StoredEvent {
  key: number;
  type: FeedEvent["type"];
  customer: string | null;
  title: string | null;
  date: IsoDate;
  into: string | null;
}

export function eventsAfter(db: Db, key: number, limit: number): StoredEvent[] {
  const select =
    'SELECT key, type, customer_id AS customer, title_id AS title, date, merged_into AS "into" FROM events WHERE key > ? ORDER BY key LIMIT ?';
  return prepared(db, select).all(key, limit) as StoredEvent[];
}

export function lastEventKey(db: Db): number {
  return prepared(db, "SELECT coalesce(max(key), 0) FROM events").pluck().get() as number;
}
