/**
 * Approvals record who was left with nothing, and waits are counted from those records whenever they are needed. So a
 * cancellation, a short pick or a day approved out of order changes them with no further write.
 */
import { addDays, type IsoDate } from "../../core/dates.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";

export interface Wait {
  days: number;
  /** Its first empty day. */
  since: IsoDate;
}

// These fragments are about the date `:date` and the customer `value`.
const LINES = `waves w CROSS JOIN shipments s INDEXED BY shipments_by_customer
  WHERE w.date = :date AND NOT is_cancelled AND s.wave = w.key AND s.customer = value`;
/** A disc counts on the day of its list, and on the day that it left. An imported rental counts too. */
const GOT_DISC = `(EXISTS (SELECT 1 FROM rentals INDEXED BY rentals_by_day WHERE shipped_on = :date AND customer = value)
  OR EXISTS (SELECT 1 FROM ${LINES} AND state <> 'dropped'))`;
const WAS_WAITING = `(EXISTS (SELECT 1 FROM unserved WHERE date = :date AND customer = value) OR EXISTS (SELECT 1 FROM ${LINES}))`;
const LEFT_WITHOUT = `(
  SELECT customer AS value FROM unserved WHERE date = :date
  UNION SELECT customer FROM waves w CROSS JOIN shipments INDEXED BY shipments_by_bin
  WHERE w.date = :date AND NOT is_cancelled AND wave = w.key AND state = 'dropped')`;

/** `wave` is null for an approval with nobody waiting, which ends every wait. */
export function recordShippingDay(db: Db, date: IsoDate, wave: number | null): void {
  db.prepare("INSERT INTO approved_days (date, wave) VALUES (?, ?) ON CONFLICT DO NOTHING").run(date, wave ?? 0);
}

export function forgetWaits(db: Db, date: IsoDate, wave: number): void {
  db.prepare("DELETE FROM approved_days WHERE date = ? AND wave = ?").run(date, wave);
  db.prepare("DELETE FROM unserved WHERE date = ? AND wave = ?").run(date, wave);
}

function select(db: Db, source: string, condition: string, values: object): number[] {
  const query = `SELECT json_group_array(value) FROM ${source} WHERE ${condition}`;
  return JSON.parse(prepared(db, query).pluck().get(values) as string);
}

/** The latest value of a date column that is not after `limit`, or "" if there is none. */
function latest(db: Db, table: string, column: string, limit: IsoDate): IsoDate {
  return (prepared(db, `SELECT max(${column}) FROM ${table} WHERE ${column} <= ?`).pluck().get(limit) as string) ?? "";
}

/**
 * The waits that no disc has ended by `date`, by customer key. Empty days count up to `lastDay`. A day with no approval
 * neither counts nor ends a wait. With `only`, no other customers are looked at.
 */
export function readWaits(db: Db, date: IsoDate, lastDay: IsoDate, only?: number[]): Map<number, Wait> {
  const waits = new Map<number, Wait>();
  let counted = latest(db, "approved_days", "date", lastDay);
  let running = only ?? select(db, LEFT_WITHOUT, "TRUE", { date: counted });
  for (let limit = date; counted !== "" && running.length > 0; ) {
    const day = [counted, latest(db, "waves", "date", limit), latest(db, "rentals", "shipped_on", limit)].sort()[2];
    const goesOn = day === counted ? `${WAS_WAITING} AND NOT ${GOT_DISC}` : `NOT ${GOT_DISC}`;
    running = select(db, "json_each(:running)", goesOn, { date: day, running: JSON.stringify(running) });
    limit = addDays(day, -1);
    if (day !== counted) continue;
    for (const key of running) waits.set(key, { days: (waits.get(key)?.days ?? 0) + 1, since: day });
    counted = latest(db, "approved_days", "date", limit);
  }
  return waits;
}

/** The number of customers with an empty day, for each approved shipping day of a period. */
export function countEmptyDays(db: Db, period: { from: IsoDate; to: IsoDate }): Map<IsoDate, number> {
  const count = db.prepare<object, number>(`SELECT count(*) FROM ${LEFT_WITHOUT} WHERE NOT ${GOT_DISC}`).pluck();
  const dates = db.prepare<object, IsoDate>("SELECT DISTINCT date FROM approved_days WHERE date BETWEEN :from AND :to");
  return new Map(
    dates
      .pluck()
      .all(period)
      .map((date) => [date, count.get({ date }) ?? 0]),
  );
}

/** The keys of the customers who already have a disc on a date. */
export function servedOn(db: Db, date: IsoDate): Set<number> {
  const served = `(
    SELECT customer AS value FROM rentals WHERE shipped_on = :date
    UNION ALL SELECT customer FROM waves w CROSS JOIN shipments WHERE w.date = :date AND wave = w.key AND state = 'shipped')`;
  return new Set(select(db, served, "TRUE", { date }));
}

/** Whether the date is a shipping day with an approval that stands. */
export function isCountedDay(db: Db, date: IsoDate): boolean {
  return latest(db, "approved_days", "date", date) === date;
}

export function isEmptyDay(db: Db, date: IsoDate, customer: number): boolean {
  const isEmpty = `${WAS_WAITING} AND NOT ${GOT_DISC}`;
  return isCountedDay(db, date) && select(db, "(SELECT :customer AS value)", isEmpty, { date, customer }).length > 0;
}
