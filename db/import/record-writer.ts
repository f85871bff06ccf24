/** Adds or updates the rows of a table by their ids. */

import type { Statement } from "better-sqlite3";
import type { FieldName, RecordKind, Row } from "../../core/catalog/fields.ts";
import { RECORD_IDS } from "../../core/catalog/fields.ts";
import { Refusal } from "../../core/refusal.ts";
import { countOf, someOf } from "../../core/text.ts";
import { readFormerIds } from "../catalog/former-ids.ts";
import { lastKey } from "../catalog/keys.ts";
import type { Db } from "../storage/connection.ts";
import { ID_TABLES, SIMILAR_ID, sameNumberFinder } from "./likely-ids.ts";
import { type Columns, updateNoter } from "./record-changes.ts";
import type { Writer, WriterOptions } from "./writer.ts";
import { emptyTally, rejecting } from "./writer.ts";

interface RecordTable<Kind extends RecordKind> {
  table: Kind;
  /** From a file's row to the table's columns. The id comes first. */
  toColumns(row: Row<Kind>, stored: Columns | undefined): Columns;
  /** For what a row changes beyond its columns. It may refuse the row. Returns the change to make, if there is one. */
  otherChange?(row: Row<Kind>, stored: Columns): (() => void) | undefined;
  beforeUpdate?(stored: Columns, columns: Columns): void;
  afterWrite?(key: number): void;
  notes?(): string[];
  /** Whether to pass over a row for this stored one, and count it as unchanged. */
  isIgnored?(stored: Columns): boolean;
}

/** A row under the id of a merged duplicate does not rename or close the record that it was merged into. */
const KEPT_BY_SURVIVOR = ["title", "name", "active"];
const NAMED_IDS = 8;

export function recordWriter<Kind extends RecordKind>(
  db: Db,
  options: WriterOptions | undefined,
  { table, toColumns, otherChange, beforeUpdate, afterWrite, notes, isIgnored }: RecordTable<Kind>,
): Writer<Kind> {
  const idColumn = RECORD_IDS[table] as string as FieldName<Kind>;
  const select = db.prepare<[unknown], Columns>(`SELECT * FROM ${table} WHERE ${idColumn} = ?`);
  const lineOfKey: number[] = [];
  const tally = emptyTally();
  // A row that stops short has fewer columns than the others.
  const statements = new Map<string, Statement>();
  function statementFor(verb: "insert" | "update", names: string[]): Statement {
    const shape = `${verb} ${names}`;
    const statement =
      statements.get(shape) ??
      db.prepare(
        verb === "insert"
          ? `INSERT INTO ${table} (${names}, import, key) VALUES (${names.map(() => "?")}, ?, ?)`
          : `UPDATE ${table} SET ${names
              .slice(1)
              .map((name) => `${name} = ?`)
              .concat("import = ?")} WHERE key = ?`,
      );
    statements.set(shape, statement);
    return statement;
  }
  const isWary = options?.newIds === false && idColumn in ID_TABLES && db.prepare(`SELECT 1 FROM ${table}`).get();
  const twinOf = isWary ? sameNumberFinder(db, idColumn) : () => undefined;
  const suspects: { row: Row<Kind>; line: number; twin: string }[] = [];
  const formerIds = readFormerIds(db, table);
  const underFormerIds: { row: Row<Kind>; line: number; key: number }[] = [];
  const journal = options?.journal;
  const importId = journal?.id ?? null;
  const firstKey = lastKey(db, table) + 1;
  const noteUpdate = updateNoter(db, table, journal);

  function storeUnderPresentId(row: Row<Kind>, line: number, key: number): void {
    if (lineOfKey[key]) return void tally.unchanged++;
    const stored = db.prepare<[number], Columns>(`SELECT * FROM ${table} WHERE key = ?`).get(key) as Columns;
    const kept = table === "copies" ? [idColumn] : [idColumn, ...KEPT_BY_SURVIVOR.filter((name) => name in row)];
    store({ ...row, ...Object.fromEntries(kept.map((name) => [name, stored[name]])) }, line, stored);
  }

  function store(row: Row<Kind>, line: number, stored: Columns | undefined): void {
    if (stored && isIgnored?.(stored)) return void tally.unchanged++;
    const columns = toColumns(row, stored);
    const names = Object.keys(columns);
    const change = stored && otherChange?.(row, stored);
    let key = Number(stored?.key);
    if (!stored) {
      key = firstKey + tally.added;
      statementFor("insert", names).run(Object.values(columns), importId, key);
      tally.added++;
      afterWrite?.(key);
    } else if (!change && names.every((name) => columns[name] === stored[name])) tally.unchanged++;
    else if (lineOfKey[key]) {
      throw new Refusal(`${idColumn} “${row[idColumn]}” is also on line ${lineOfKey[key]}, with other values`);
    } else {
      noteUpdate(stored, columns, () => {
        change?.();
        beforeUpdate?.(stored, columns);
        statementFor("update", names).run(Object.values(columns).slice(1), importId, key);
      });
      tally.updated++;
      afterWrite?.(key);
    }
    lineOfKey[key] ??= line;
  }
  return {
    write(row, line) {
      const stored = select.get(row[idColumn]);
      const key = stored ? undefined : formerIds.get(String(row[idColumn]));
      // It waits for the end of the file, since a row under the present id goes first.
      if (key !== undefined) return void underFormerIds.push({ row, line, key });
      const twin = stored ? undefined : twinOf(String(row[idColumn]));
      if (twin) suspects.push({ row, line, twin });
      else store(row, line, stored);
    },
    finish(reject) {
      for (const { row, line, twin } of suspects) {
        rejecting(line, reject, () => {
          // A file that has both has not lost its zeros.
          if (lineOfKey[Number(select.get(twin)?.key)]) return store(row, line, select.get(row[idColumn]));
          throw new Refusal(`${idColumn} “${row[idColumn]}” is new, but ${SIMILAR_ID} “${twin}” with other zeros`);
        });
      }
      for (const { row, line, key } of underFormerIds)
        rejecting(line, reject, () => storeUnderPresentId(row, line, key));
      journal?.noteAdded(firstKey, firstKey + tally.added - 1);
      const ids = underFormerIds.slice(0, NAMED_IDS).map(({ row }) => String(row[idColumn]));
      const former = `The file has ${countOf(underFormerIds.length, "former id")}, of records that were merged or relabelled: ${someOf(ids, underFormerIds.length)}.`;
      return { ...tally, notes: [...(notes?.() ?? []), ...(ids.length > 0 ? [former] : [])] };
    },
  };
}
