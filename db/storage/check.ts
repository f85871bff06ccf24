import { findRentalBreaches } from "../rentals/check.ts";
import type { RentalStore } from "../rentals/store.ts";
import { type Db, withCacheSize } from "./connection.ts";
import { type Check, checksOfTable, countRows, listTables, STRUCTURE } from "./file-checks.ts";

const EXAMPLES = 20;
const QUEUES = "queue_entries";
/** Every query reads in order, so a larger cache would only make the sorter hold more memory. */
const CACHE_KIB = 8 * 1024;
/** For progress: the time to test a rental against its invariants, beside that to test a row of an index. */
const RENTAL_WEIGHT = 5;
const LINES = "shipments s JOIN waves w ON w.key = wave";
const LINE = "Line %d of wave %d of %s";

/** Each query gives one sentence for each breach of a rule. Only damage, or other SQL, can break these. */
const RULES = [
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
   FROM (SELECT copy, title FROM rentals NOT INDEXED WHERE returned_on IS NULL ORDER BY copy LIMIT -1) r
     CROSS JOIN copies c ON c.key = copy WHERE r.title <> c.title`,
  `SELECT format('The proposal for %s has lost the record that explains it.', date)
   FROM proposals WHERE (date, revision) NOT IN (SELECT date, revision FROM day_records)`,
  `SELECT format('The proposal for %s uses copy %s, which is not free for it.', date, barcode)
   FROM proposals p JOIN warehouse USING (revision) JOIN proposal_lines l ON proposal = p.key JOIN copies c ON c.key = copy
   GROUP BY proposal, copy HAVING count(*) > 1 OR status <> 'shelf' OR c.title <> l.title`,
];

function breachesFrom(db: Db, query: string): string[] {
  return db
    .prepare<[], string>(`${query} LIMIT ${EXAMPLES}`)
    .pluck()
    .all()
    .map((breach) => `${breach} ${breach.startsWith("The proposal") ? "Propose again." : "Restore a backup."}`);
}

/** Checks the indexes and references of the queues, which have about half of all rows. */
export function findQueueBreaches(db: Db, isStopped: () => boolean = () => false): string[] {
  return withCacheSize(db, CACHE_KIB, () =>
    checksOfTable(db, QUEUES, true, 0).flatMap(({ query }) => (isStopped() ? [] : breachesFrom(db, query))),
  );
}

/**
 * What is wrong with the database, up to a few cases of each kind, and how to mend it. With `omitsQueues`, the caller
 * must run `findQueueBreaches` too.
 */
export function findBreaches(
  db: Db,
  store: RentalStore,
  report: (share: number) => void,
  omitsQueues = false,
): string[] {
  return withCacheSize(db, CACHE_KIB, () => {
    report(0);
    const damage = breachesFrom(db, STRUCTURE);
    const tables = [...listTables(db)].map(([name, isWithoutRowid]) => ({
      name,
      isWithoutRowid,
      rows: countRows(db, name),
    }));
    const rowsOf = (table: string): number => tables.find(({ name }) => name === table)?.rows ?? 0;
    const checks: Check[] = [
      ...tables
        .filter(({ name }) => !omitsQueues || name !== QUEUES)
        .flatMap(({ name, isWithoutRowid, rows }) => checksOfTable(db, name, isWithoutRowid, rows)),
      ...RULES.map((query) => ({ query, rows: rowsOf("shipments") })),
    ];
    const rentalRows = RENTAL_WEIGHT * rowsOf("rentals");
    let done = tables.reduce((sum, { rows }) => sum + rows / 2, 0);
    const total = checks.reduce((sum, { rows }) => sum + rows, 1 + done + rentalRows);
    const broken = checks.flatMap(({ query, rows }) => {
      report(done / total);
      done += rows;
      return breachesFrom(db, query);
    });
    return [
      ...new Set([...damage, ...broken]),
      ...findRentalBreaches(db, store, EXAMPLES, (share) => report((done + share * rentalRows) / total)),
    ];
  });
}
