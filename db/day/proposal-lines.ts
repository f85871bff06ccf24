/**
 * Writes a proposal's lines in many short transactions, so that no scan waits for them. They go in under a key that no
 * proposal has yet. One last write gives that key to the date, and then the old lines are swept away.
 */

import { randomUUID } from "node:crypto";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";
import type { StoredLine } from "./copy-choice.ts";

/**
 * They only make the console's pages quick. Building each once is far quicker than updating it for each batch, so a
 * large proposal drops them, and the console has them built again when it shows the lines.
 */
export const SORT_INDEXES = {
  lines_by_name: "sort_name",
  lines_by_title: "sort_title",
  lines_by_bin: "sort_bin",
  lines_by_rank: "rank",
  lines_by_skips: "skips",
  lines_by_wait: "wait",
};
export type SortIndex = keyof typeof SORT_INDEXES;

export interface Staging {
  key: number;
  token: string;
}

/** This supersedes any other proposal that is being written. */
export function beginStaging(db: Db, isLarge: boolean): Staging {
  if (isLarge) for (const name of Object.keys(SORT_INDEXES)) db.exec(`DROP INDEX IF EXISTS ${name}`);
  return db
    .prepare(
      `REPLACE INTO proposal_in_progress (only_row, key, token) VALUES (1, 1 + max(
         (SELECT coalesce(max(key), 0) FROM proposals), (SELECT coalesce(max(proposal), 0) FROM proposal_lines)), ?)
       RETURNING key, token`,
    )
    .get(randomUUID()) as Staging;
}

export function isStillStaging(db: Db, { token }: Staging): boolean {
  return db.prepare("SELECT 1 FROM proposal_in_progress WHERE token = ?").get(token) !== undefined;
}

export function endStaging(db: Db, { token }: Staging): void {
  db.prepare("DELETE FROM proposal_in_progress WHERE token = ?").run(token);
}

const LINES_A_STATEMENT = 100;

function insertSome(db: Db, proposal: number, lines: StoredLine[]): void {
  // OR FAIL spares SQLite a journal for each statement. An error rolls back the whole transaction anyway.
  const insert = prepared(
    db,
    `WITH line (outcome, customer, title, copy, rank, pinned, reason, skips, wait)
       AS (VALUES ${"(?, ?, ?, ?, ?, ?, ?, ?, ?),".repeat(lines.length).slice(0, -1)})
     INSERT OR FAIL INTO proposal_lines
       (outcome, customer, title, copy, rank, pinned, reason, skips, wait, proposal, sort_name, sort_title, sort_bin)
     SELECT *, ?,
       (SELECT sort_name FROM customers WHERE key = line.customer),
       (SELECT sort_title FROM titles WHERE key = line.title),
       (SELECT sort_bin FROM copies WHERE key = line.copy)
     FROM line`,
  );
  const values: unknown[] = [];
  for (const { outcome, customer, title, copy, rank, pinned, reason, skips, wait } of lines)
    values.push(outcome, customer, title, copy, rank, Number(pinned), reason, skips, wait);
  insert.run(values, proposal);
}

export function insertLines(db: Db, proposal: number, lines: StoredLine[]): void {
  for (let first = 0; first < lines.length; first += LINES_A_STATEMENT)
    insertSome(db, proposal, lines.slice(first, first + LINES_A_STATEMENT));
}

/** Replaces the lines of the customers that `lines` names. */
export function replaceLines(db: Db, proposal: number, lines: StoredLine[]): void {
  const remove = db.prepare("DELETE FROM proposal_lines WHERE proposal = ? AND customer = ?");
  for (const customer of new Set(lines.map((line) => line.customer))) remove.run(proposal, customer);
  insertLines(db, proposal, lines);
}

/** Deletes up to `most` lines that belong to no proposal. Returns false once there are none. */
export function sweepLines(db: Db, most: number): boolean {
  const nextKey = db
    .prepare<[number], number | null>("SELECT min(proposal) FROM proposal_lines WHERE proposal > ?")
    .pluck();
  const isOwned = db.prepare(
    "SELECT 1 FROM proposals WHERE key = :key UNION ALL SELECT 1 FROM proposal_in_progress WHERE key = :key",
  );
  let key = nextKey.get(0);
  while (key && isOwned.get({ key })) key = nextKey.get(key);
  if (!key) return false;
  db.prepare(
    "DELETE FROM proposal_lines WHERE key IN (SELECT key FROM proposal_lines INDEXED BY lines_of_customer WHERE proposal = ? LIMIT ?)",
  ).run(key, most);
  return true;
}

/** Returns none while a proposal is being written, which they would only slow down. */
export function missingSortIndexes(db: Db): SortIndex[] {
  if (db.prepare("SELECT 1 FROM proposal_in_progress").get()) return [];
  const exists = db.prepare("SELECT 1 FROM sqlite_schema WHERE name = ?");
  return (Object.keys(SORT_INDEXES) as SortIndex[]).filter((name) => !exists.get(name));
}

export function buildSortIndex(db: Db, name: SortIndex): void {
  db.exec(`CREATE INDEX IF NOT EXISTS ${name} ON proposal_lines (proposal, outcome, ${SORT_INDEXES[name]})`);
}
