/** How well customers have been served, over time. */
import type { IsoDate } from "../../core/dates.ts";
import type { Movements } from "../../core/reports/service.ts";
import { STILL_WANTED } from "../catalog/queues.ts";
import { countEmptyDays } from "../day/waits.ts";
import type { Db } from "../storage/connection.ts";
import { MOST_FOUND } from "../storage/search.ts";

export interface Period {
  from: IsoDate;
  to: IsoDate;
}

/** True unless the rental `r` is still waiting on a pick list. */
const HAS_LEFT = `r.key NOT IN (
  SELECT rental FROM waves CROSS JOIN shipments INDEXED BY shipments_by_bin WHERE wave = waves.key AND state = 'to-pick')`;

export const IN_CIRCULATION = "(status = 'shelf' OR status = 'reserved' OR status = 'out')";

/** The query gives rows of a date and a number. */
function byDate(db: Db, query: string, period: Period): Map<IsoDate, number> {
  return new Map(db.prepare<Period, [IsoDate, number]>(query).raw().all(period));
}

export function readMovements(db: Db, period: Period): Movements {
  const count = (from: string): number => db.prepare(`SELECT count(*) FROM ${from}`).pluck().get() as number;
  const ofFirstWave = (figure: string): Map<IsoDate, number> =>
    byDate(
      db,
      `SELECT date, summary ->> '${figure}', min(number) FROM waves
       WHERE date BETWEEN :from AND :to AND NOT is_cancelled GROUP BY date`,
      period,
    );
  return {
    shipped: byDate(
      db,
      `SELECT shipped_on, count(*) FROM rentals r WHERE shipped_on >= :from AND ${HAS_LEFT} GROUP BY 1`,
      period,
    ),
    returned: byDate(db, "SELECT returned_on, count(*) FROM rentals WHERE returned_on >= :from GROUP BY 1", period),
    skips: byDate(db, "SELECT date, sum(skips) FROM daily_skips WHERE date BETWEEN :from AND :to GROUP BY 1", period),
    emptyDays: countEmptyDays(db, period),
    firstChoices: ofFirstWave("firstChoices"),
    waiting: ofFirstWave("waiting"),
    outNow: count(`rentals r WHERE returned_on IS NULL AND ${HAS_LEFT}`),
    inCirculation: count(`copies WHERE ${IN_CIRCULATION}`),
  };
}

export interface WorstServed {
  id: string;
  name: string;
  skips: number;
  /** Days with a skip. */
  days: number;
  discs: number;
}

export function worstServed(db: Db, period: Period, limit: number): WorstServed[] {
  return db
    .prepare<object, WorstServed>(
      `SELECT customer_id AS id, name, skips, days,
         (SELECT count(*) FROM rentals r WHERE r.customer = c.key AND +shipped_on BETWEEN :from AND :to
            AND ${HAS_LEFT}) AS discs
       FROM (SELECT customer, sum(skips) AS skips, count(*) AS days FROM daily_skips WHERE date BETWEEN :from AND :to
             GROUP BY customer ORDER BY 2 DESC, 1 LIMIT :limit)
       JOIN customers c ON c.key = customer ORDER BY skips DESC, c.key`,
    )
    .all({ ...period, limit });
}

/** By title key: the copies that are on the shelf, or should come back. A title with none is left out. */
export function copiesInCirculation(db: Db): Map<number, number> {
  const query = `SELECT title, count(*) FROM copies WHERE ${IN_CIRCULATION} GROUP BY title`;
  return new Map(db.prepare<[], [number, number]>(query).raw().all());
}

/** Finds open accounts with no title that is plainly sendable. The caller applies the rules for series discs. */
export function customersInDoubt(db: Db, date: IsoDate): number[] {
  return db
    .prepare<[IsoDate], number>(
      `WITH sendable AS MATERIALIZED (
         SELECT key FROM titles t WHERE series IS NULL AND coalesce(release_date, '') <= ?
           AND EXISTS (SELECT 1 FROM copies c WHERE c.title = t.key AND ${IN_CIRCULATION}))
       SELECT key FROM customers c WHERE active AND NOT EXISTS (
         SELECT 1 FROM queue_entries q WHERE q.customer = c.key AND +q.title IN sendable AND ${STILL_WANTED}
           AND (formats IS NULL OR coalesce(instr(formats, (SELECT format FROM titles WHERE key = q.title)), 1))
           AND (max_rank IS NULL OR max_rank >= (
             SELECT count(DISTINCT position) FROM queue_entries n WHERE n.customer = c.key AND n.position <= q.position)))
       ORDER BY NOT EXISTS (SELECT 1 FROM queue_entries q WHERE q.customer = c.key), sort_name LIMIT ${MOST_FOUND + 1}`,
    )
    .pluck()
    .all(date);
}

export function skipsOf(db: Db, customer: number, date: IsoDate, wave: number): number {
  const select = db.prepare<unknown[], number>("SELECT skips FROM skips WHERE date = ? AND customer = ? AND wave = ?");
  return select.pluck().get(date, customer, wave) ?? 0;
}

export function skipsWithin(db: Db, customer: number, period: Period): number {
  return db
    .prepare(
      `SELECT total((SELECT max(skips) FROM skips WHERE date = days.date AND customer = :customer))
       FROM (SELECT DISTINCT date FROM waves WHERE date BETWEEN :from AND :to) days`,
    )
    .pluck()
    .get({ ...period, customer }) as number;
}

export function skipsByDay(db: Db, customer: number): { date: IsoDate; skips: number }[] {
  return db
    .prepare<[number], { date: IsoDate; skips: number }>(
      `SELECT date, max(skips) AS skips FROM (SELECT DISTINCT date FROM waves) CROSS JOIN skips USING (date)
       WHERE customer = ? GROUP BY date`,
    )
    .all(customer);
}
