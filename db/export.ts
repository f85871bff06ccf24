import type { Db } from "./connection.ts";
import type { Value } from "./import/writer.ts";
import type { TableKind } from "./warehouse.ts";

/** A column that few warehouses use is written only where it is in use. */
function ifUsed(db: Db, table: string, column: string): string {
  return db.prepare(`SELECT 1 FROM ${table} WHERE ${column}`).get() ? `, ${column}` : "";
}

const QUERIES: Record<TableKind, (db: Db) => string> = {
  plans: () => "SELECT plan_id, name, max_out, max_per_month, priority FROM plans ORDER BY key",
  titles: () => "SELECT title_id, title, year, release_date, series, disc_number FROM titles ORDER BY key",
  copies: () => "SELECT barcode, title_id, bin, status FROM copies c JOIN titles t ON t.key = c.title ORDER BY c.key",
  customers: (db) =>
    `SELECT customer_id, c.name, email, address1, address2, city, region, postcode, country, plan_id, active
       ${ifUsed(db, "customers", "paused_until")}
     FROM customers c LEFT JOIN plans p ON p.key = plan ORDER BY c.key`,
  queues: (db) =>
    `SELECT customer_id, title_id, position ${ifUsed(db, "queue_entries", "send_again")}
     FROM queue_entries q JOIN customers c ON c.key = customer JOIN titles t ON t.key = q.title
     ORDER BY customer, position, q.title`,
  rentals: () =>
    `SELECT rental_id, barcode, customer_id, shipped_on, returned_on
     FROM rentals r JOIN copies ON copies.key = copy JOIN customers c ON c.key = customer ORDER BY r.key`,
};

/** The header, and then every row. */
export function* exportRows(db: Db, kind: TableKind): Generator<Value[]> {
  const select = db.prepare<[], Value[]>(QUERIES[kind](db)).raw();
  yield select.columns().map((column) => column.name);
  yield* select.iterate();
}
