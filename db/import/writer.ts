import type { Value } from "../../core/catalog/field-types.ts";
import type { FieldName, Row, TableKind } from "../../core/catalog/fields.ts";
import type { FilmMatch } from "../../core/import/match-film.ts";
import { Refusal } from "../../core/refusal.ts";
import type { Source } from "../../core/rentals/events.ts";
import { readFormerIds } from "../catalog/former-ids.ts";
import type { Days } from "../rentals/store.ts";
import type { Db } from "../storage/connection.ts";
import type { ImportJournal } from "./journal.ts";
import { ID_TABLES, likelyIdHinter } from "./likely-ids.ts";

export interface Tally {
  added: number;
  updated: number;
  unchanged: number;
  /** Queue entries that a new queue no longer has. */
  removed: number;
  /** What the user should know, although nothing is wrong. */
  notes: string[];
}

export interface OfferedTitle {
  id: string;
  name: string;
  year: number | null;
  format: string | null;
}

/** A film of a list that was not matched beyond doubt. One that is on many lines is given once. */
export interface FilmReview {
  line: number;
  film: string;
  /** Set if a choice would hold only for this customer. */
  customer: string | null;
  verdict: FilmMatch["verdict"];
  isChosen: boolean;
  /** Each is a clause. */
  doubts: string[];
  title: OfferedTitle | null;
  candidates: OfferedTitle[];
}

export interface ListOptions {
  /** By line: the id of the title that it means, or null if the catalog has none. */
  choices: Record<number, string | null>;
  /** A film that is not stocked makes no bad row. */
  skipUnstocked: boolean;
}

export interface ListOutcome {
  films: FilmReview[];
  /** The rows that were passed over as not stocked. They also count as unchanged. */
  unstocked: number;
  /** How many customers' unstocked films it changes. */
  wantedChanged: number;
}

export interface WriterOptions extends Days, Partial<ListOptions> {
  source: Source;
  /** Ids that look like damaged forms of stored ones are new all the same. */
  newIds: boolean;
  /** For a file: where to note what it changes. */
  journal?: ImportJournal;
}

/** Stores the rows of one file, inside a transaction. */
export interface Writer<Kind extends TableKind = TableKind> {
  /** Throws a Refusal, and stores nothing, if the row is bad. */
  write(row: Row<Kind>, line: number): void;
  /** Hears of each bad row, with its cells as they stand in the file. */
  skip?(cells: Partial<Record<FieldName<Kind>, string>>): void;
  /** Some rows can only be judged when all have been seen. */
  finish(reject: (line: number, reason: string) => void): Tally & Partial<ListOutcome>;
}

export function emptyTally(): Tally {
  return { added: 0, updated: 0, unchanged: 0, removed: 0, notes: [] };
}

/** Returns a look-up from the ids of one field to keys, which refuses an unknown id. */
export function keyFinder(
  db: Db,
  field: "plan_id" | "title_id" | "barcode" | "customer_id",
): (id: Value | undefined) => number {
  const table = ID_TABLES[field];
  const likely = likelyIdHinter(db);
  const select = db.prepare<[unknown], number>(`SELECT key FROM ${table} WHERE ${field} = ?`).pluck();
  const formerIds: Map<Value | undefined, number> = readFormerIds(db, table);
  const hint = db.prepare(`SELECT 1 FROM ${table}`).get() ? "" : `; import the ${table} first`;
  // Plans and titles are few and come up again and again; a customer's rows come together.
  const remembered = new Map<Value | undefined, number>();
  const keepsAll = table === "plans" || table === "titles";
  return (id) => {
    let key = remembered.get(id);
    if (key !== undefined) return key;
    key = select.get(id) ?? formerIds.get(id);
    if (key === undefined)
      throw new Refusal(`${field} “${id}” is not among the ${table}${hint || likely(field, String(id))}`);
    if (!keepsAll) remembered.clear();
    remembered.set(id, key);
    return key;
  };
}

/** For a row that is stored late: its refusal goes to `reject`. */
export function rejecting(line: number, reject: (line: number, reason: string) => void, store: () => void): void {
  try {
    store();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    reject(line, error.message);
  }
}
