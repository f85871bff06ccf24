/** Takes a whole wave off its list. The lines that nothing has touched since their approval go in a few statements. */
import { cancelAll, IS_AS_APPROVED } from "../rentals/bulk.ts";
import type { RentalStore } from "../rentals/store.ts";
import type { Db } from "../storage/connection.ts";
import { lineDropper, linesToPick } from "./shipments.ts";
import type { Wave } from "./waves.ts";

const LINES_BETWEEN_REPORTS = 1000;

/** The queue has nothing new at or above the line's old position, and none of what stood there has moved. */
const HAS_ITS_PLACE = `NOT EXISTS (
  SELECT 1 FROM queue_entries q WHERE q.customer = s.customer AND (q.title = s.title OR iif(q.position <= s.position,
    NOT instr(neighbours, json_array(q.title, q.position)),
    neighbours <> '[]' AND instr(neighbours, '[' || q.title || ','))))`;

/** Returns how many lines were cancelled. */
export function cancelLines(
  db: Db,
  store: RentalStore,
  wave: Wave,
  note: string,
  report: (share: number) => void,
): number {
  const { key, date: listedOn } = wave;
  report(0);
  db.prepare(
    `CREATE TEMP TABLE untouched AS
     SELECT wave, step, copy, rental, customer, title, position, send_again,
       replaces IS NULL AND ${IS_AS_APPROVED} AND ${HAS_ITS_PLACE} AS is_untouched
     FROM shipments s INDEXED BY shipments_by_customer WHERE wave = :key AND state = 'to-pick'`,
  ).run({ key, listedOn });
  // One customer's titles go back in turn, since each can move the others.
  db.exec("DELETE FROM untouched WHERE customer IN (SELECT customer FROM untouched WHERE NOT is_untouched)");
  report(0.2);
  cancelAll(db, store, "untouched", note);
  report(0.6);
  const { changes } = db
    .prepare(
      "INSERT INTO queue_entries (customer, title, position, send_again) SELECT customer, title, position, send_again FROM untouched",
    )
    .run();
  db.exec("DROP TABLE untouched");

  const [drop, others] = [lineDropper(db, store), linesToPick(db, key)];
  others.forEach((line, done) => {
    if (done % LINES_BETWEEN_REPORTS === 0) report(0.9 + (0.1 * done) / others.length);
    drop(line, note);
  });
  return changes + others.length;
}
