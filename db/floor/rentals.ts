import type { Value } from "../../core/catalog/field-types.ts";
import { ADDRESS_FIELDS } from "../../core/catalog/fields.ts";
import type { IsoDate } from "../../core/dates.ts";
import type { ProblemKind } from "../../core/rentals/state.ts";
import type { Db } from "../storage/connection.ts";
import type { Page, Span } from "../storage/search.ts";
import type { ShipmentState } from "./shipments.ts";

export interface Rental {
  key: number;
  customer: number;
  customerId: string;
  customerName: string;
  barcode: string;
  titleId: string;
  titleName: string;
  shippedOn: IsoDate;
  returnedOn: IsoDate | null;
  ending: "scanned" | "lost" | null;
  problem: ProblemKind | null;
  /** That of its line on a pick list. Null for an imported rental. */
  state: ShipmentState | null;
}

const RENTALS = `
  SELECT r.key, r.customer, customer_id AS customerId, name AS customerName, barcode, title_id AS titleId,
    t.title AS titleName, shipped_on AS shippedOn, returned_on AS returnedOn, ending, problem, state
  FROM rentals r JOIN customers c ON c.key = r.customer JOIN copies ON copies.key = r.copy
    JOIN titles t ON t.key = r.title LEFT JOIN shipments ON rental = r.key`;

export function openRentalOf(db: Db, copy: number): Rental | undefined {
  return db.prepare<[number], Rental>(`${RENTALS} WHERE r.copy = ? AND returned_on IS NULL`).get(copy);
}

/** Those still out first, and then the latest. */
export function pageOfRentals(db: Db, customer: number, { offset, limit }: Span): Page<Rental> {
  return {
    rows: db
      .prepare<number[], Rental>(
        `${RENTALS} WHERE r.customer = ? ORDER BY returned_on IS NOT NULL, +shipped_on DESC, r.key DESC LIMIT ? OFFSET ?`,
      )
      .all(customer, limit, offset),
    total: db.prepare("SELECT count(*) FROM rentals WHERE customer = ?").pluck().get(customer) as number,
  };
}

/** The discs that have been out since a day or before, the longest first. */
export function pageOfOverdue(db: Db, since: IsoDate, { offset, limit }: Span): Page<Rental> {
  const overdue = "rentals INDEXED BY rentals_out_by_day WHERE returned_on IS NULL AND shipped_on <= :since";
  return {
    rows: db
      .prepare<object, Rental>(
        `${RENTALS} WHERE r.key IN (SELECT key FROM ${overdue} ORDER BY shipped_on, key LIMIT :limit OFFSET :offset)
         ORDER BY shipped_on, r.key`,
      )
      .all({ since, offset, limit }),
    total: db.prepare(`SELECT count(*) FROM ${overdue}`).pluck().get({ since }) as number,
  };
}

/** The header, and then each disc that has left and been out since a day or before, with how to reach its customer. */
export function* overdueRows(db: Db, since: IsoDate, today: IsoDate): Generator<Value[]> {
  const select = db.prepare<object, Value[]>(
    `SELECT customer_id, name, email, phone, ${ADDRESS_FIELDS}, title_id, t.title, barcode, shipped_on,
       CAST(julianday(:today) - julianday(shipped_on) AS INTEGER) AS days_out
     FROM rentals r INDEXED BY rentals_out_by_day CROSS JOIN customers c ON c.key = r.customer
       JOIN copies ON copies.key = r.copy JOIN titles t ON t.key = r.title LEFT JOIN shipments ON rental = r.key
     WHERE returned_on IS NULL AND shipped_on <= :since AND state IS NOT 'to-pick' ORDER BY shipped_on, r.key`,
  );
  yield select.columns().map((column) => column.name);
  yield* select.raw().iterate({ since, today });
}

/** A customer's discs that are approved but have not left: all of them, and those that count toward a month. */
export function countWaitingToLeave(
  db: Db,
  customer: number,
  month: { from: IsoDate; to: IsoDate },
): { all: number; thisMonth: number } {
  const count = db.prepare(
    `SELECT count(*) AS "all", count(*) FILTER (WHERE shipped_on BETWEEN :from AND :to) AS thisMonth
     FROM rentals r JOIN shipments ON rental = r.key WHERE r.customer = :customer AND state = 'to-pick'`,
  );
  return count.get({ customer, ...month }) as ReturnType<typeof countWaitingToLeave>;
}

export function titleOfRental(db: Db, rental: number): number | undefined {
  return db.prepare<[number], number>("SELECT title FROM rentals WHERE key = ?").pluck().get(rental);
}

export function rememberRemoval(
  db: Db,
  copy: number,
  { customer, shippedOn }: { customer: number; shippedOn: IsoDate },
): void {
  db.prepare("INSERT OR IGNORE INTO removed_rentals (copy, customer, shipped_on) VALUES (?, ?, ?)").run(
    copy,
    customer,
    shippedOn,
  );
}

export function rememberUndoneLoss(db: Db, copy: number, lostOn: IsoDate): void {
  db.prepare("INSERT OR IGNORE INTO undone_losses (copy, lost_on) VALUES (?, ?)").run(copy, lostOn);
}
