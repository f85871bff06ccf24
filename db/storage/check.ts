import { findRentalBreaches } from "../rentals/check.ts";
import type { RentalStore } from "../rentals/store.ts";
import type { Db } from "./connection.ts";

const EXAMPLES = 20;
const LINES = "shipments s JOIN waves w ON w.key = wave";
const LINE = "Line %d of wave %d of %s";

/** Each query gives one sentence for each breach of a rule. Only damage, or other SQL, can break these. */
const RULES = [
  "SELECT 'The file is damaged: ' || integrity_check FROM pragma_integrity_check WHERE integrity_check <> 'ok'",
  `SELECT format('A row of %s refers to a missing row of %s.', "table", parent) FROM pragma_foreign_key_check`,
  `SELECT format('Wave %d of %s was approved with %d discs, but has %d.', number, date, approved, found)
   FROM (SELECT number, date, summary ->> 'shipments' AS approved,
           (SELECT count(*) FROM shipments WHERE wave = waves.key AND replaces IS NULL) AS found FROM waves)
   WHERE approved <> found`,
  `SELECT format('Wave %d of %s sends customer %s one title twice.', number, date, customer_id)
   FROM ${LINES} JOIN customers c ON c.key = s.customer WHERE state = 'to-pick' AND replaces IS NULL
   GROUP BY wave, s.customer, s.title HAVING count(*) > 1`,
  `SELECT format('${LINE} has more than one disc in its envelope.', coalesce(replaces, step), number, date)
   FROM ${LINES} WHERE state <> 'dropped' GROUP BY wave, coalesce(replaces, step) HAVING count(*) > 1`,
  `SELECT format('${LINE} does not agree with its rental.', step, number, date)
   FROM ${LINES} JOIN rentals r ON r.key = rental
   WHERE (s.customer, s.title, s.copy) <> (r.customer, r.title, r.copy) OR (state = 'to-pick' AND returned_on IS NOT NULL)`,
  `SELECT format('${LINE} stands, yet the wave is cancelled.', step, number, date)
   FROM ${LINES} WHERE is_cancelled AND state <> 'dropped'`,
  `SELECT format('Copy %s is out as one title, yet belongs to another.', barcode)
   FROM rentals r JOIN copies c ON c.key = copy WHERE returned_on IS NULL AND r.title <> c.title`,
  `SELECT format('The proposal for %s has lost the record that explains it.', date)
   FROM proposals WHERE (date, revision) NOT IN (SELECT date, revision FROM day_records)`,
  `SELECT format('The proposal for %s uses copy %s, which is not free for it.', date, barcode)
   FROM proposals p JOIN warehouse USING (revision) JOIN proposal_lines l ON proposal = p.key JOIN copies c ON c.key = copy
   GROUP BY proposal, copy HAVING count(*) > 1 OR status <> 'shelf' OR c.title <> l.title`,
];

/** What is wrong with the database, up to a few cases of each kind, and how to mend it. */
export function findBreaches(db: Db, store: RentalStore, report: (share: number) => void): string[] {
  const broken = RULES.flatMap((rule, done) => {
    report(done / RULES.length / 2);
    return db.prepare<[], string>(`${rule} LIMIT ${EXAMPLES}`).pluck().all();
  });
  return [
    ...broken.map(
      (breach) => `${breach} ${breach.startsWith("The proposal") ? "Propose again." : "Restore a backup."}`,
    ),
    ...findRentalBreaches(db, store, EXAMPLES, (share) => report(0.5 + share / 2)),
  ];
}
