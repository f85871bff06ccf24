/** The ids of merged titles and customers, and replaced barcodes. Each still finds its record. */
import { RECORD_IDS, type RecordKind } from "../../core/catalog/fields.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";

/** SQL for the key of the record that has, or had, the id `:id`. */
export const keyOfId = (kind: RecordKind): string => `coalesce(
  (SELECT key FROM ${kind} WHERE ${RECORD_IDS[kind]} = :id), (SELECT key FROM former_ids WHERE kind = '${kind}' AND id = :id))`;

export function findKey(db: Db, kind: RecordKind, id: string): number | undefined {
  return (
    (prepared(db, `SELECT ${keyOfId(kind)}`)
      .pluck()
      .get({ id }) as number | null) ?? undefined
  );
}

/** The id that a record has now, which is `id` itself unless that is a former one. */
export function presentId(db: Db, kind: RecordKind, id: string): string | undefined {
  return prepared(db, `SELECT ${RECORD_IDS[kind]} FROM ${kind} WHERE key = ${keyOfId(kind)}`)
    .pluck()
    .get({ id }) as string | undefined;
}

/** From each former id to its record's key. */
export function readFormerIds(db: Db, kind: RecordKind): Map<string, number> {
  return new Map(
    db.prepare<[string], [string, number]>("SELECT id, key FROM former_ids WHERE kind = ?").raw().all(kind),
  );
}

export function formerIdsOf(db: Db, kind: RecordKind, key: number): string[] {
  return [...readFormerIds(db, kind)].flatMap(([id, own]) => (own === key ? id : []));
}

/** The former ids of `oldKey` follow it. */
export function retireId(db: Db, kind: RecordKind, id: string, oldKey: number, key: number): void {
  const values = { kind, id, oldKey, key };
  db.prepare("UPDATE former_ids SET key = :key WHERE kind = :kind AND key = :oldKey").run(values);
  db.prepare("INSERT INTO former_ids (kind, id, old_key, key) VALUES (:kind, :id, :oldKey, :key)").run(values);
}

/** Returns a function from a key in an old record to the key that it has been merged into, if any. */
export function keysAfterMerges(db: Db, kind: RecordKind): (key: number) => number {
  const merged = new Map(
    db.prepare<[string], [number, number]>("SELECT old_key, key FROM former_ids WHERE kind = ?").raw().all(kind),
  );
  return (key) => merged.get(key) ?? key;
}

/** The newest id that ends in a number, counted on until it is free. */
export function suggestId(db: Db, kind: "plans" | "titles" | "customers"): string {
  const column = RECORD_IDS[kind];
  const newest = db
    .prepare<[], string>(`SELECT ${column} FROM ${kind} WHERE ${column} GLOB '*[0-9]' ORDER BY key DESC`)
    .pluck()
    .get();
  const [, prefix, digits] = /^(.*?)(\d+)$/s.exec(newest ?? `${kind[0].toUpperCase()}0`) ?? [];
  for (let number = BigInt(digits) + 1n; ; number++) {
    const id = prefix + String(number).padStart(digits.length, "0");
    if (findKey(db, kind, id) === undefined) return id;
  }
}
