/** Deletes records that nothing refers to. */
import type { RecordKind } from "../../core/catalog/fields.ts";
import type { Db } from "../storage/connection.ts";
import { noteRemovals } from "./keys.ts";

/** A column that holds a record's key, and a clause that says so. */
type Use = [table: string, column: string, reason: string];

const USES: Record<RecordKind, Use[]> = {
  holidays: [],
  plans: [["customers", "plan", "a customer is on it"]],
  titles: [
    ["rentals", "title", "it has been rented"],
    ["shipments", "title", "it has been on a pick list"],
    ["copies", "title", "it has a copy"],
    ["queue_entries", "title", "it is on a queue"],
    ["overrides", "title", "an override names it"],
    ["planned_lines", "title", "an adopted plan has it"],
  ],
  copies: [
    ["rentals", "copy", "it has been rented"],
    ["shipments", "copy", "it has been on a pick list"],
    ["copy_changes", "old_copy", "it has been on a pick list"],
    ["scans", "copy", "it has been scanned"],
    ["sightings", "copy", "a stock-take has counted it"],
    ["removed_rentals", "copy", "it has had a rental"],
  ],
  customers: [
    ["rentals", "customer", "they have had a disc"],
    ["shipments", "customer", "they have been on a pick list"],
    ["skips", "customer", "they have waited for a disc"],
    ["unserved", "customer", "they have waited for a disc"],
    ["removed_rentals", "customer", "they have had a rental"],
    ["address_changes", "customer", "they have had a disc"],
    ["overrides", "customer", "an override names them"],
    ["planned_lines", "customer", "an adopted plan has them"],
    ["queue_entries", "customer", "they have a queue"],
  ],
};

const AMONG = "IN (SELECT value FROM json_each(:keys))";
/** For each deleted row, SQLite scans every table that could refer to it. Beyond this many, an index is quicker. */
const MOST_SCANS = 10;

/** By key, for those that are in use: a clause that says how. */
export function findUses(db: Db, kind: RecordKind, keys: number[]): Map<number, string> {
  const queries = USES[kind].map(([table, column, reason]) => [
    `SELECT DISTINCT ${column} FROM ${table} WHERE ${column} ${AMONG}`,
    reason,
  ]);
  if (kind === "plans") {
    queries.push([
      `SELECT key FROM plans WHERE plan_id = 'default' AND key ${AMONG} AND EXISTS (SELECT 1 FROM customers WHERE plan IS NULL)`,
      "it is the plan of the customers who have none",
    ]);
  }
  if (kind === "customers")
    queries.push([
      `SELECT key FROM customers WHERE erased_on IS NOT NULL AND key ${AMONG}`,
      "their record is what keeps a file from bringing them back",
    ]);
  const uses = new Map<number, string>();
  for (const [query, reason] of keys.length > 0 ? queries.toReversed() : []) {
    for (const key of db
      .prepare<object, number>(query)
      .pluck()
      .all({ keys: JSON.stringify(keys) }))
      uses.set(key, reason);
  }
  return uses;
}

/** None may be in use. Call `dropBrokenProposals` afterwards. */
export function deleteRecords(db: Db, kind: RecordKind, keys: number[]): void {
  if (keys.length === 0) return;
  const run = (statement: string): void => void db.prepare(statement).run({ keys: JSON.stringify(keys), kind });
  const indexed = keys.length > MOST_SCANS ? USES[kind] : [];
  for (const [table, column] of indexed) db.exec(`CREATE INDEX deleting_${table} ON ${table} (${column})`);
  run(`DELETE FROM ${kind} WHERE key ${AMONG}`);
  for (const [table] of indexed) db.exec(`DROP INDEX deleting_${table}`);
  run(`DELETE FROM former_ids WHERE kind = :kind AND key ${AMONG}`);
  if (kind === "titles") {
    run(`DELETE FROM title_words WHERE rowid ${AMONG}`);
    run(`DELETE FROM title_choices WHERE title ${AMONG}`);
  }
  if (kind === "customers") {
    run(`DELETE FROM customer_words WHERE rowid ${AMONG}`);
    for (const table of ["former_names", "wanted_films", "title_choices"])
      run(`DELETE FROM ${table} WHERE customer ${AMONG}`);
  }
  noteRemovals(db, kind, keys);
}
