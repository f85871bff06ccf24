/** No key is used twice, because the records of past days and of imports still hold the keys of deleted rows. */
import type { RecordKind } from "../../core/catalog/fields.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";

const removed = (kind: RecordKind, column: string): string =>
  `coalesce((SELECT ${column} FROM removals WHERE kind = '${kind}'), 0)`;
const lastKeyOf = (kind: RecordKind): string =>
  `max(coalesce((SELECT max(key) FROM ${kind}), 0), ${removed(kind, "last_key")})`;

export function lastKey(db: Db, kind: RecordKind): number {
  return prepared(db, `SELECT ${lastKeyOf(kind)}`)
    .pluck()
    .get() as number;
}

/** Keys have no other gaps, so this needs no scan. */
export function countRecords(db: Db, kind: RecordKind): number {
  return prepared(db, `SELECT ${lastKeyOf(kind)} - ${removed(kind, "count")}`)
    .pluck()
    .get() as number;
}

export function noteRemovals(db: Db, kind: RecordKind | "erasures", keys: number[]): void {
  db.prepare(
    `INSERT INTO removals (kind, count, last_key) VALUES (?, ?, ?)
     ON CONFLICT DO UPDATE SET count = count + excluded.count, last_key = max(last_key, excluded.last_key)`,
  ).run(
    kind,
    keys.length,
    keys.reduce((a, b) => Math.max(a, b), 0),
  );
}

/** This grows with each deletion, merge and erasure. Work that began before one of them may name what is gone. */
export function countRemovals(db: Db): number {
  return db.prepare("SELECT total(count) FROM removals").pluck().get() as number;
}
