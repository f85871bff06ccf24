/** Notes in an import's journal what it does to stored records. */
import type { Value } from "../../core/catalog/field-types.ts";
import { RECORD_IDS, type RecordKind, type Row } from "../../core/catalog/fields.ts";
import { readRecord } from "../catalog/export.ts";
import { countRecords } from "../catalog/keys.ts";
import type { Db } from "../storage/connection.ts";
import type { ImportJournal } from "./journal.ts";

/** A row as it is stored, by column. */
export type Columns = Record<string, Value | undefined>;

/** The columns that the state machine writes. */
export const MARK_COLUMNS = ["status", "overruled", "marked_on"];

/**
 * Returns a function that runs an update. The journal gets the old values of the columns that it changed, and the
 * status that it gave a copy.
 */
export function updateNoter(
  db: Db,
  kind: RecordKind,
  journal: ImportJournal | undefined,
): (stored: Columns, columns: Columns, update: () => void) => void {
  if (!journal) return (_stored, _columns, update) => update();
  journal.overwritten.of = countRecords(db, kind);
  const statusOf = db.prepare("SELECT status FROM copies WHERE key = ?").pluck();
  return (stored, columns, update) => {
    const id = String(stored[RECORD_IDS[kind]]);
    const old: Row | undefined = journal.wantsExamples ? readRecord(db, kind, id) : undefined;
    update();
    const status = kind === "copies" ? statusOf.get(stored.key) : undefined;
    const isMarked = status !== stored.status;
    const changed = Object.keys(columns).filter((name) => columns[name] !== stored[name]);
    const before = [...changed, ...(isMarked ? MARK_COLUMNS : []), "import"].map((name) => [name, stored[name]]);
    journal.note(Number(stored.key), Object.fromEntries(before), isMarked ? status : null);
    if (isMarked || changed.some((name) => stored[name])) journal.overwritten.rows++;
    for (const [field, after] of Object.entries((old && readRecord(db, kind, id)) ?? {})) {
      const was = old?.[field as keyof Row] ?? null;
      if (was !== after) journal.show({ id, field, before: was, after });
    }
  };
}
