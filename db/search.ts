import { sortKey } from "../core/text.ts";
import type { Db } from "./connection.ts";

/** A search stops here, so that a common word costs no more in a large warehouse than in a small one. */
const MOST_FOUND = 5000;

export interface Page<Row> {
  rows: Row[];
  total: number;
  /** A search found more than `total`, and stopped. */
  isCut?: boolean;
}

export interface PageRequest {
  offset: number;
  limit: number;
  search: string;
}

/**
 * A full-text query for the rows that have a word starting with each typed word. Nothing typed is
 * syntax. A start that countless ids share, such as C or C1, only matches a whole word.
 */
function wordQuery(search: string): string {
  const words = search.match(/[\p{L}\p{N}\p{M}]+/gu) ?? [""];
  return words.map((word) => `"${word}"${/^(\p{L}{2}|.{3})/u.test(word) ? "*" : ""}`).join(" ");
}

/** The FROM and WHERE of the customers or titles found, whose keys are `found.rowid`, joined to more. */
export function matching(kind: "customer" | "title", join: string): string {
  return `${kind}_words found CROSS JOIN ${join} WHERE ${kind}_words MATCH :words`;
}

export const IN_BIN = "sort_bin BETWEEN :bin AND :lastBin";

/** Runs queries that each select the keys of rows found one way, and returns those keys as a JSON list. */
export function findKeys(
  db: Db,
  queries: string[],
  search: string,
  values: object,
): { keys: string; total: number; isCut: boolean } {
  const bin = sortKey(search);
  // A plain word would match whole aisles, so only what looks like a bin counts as the start of one.
  const terms = {
    ...values,
    search,
    words: wordQuery(search),
    bin,
    lastBin: /[\d\W]/.test(search) ? `${bin}\uffff` : bin,
  };
  const found = new Set(
    queries.flatMap((query) =>
      db
        .prepare(`${query} LIMIT ${MOST_FOUND + 1}`)
        .pluck()
        .all(terms),
    ),
  );
  const keys = [...found].slice(0, MOST_FOUND);
  return { keys: JSON.stringify(keys), total: keys.length, isCut: found.size > MOST_FOUND };
}

/** Returns a function that makes a row findable by its id and name, in place of any earlier ones. */
export function wordIndexer(db: Db, table: "customers" | "titles"): (key: number, id: string, name: string) => void {
  const replace = db.prepare(
    table === "customers"
      ? "REPLACE INTO customer_words (rowid, customer_id, name) VALUES (?, ?, ?)"
      : "REPLACE INTO title_words (rowid, title_id, title) VALUES (?, ?, ?)",
  );
  return (key, id, name) => void replace.run(BigInt(key), id, name);
}
