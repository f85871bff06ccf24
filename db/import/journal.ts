/** The list of imports, and what each changed. That is shown in its preview, and is what an undo needs. */
import type { Value } from "../../core/catalog/field-types.ts";
import type { TableKind } from "../../core/catalog/fields.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";

/** Of each kind, so many of the latest imports can be undone. A nightly file of queues can take much room. */
export const UNDOABLE_IMPORTS = 5;
const SHOWN_CHANGES = 50;

export interface Import {
  id: number;
  kind: TableKind;
  file: string;
  /** An ISO instant. */
  at: string;
  added: number;
  updated: number;
  removed: number;
  state: "undoable" | "undone" | "expired";
}

export interface ShownChange {
  /** The id of the record, the customer of the queue, or the barcode of the rental. */
  id: string;
  field: string;
  before: Value;
  after: Value;
}

/** Call it inside the import's transaction. */
export class ImportJournal {
  readonly id: number;
  /** The first changes to stored values. */
  readonly shown: ShownChange[] = [];
  /** How many stored rows lose a value, and how many could have. */
  readonly overwritten = { rows: 0, of: 0 };
  private readonly db: Db;
  private readonly kind: TableKind;
  private steps = 0;

  constructor(db: Db, kind: TableKind, file: string) {
    this.db = db;
    this.kind = kind;
    const insert = db.prepare("INSERT INTO imports (kind, file, at) VALUES (?, ?, strftime('%FT%R:%fZ'))");
    this.id = Number(insert.run(kind, file).lastInsertRowid);
  }

  get wantsExamples(): boolean {
    return this.shown.length < SHOWN_CHANGES;
  }

  show(change: ShownChange): void {
    if (this.wantsExamples) this.shown.push(change);
  }

  note(row: number, before: unknown, after: unknown): void {
    this.noteAt(++this.steps, row, before, after);
  }

  /** A queue's step is its customer's key. These come after the queues in an undo, and `after` is a list. */
  noteWantedFilms(customer: number, before: unknown[], after: unknown[]): void {
    this.noteAt(-customer, customer, before, after);
  }

  private noteAt(step: number, row: number, before: unknown, after: unknown): void {
    prepared(this.db, "INSERT INTO import_changes (import, step, row, before, after) VALUES (?, ?, ?, ?, ?)").run(
      this.id,
      step,
      row,
      JSON.stringify(before),
      JSON.stringify(after),
    );
  }

  noteAdded(firstKey: number, lastKey: number): void {
    this.db.prepare("UPDATE imports SET first_key = ?, last_key = ? WHERE key = ?").run(firstKey, lastKey, this.id);
  }

  /** An import that changed nothing is not listed. Returns whether this one is. */
  close({
    added,
    updated,
    removed,
    wantedChanged,
  }: Record<"added" | "updated" | "removed" | "wantedChanged", number>): boolean {
    const { db, id, kind } = this;
    if (added + updated + removed + wantedChanged === 0) {
      db.prepare("DELETE FROM import_changes WHERE import = ?").run(id);
      db.prepare("DELETE FROM imports WHERE key = ?").run(id);
      return false;
    }
    db.prepare("UPDATE imports SET added = ?, updated = ?, removed = ? WHERE key = ?").run(added, updated, removed, id);
    const older = db.prepare<[string], number>(
      `SELECT key FROM imports WHERE kind = ? AND state = 'undoable' ORDER BY key DESC LIMIT -1 OFFSET ${UNDOABLE_IMPORTS}`,
    );
    for (const old of older.pluck().all(kind)) endImport(db, old, "expired");
    return true;
  }
}

export function endImport(db: Db, id: number, state: "undone" | "expired"): void {
  db.prepare("DELETE FROM import_changes WHERE import = ?").run(id);
  db.prepare("UPDATE imports SET state = ? WHERE key = ?").run(state, id);
}

const IMPORTS = "SELECT key AS id, kind, file, at, added, updated, removed, state FROM imports";

/** The newest first. */
export function listImports(db: Db): Import[] {
  return db.prepare<[], Import>(`${IMPORTS} ORDER BY key DESC`).all();
}

export function findImport(db: Db, id: number): Import | undefined {
  return db.prepare<[number], Import>(`${IMPORTS} WHERE key = ?`).get(id);
}

const CHANGES_AT_ONCE = 5000;

/** From the last change back to the first. The database may be written between two of them. */
export function* changesOf<Before, After>(
  db: Db,
  id: number,
): Generator<{ row: number; before: Before; after: After }> {
  const select = db.prepare<number[], { step: number; row: number; before: string; after: string }>(
    `SELECT step, row, before, after FROM import_changes WHERE import = ? AND step < ? ORDER BY step DESC LIMIT ${CHANGES_AT_ONCE}`,
  );
  for (let batch = select.all(id, Infinity); batch.length > 0; batch = select.all(id, batch[batch.length - 1].step)) {
    for (const { row, before, after } of batch) yield { row, before: JSON.parse(before), after: JSON.parse(after) };
  }
}
