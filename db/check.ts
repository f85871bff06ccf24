import type { Db } from "./connection.ts";

const EXAMPLES = 20;

/** Each query gives one sentence for each breach of a rule. */
const RULES = [
  "SELECT 'The file is damaged: ' || integrity_check FROM pragma_integrity_check WHERE integrity_check <> 'ok'",
  `SELECT format('A row of %s refers to a missing row of %s.', "table", parent) FROM pragma_foreign_key_check`,
  `SELECT format('Copy %s is on the shelf, yet has an open rental.', barcode)
   FROM rentals JOIN copies c ON c.key = copy WHERE returned_on IS NULL AND status = 'shelf'`,
  `SELECT format('Copy %s has %d open rentals.', barcode, count(*))
   FROM rentals NOT INDEXED JOIN copies c ON c.key = copy WHERE returned_on IS NULL GROUP BY copy HAVING count(*) > 1`,
  `SELECT format('Wave %d of %s was approved with %d discs, but has %d.', number, date, approved, found)
   FROM (SELECT number, date, summary ->> 'shipments' AS approved,
           (SELECT count(*) FROM shipments WHERE wave = waves.key) AS found FROM waves)
   WHERE approved <> found`,
  `SELECT format('Wave %d of %s sends customer %s one title twice.', number, date, customer_id)
   FROM shipments JOIN waves w ON w.key = wave JOIN rentals r ON r.key = rental JOIN customers c ON c.key = customer
   GROUP BY wave, customer, r.title HAVING count(*) > 1`,
  `SELECT format('The proposal for %s uses copy %s, which is not free for it.', date, barcode)
   FROM proposals p JOIN warehouse USING (revision) JOIN proposal_lines l ON proposal = p.key JOIN copies c ON c.key = copy
   GROUP BY proposal, copy HAVING count(*) > 1 OR status <> 'shelf' OR c.title <> l.title`,
];

/** What is wrong with the database, up to a few cases of each kind. */
export function findBreaches(db: Db): string[] {
  return RULES.flatMap((rule) => db.prepare<[], string>(`${rule} LIMIT ${EXAMPLES}`).pluck().all());
}
