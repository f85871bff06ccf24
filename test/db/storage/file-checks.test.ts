import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { seededRandom } from "../../../core/random.ts";
import { checksOfTable, listTables, STRUCTURE } from "../../../db/storage/file-checks.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { demoWarehouse } from "../../support/warehouse.ts";

const PAGE_BYTES = 1024;

/** What `find` reports of a file. An error counts as a report. */
function faultsOf(path, find) {
  const db = new Database(path, { readonly: true });
  try {
    return find(db);
  } catch (error) {
    if (!/CORRUPT/.test(error.code) && !/malformed/.test(error.message)) throw error;
    return [error.message];
  } finally {
    db.close();
  }
}

const bySqlite = (db) => [
  ...db.prepare("SELECT * FROM pragma_integrity_check WHERE integrity_check <> 'ok'").pluck().all(),
  ...db.prepare(`SELECT 'missing ' || parent FROM pragma_foreign_key_check`).pluck().all(),
];

function byOwnChecks(db) {
  const checks = [...listTables(db)].flatMap(([table, isWithoutRowid]) => checksOfTable(db, table, isWithoutRowid, 0));
  return [STRUCTURE, ...checks.map((check) => check.query)].flatMap((query) => db.prepare(query).pluck().all());
}

/** Small pages give even a small warehouse trees of several levels. */
async function smallPagedFile() {
  const desk = await demoWarehouse({ customers: 60, titles: 30 });
  await desk.propose();
  await desk.call("approve");
  const path = join(scratchFolder(), "whole.db");
  const db = new Database(desk.database);
  db.exec(`PRAGMA page_size = ${PAGE_BYTES}; VACUUM INTO '${path}'`);
  db.close();
  return path;
}

test("a changed byte is found whenever SQLite's own checks find it", async () => {
  const whole = await smallPagedFile();
  expect(faultsOf(whole, byOwnChecks)).toEqual([]);
  const pages = faultsOf(whole, (db) =>
    db.prepare("SELECT pageno, unused FROM dbstat WHERE name <> 'sqlite_schema' AND ncell > 3").raw().all(),
  );
  const [bytes, random, changed] = [readFileSync(whole), seededRandom(1), join(scratchFolder(), "changed.db")];
  const kinds = new Set();
  for (let tries = 0; tries < Number(process.env.TEST_RUNS ?? 150); tries++) {
    const [page, unused] = pages[Math.floor(random() * pages.length)];
    const at = page * PAGE_BYTES - 1 - Math.floor(random() * (PAGE_BYTES - unused));
    const copy = Buffer.from(bytes);
    copy[at] ^= 1 << Math.floor(random() * 8);
    writeFileSync(changed, copy);
    const expected = faultsOf(changed, bySqlite);
    const found = faultsOf(changed, byOwnChecks);
    // SQLite can miss a surplus row of a partial index, and an index that is slightly out of order.
    if (expected.length === 0) expect(found.filter((fault) => !fault.includes("does not agree"))).toEqual([]);
    else expect(found, `byte ${at}: ${expected}`).not.toEqual([]);
    kinds.add(/missing from index|PRIMARY KEY order|^missing |^$/.exec(expected[0] ?? found[0] ?? "")?.[0]);
  }
  expect([...kinds]).toEqual(expect.arrayContaining(["missing from index", ""]));
});

test.each([
  [
    "two open rentals of a copy",
    `DROP INDEX one_open_rental_of_a_copy;
     INSERT INTO rentals (copy, customer, title, shipped_on) SELECT copy, customer, title, shipped_on FROM rentals WHERE returned_on IS NULL LIMIT 1;
     CREATE INDEX one_open_rental_of_a_copy ON rentals (copy) WHERE returned_on IS NULL;
     UPDATE sqlite_schema SET sql = replace(sql, 'CREATE', 'CREATE UNIQUE') WHERE name = 'one_open_rental_of_a_copy'`,
    "the index one_open_rental_of_a_copy does not agree with rentals",
  ],
  [
    "a partial index with too few rows",
    "UPDATE sqlite_schema SET sql = sql || ' OR customer > 9' WHERE name = 'rentals_out'",
    "the index rentals_out does not agree with rentals",
  ],
  [
    "an index with too few rows",
    "UPDATE sqlite_schema SET sql = substr(sql, 1, instr(sql, 'WHERE') - 1) WHERE name = 'rentals_out'",
    "rentals_out",
  ],
  [
    "an index with too many rows",
    `CREATE TABLE small (a); CREATE INDEX of_small ON small (a); INSERT INTO small VALUES (1);
     CREATE TABLE large (a); CREATE INDEX of_large ON large (a); INSERT INTO large VALUES (1), (2);
     CREATE TEMP TABLE roots AS SELECT sum(rootpage) AS both FROM sqlite_schema WHERE name IN ('small', 'large');
     UPDATE sqlite_schema SET rootpage = (SELECT both FROM roots) - rootpage WHERE name IN ('small', 'large')`,
    "of_large",
  ],
  [
    "a table that is out of order",
    `CREATE TABLE extra (a INTEGER, PRIMARY KEY (a DESC)) WITHOUT ROWID; INSERT INTO extra VALUES (1), (2), (3);
     UPDATE sqlite_schema SET sql = replace(sql, ' DESC', '') WHERE name = 'extra'`,
    "does not agree with extra",
  ],
  [
    "a stale index on an expression",
    `CREATE INDEX own ON titles (lower(title)); UPDATE sqlite_schema SET sql = replace(sql, 'lower', 'upper') WHERE name = 'own'`,
    "missing from index own",
  ],
  ["a queue entry with no title", "INSERT INTO queue_entries VALUES (1, 9999, 1, 0)", "a missing row of titles"],
  [
    "a wave with no record",
    "UPDATE day_records SET revision = 'other'",
    "waves refers to a missing row of day_records",
  ],
])("%s is found", async (_, damage, sentence) => {
  const path = await smallPagedFile();
  const db = new Database(path).unsafeMode();
  db.exec(`PRAGMA foreign_keys = OFF; PRAGMA writable_schema = ON; ${damage}`);
  db.close();
  expect(faultsOf(path, bySqlite)).not.toEqual([]);
  expect(faultsOf(path, byOwnChecks)).toContainEqual(expect.stringContaining(sentence));
});
