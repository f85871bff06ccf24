/** Cancels a wave. Lines whose copy and queue are unchanged since approval are cancelled in bulk, and the rest singly. */
import { cancelAll, IS_STILL_RESERVED } from "../rentals/bulk.ts";
import type { RentalStore } from "../rentals/store.ts";
import { withCacheForWave } from "../storage/bulk.ts";
import type { Db } from "../storage/connection.ts";
import { lineDropper, linesToPick } from "./shipments.ts";
import { isCatalogAsApproved, type Wave } from "./waves.ts";

const LINES_BETWEEN_REPORTS = 1000;

/**
 * Whether the title of the line `s` can go back to its old position. It can if it has not been queued again, nothing is
 * new at or above that position, and none of the titles that stood there (`neighbours`) has moved.
 */
const OLD_POSITION_HOLDS = `NOT EXISTS (
  SELECT 1 FROM queue_entries q WHERE q.customer = s.customer AND (q.title = s.title OR iif(q.position <= s.position,
    NOT instr(neighbours, json_array(q.title, q.position)),
    neighbours <> '[]' AND instr(neighbours, '[' || q.title || ','))))`;

function cancelUnchanged(
  db: Db,
  store: RentalStore,
  wave: Wave,
  note: string,
  report: (share: number) => void,
): number {
  const { key, date: listedOn } = wave;
  report(0);
  const positionHolds = isCatalogAsApproved(db, wave) ? "TRUE" : OLD_POSITION_HOLDS;
  db.prepare(
    `CREATE TEMP TABLE bulk_lines AS
     SELECT wave, step, copy, rental, customer, title, position, send_again,
       replaces IS NULL AND ${IS_STILL_RESERVED} AND ${positionHolds} AS is_unchanged
     FROM shipments s INDEXED BY shipments_by_customer WHERE wave = :key AND state = 'to-pick'`,
  ).run({ key, listedOn });
  // One customer's titles go back in turn, since each can move the others.
  db.exec("DELETE FROM bulk_lines WHERE customer IN (SELECT customer FROM bulk_lines WHERE NOT is_unchanged)");
  report(0.2);
  cancelAll(db, store, "bulk_lines", note);
  report(0.6);
  const { changes } = db
    .prepare(
      "INSERT INTO queue_entries (customer, title, position, send_again) SELECT customer, title, position, send_again FROM bulk_lines",
    )
    .run();
  db.exec("DROP TABLE bulk_lines");
  return changes;
}

/** Returns how many lines were cancelled. */
export function cancelLines(
  db: Db,
  store: RentalStore,
  wave: Wave,
  note: string,
  report: (share: number) => void,
): number {
  const inBulk = withCacheForWave(db, wave.summary.shipments, () => cancelUnchanged(db, store, wave, note, report));
  const [drop, others] = [lineDropper(db, store), linesToPick(db, wave.key)];
  others.forEach((line, done) => {
    if (done % LINES_BETWEEN_REPORTS === 0) report(0.9 + (0.1 * done) / others.length);
    drop(line, note);
  });
  return inBulk + others.length;
}
