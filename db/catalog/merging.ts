/** Moves all that refers to a duplicate over to the record that stays, and deletes the duplicate. */
import { ADDRESS_FIELDS } from "../../core/catalog/fields.ts";
import { Refusal } from "../../core/refusal.ts";
import type { Db } from "../storage/connection.ts";
import { wordIndexer } from "../storage/search.ts";
import { deleteRecords } from "./deletion.ts";
import { retireId } from "./former-ids.ts";
import { type Named, rememberName } from "./names.ts";

export interface Moved {
  copies: number;
  queueEntries: number;
  rentals: number;
}

type Run = (statement: string) => number;

const runner =
  (db: Db, from: Named, into: Named): Run =>
  (statement) =>
    db.prepare(statement).run({ from: from.key, into: into.key, fromId: from.id, intoId: into.id }).changes;

/** Where the survivor has such a row already, the duplicate's is dropped. Returns how many there were. */
function moveRows(run: Run, table: string, column: string): number {
  return (
    run(`UPDATE OR IGNORE ${table} SET ${column} = :into WHERE ${column} = :from`) +
    run(`DELETE FROM ${table} WHERE ${column} = :from`)
  );
}

function fillBlanks(run: Run, table: string, columns: readonly string[], condition: string): void {
  run(
    `UPDATE ${table} SET (${columns}) = (SELECT ${columns} FROM ${table} WHERE key = :from) WHERE key = :into AND ${condition}`,
  );
}

/** An approval's overrides name their customers and titles by id. */
function renameInWaves(run: Run, field: "customerId" | "titleId"): void {
  const named = (id: string): string => `'"${field}":' || json_quote(${id})`;
  run(
    `UPDATE waves SET overrides = replace(overrides, ${named(":fromId")}, ${named(":intoId")}) WHERE overrides <> '[]'`,
  );
}

function finish(db: Db, kind: "titles" | "customers", from: Named, into: Named): void {
  retireId(db, kind, from.id, from.key, into.key);
  deleteRecords(db, kind, [from.key]);
  db.prepare(`UPDATE ${kind} SET import = NULL WHERE key = ?`).run(into.key);
  wordIndexer(db, kind)(into.key);
}

/** Nobody may come to have one title out twice. Returns the barcodes of two such discs. */
function outTwice(db: Db, merged: "title" | "customer", from: Named, into: Named): string[] | undefined {
  const same = merged === "title" ? "customer" : "title";
  return db
    .prepare<number[], string[]>(
      `SELECT x.barcode, y.barcode FROM rentals a JOIN rentals b USING (${same}) JOIN copies x ON x.key = a.copy JOIN copies y ON y.key = b.copy
       WHERE a.${merged} = ? AND b.${merged} = ? AND a.returned_on IS NULL AND b.returned_on IS NULL`,
    )
    .raw()
    .get(from.key, into.key);
}

function refuseIfOutTwice(barcodes: string[] | undefined): void {
  if (barcodes)
    throw new Refusal(
      `One customer would then have one title out twice, as copies ${barcodes.join(" and ")}. Merge when one is back.`,
    );
}

/** On a queue that has both, the title takes the higher place. */
export function mergeTitles(db: Db, from: Named, into: Named): Moved {
  const formats = db
    .prepare<number[], string>("SELECT DISTINCT format FROM titles WHERE key IN (?, ?) AND format IS NOT NULL")
    .pluck()
    .all(from.key, into.key);
  if (formats.length > 1)
    throw new Refusal(
      `One is ${formats[0]} and the other ${formats[1]}, so they are not duplicates. If they are, change a format first.`,
    );
  refuseIfOutTwice(outTwice(db, "title", from, into));
  const run = runner(db, from, into);
  run(`UPDATE queue_entries AS q SET position = min(q.position, old.position), send_again = max(q.send_again, old.send_again)
       FROM queue_entries old WHERE q.title = :into AND old.title = :from AND old.customer = q.customer`);
  const [copies, queueEntries, rentals] = [
    "copies",
    "queue_entries",
    "rentals",
    "shipments",
    "overrides",
    "planned_lines",
  ].map((table) => moveRows(run, table, "title"));
  run("DELETE FROM title_choices WHERE title = :from AND NOT is_match");
  run("UPDATE OR REPLACE title_choices SET title = :into WHERE title = :from");
  dropRepeatedOverrides(run);
  for (const column of ["year", "release_date", "copy_price", "format", "imdb_id", "tmdb_id"])
    fillBlanks(run, "titles", [column], `${column} IS NULL`);
  fillBlanks(run, "titles", ["series", "series_key", "disc_number"], "series IS NULL AND disc_number IS NULL");
  run(
    "UPDATE titles SET held_back = (SELECT sum(held_back) FROM titles WHERE key IN (:from, :into)) WHERE key = :into",
  );
  renameInWaves(run, "titleId");
  finish(db, "titles", from, into);
  return { copies, queueEntries, rentals };
}

function dropRepeatedOverrides(run: Run): void {
  run("DELETE FROM overrides WHERE key NOT IN (SELECT min(key) FROM overrides GROUP BY date, kind, customer, title)");
}

/** The duplicate's queue follows the survivor's. The survivor's plan and account stand. */
export function mergeCustomers(db: Db, from: Named, into: Named): Moved {
  refuseIfOutTwice(outTwice(db, "customer", from, into));
  const run = runner(db, from, into);
  const lastPosition = db
    .prepare("SELECT coalesce(max(position) + 1, 0) FROM queue_entries WHERE customer = ?")
    .pluck()
    .get(into.key);
  run(`UPDATE queue_entries SET position = position + ${lastPosition} WHERE customer = :from`);
  run(`UPDATE queue_entries SET send_again = 1
       WHERE customer = :into AND title IN (SELECT title FROM queue_entries WHERE customer = :from AND send_again)`);
  run(`UPDATE skips AS own SET skips = own.skips + old.skips FROM skips old
       WHERE own.customer = :into AND old.customer = :from AND old.date = own.date AND old.wave = own.wave`);
  const [queueEntries, rentals] = [
    "queue_entries",
    "rentals",
    "shipments",
    "skips",
    "unserved",
    "overrides",
    "planned_lines",
    "removed_rentals",
    "former_names",
    "wanted_films",
    "title_choices",
  ].map((table) => moveRows(run, table, "customer"));
  run("DELETE FROM address_changes WHERE customer = :from");
  dropRepeatedOverrides(run);
  for (const column of ["email", "phone", "notes", "formats", "max_rank"])
    fillBlanks(run, "customers", [column], `${column} IS NULL`);
  fillBlanks(run, "customers", ["paused_from", "paused_until"], "paused_until IS NULL");
  fillBlanks(
    run,
    "customers",
    ADDRESS_FIELDS,
    "address1 IS NULL AND (SELECT address1 FROM customers WHERE key = :from) IS NOT NULL",
  );
  renameInWaves(run, "customerId");
  rememberName(db, into.key, from.name);
  finish(db, "customers", from, into);
  return { copies: 0, queueEntries, rentals };
}

/** The old barcode becomes a former id. The new one may be an earlier barcode of the same copy. */
export function replaceBarcode(db: Db, copy: { key: number; barcode: string }, barcode: string): void {
  db.prepare("DELETE FROM former_ids WHERE kind = 'copies' AND id = ?").run(barcode);
  db.prepare("UPDATE copies SET barcode = ?, import = NULL WHERE key = ?").run(barcode, copy.key);
  retireId(db, "copies", copy.barcode, copy.key, copy.key);
}
