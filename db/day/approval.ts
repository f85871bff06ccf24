import type { IsoDate } from "../../core/dates.ts";
import { compareBins } from "../../core/text.ts";
import { NEIGHBOURS } from "../catalog/queues.ts";
import type { RecordedOverride } from "../floor/waves.ts";
import { reserveAll } from "../rentals/bulk.ts";
import type { RentalStore } from "../rentals/store.ts";
import { withCacheForWave } from "../storage/bulk.ts";
import type { Db } from "../storage/connection.ts";
import type { Proposal } from "./proposals.ts";

/** Numbers the lines in walking order, but stores them by customer, which is the order of the large tables. */
function planWalk(db: Db, proposal: number): void {
  const bins = db
    .prepare<[number], string>(
      "SELECT DISTINCT bin FROM proposal_lines JOIN copies c ON c.key = copy WHERE proposal = ?",
    )
    .pluck()
    .all(proposal)
    .sort(compareBins);
  db.exec("CREATE TEMP TABLE bin_places (bin TEXT PRIMARY KEY, place INTEGER) WITHOUT ROWID");
  db.prepare("INSERT INTO bin_places SELECT value, key FROM json_each(?)").run(JSON.stringify(bins));
  db.prepare(
    `CREATE TEMP TABLE walk AS
     SELECT row_number() OVER (ORDER BY place, sort_title, barcode) AS step,
       customer, l.title, copy, c.bin, c.sort_bin, rank, pinned
     FROM proposal_lines l JOIN copies c ON c.key = copy JOIN bin_places USING (bin) WHERE proposal = ?
     ORDER BY customer, l.title`,
  ).run(proposal);
}

const RECORDS = [
  `INSERT INTO shipments
     (wave, step, rental, customer, title, copy, bin, sort_bin, rank, pinned, position, send_again, neighbours)
   SELECT * FROM (SELECT :wave, step, :lastRental + walk.rowid, customer, title, copy, bin, sort_bin, rank, pinned, position, send_again,
     ${NEIGHBOURS}
   FROM walk CROSS JOIN queue_entries q USING (customer, title)) ORDER BY step`,
  "DELETE FROM queue_entries WHERE (customer, title) IN (SELECT customer, title FROM walk)",
  `INSERT INTO skips (date, customer, wave, skips)
   SELECT :date, customer, :number, skips FROM proposal_lines INDEXED BY lines_of_customer
   WHERE proposal = :proposal AND skips > 0 ON CONFLICT DO NOTHING`,
  // Whoever waits and gets nothing has a skip, unless they wait by choice.
  `INSERT INTO unserved (date, customer, wave)
   SELECT :date, customer, :number FROM proposal_lines
   WHERE proposal = :proposal AND outcome IN ('nothing', 'empty-queue') AND skips > 0`,
];

/** Turns a proposal whose lines are all valid into a wave of shipments. Returns the wave's number. */
export function recordWave(
  db: Db,
  store: RentalStore,
  { key: proposal, date, revision, summary, approvedOn }: Proposal & { approvedOn: IsoDate },
  overrides: RecordedOverride[],
  report: (share: number) => void,
): number {
  const wave = db
    .prepare(
      `INSERT INTO waves (date, number, revision, summary, overrides, approved_on, approved_at)
       VALUES (:date, (SELECT coalesce(max(number), 0) + 1 FROM waves WHERE date = :date),
         :revision, :summary, :overrides, :approvedOn, strftime('%FT%R:%fZ'))
       RETURNING key, number`,
    )
    .get({ date, revision, approvedOn, summary: JSON.stringify(summary), overrides: JSON.stringify(overrides) }) as {
    key: number;
    number: number;
  };
  withCacheForWave(db, summary.shipments, () => {
    planWalk(db, proposal);
    const lastRental = reserveAll(db, store, "walk", { listedOn: date, approvedOn });
    const values = { proposal, date, wave: wave.key, number: wave.number, lastRental };
    RECORDS.forEach((statement, done) => {
      report((done + 1) / (RECORDS.length + 1));
      db.prepare(statement).run(values);
    });
  });
  db.exec("DROP TABLE walk; DROP TABLE bin_places");
  return wave.number;
}
