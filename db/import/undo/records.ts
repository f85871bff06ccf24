import { RECORD_IDS, type RecordKind } from "../../../core/catalog/fields.ts";
import type { CopyStatus } from "../../../core/rentals/state.ts";
import { deleteRecords, findUses } from "../../catalog/deletion.ts";
import { keysAfterMerges } from "../../catalog/former-ids.ts";
import { rememberName } from "../../catalog/names.ts";
import { addressChangeLogger } from "../../floor/label-runs.ts";
import { toCopyState } from "../../rentals/rows.ts";
import type { RentalStore } from "../../rentals/store.ts";
import type { Db } from "../../storage/connection.ts";
import { wordIndexer } from "../../storage/search.ts";
import { prepared } from "../../storage/statements.ts";
import { changesOf } from "../journal.ts";
import { type Columns, MARK_COLUMNS } from "../record-changes.ts";
import { CHANGED_SINCE, type UndoOutcome } from "./outcome.ts";

export function undoRecords(db: Db, store: RentalStore, id: number, kind: RecordKind, outcome: UndoOutcome): void {
  const select = db.prepare<[number], Columns>(`SELECT * FROM ${kind} WHERE key = ?`);
  const keep = (row: Columns, reason: string): void =>
    outcome.keep(
      String(row[RECORD_IDS[kind]]),
      kind === "copies" ? null : ((row.name ?? row.title ?? null) as string | null),
      reason,
    );
  const restore = recordRestorer(db, store, kind);
  for (const { row: key, before, after } of changesOf<Columns | null, CopyStatus | null>(db, id)) {
    const row = select.get(key);
    if (!row) continue;
    const isChanged = row.import !== id || (after && after !== row.status);
    const obstacle = isChanged ? CHANGED_SINCE : before ? restore(row, before) : "its old details have been erased";
    if (obstacle) keep(row, obstacle);
    else outcome.restored++;
  }

  const added = db
    .prepare<object, [number, number]>(
      `SELECT own.key, import IS :id ${kind === "copies" ? "AND overruled IS NULL" : ""}
       FROM imports i JOIN ${kind} own ON own.key BETWEEN first_key AND last_key WHERE i.key = :id`,
    )
    .raw()
    .all({ id });
  const uses = findUses(
    db,
    kind,
    added.map(([key]) => key),
  );
  const unused = added.flatMap(([key, isUnchanged]) => {
    if (isUnchanged && !uses.has(key)) return key;
    keep(select.get(key) as Columns, uses.get(key) ?? CHANGED_SINCE);
    return [];
  });
  deleteRecords(db, kind, unused);
  outcome.deleted = unused.length;
}

/** Returns a function that puts back a row's old values, or says why it cannot. */
function recordRestorer(
  db: Db,
  store: RentalStore,
  kind: RecordKind,
): (row: Columns, before: Columns) => string | undefined {
  const presentTitle = keysAfterMerges(db, "titles");
  const logAddressChange = addressChangeLogger(db);
  const index = kind === "customers" || kind === "titles" ? wordIndexer(db, kind) : undefined;
  const exists = (table: string, key: unknown): boolean =>
    prepared(db, `SELECT 1 FROM ${table} WHERE key = ?`).get(key) !== undefined;

  function restoreCopy(key: number, before: Columns): string | undefined {
    const state = store.read(key);
    if (before.title) {
      before.title = presentTitle(Number(before.title));
      if (!exists("titles", before.title)) return "its old title has been deleted";
      if (state.rentals.some(({ returnedOn }) => returnedOn === null)) return "it is out, so its title cannot change";
    }
    if (!before.status) return undefined;
    const { status, overruled, markedOn } = toCopyState(
      [key, "", ...(MARK_COLUMNS.map((name) => before[name]) as [CopyStatus, string, string])],
      [],
    );
    const result = store.decide(state, { kind: "revert", marks: { status, overruled, markedOn } });
    if ("reason" in result) return "it has been sent out since";
    store.save(key, state, result.next);
    return undefined;
  }

  return (row, before) => {
    const key = Number(row.key);
    const obstacle =
      kind === "copies"
        ? restoreCopy(key, before)
        : before.plan && !exists("plans", before.plan) && "their old plan has been deleted";
    if (obstacle) return obstacle;
    if (kind === "customers") logAddressChange(row, before);
    if (kind === "customers" && before.name) rememberName(db, key, String(row.name));
    const names = Object.keys(before).filter((name) => !MARK_COLUMNS.includes(name));
    prepared(db, `UPDATE ${kind} SET ${names.map((name) => `${name} = :${name}`)} WHERE key = :key`).run({
      ...before,
      key,
    });
    index?.(key);
    return undefined;
  };
}
