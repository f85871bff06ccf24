import type { Db } from "./connection.ts";

export interface Page<Row> {
  rows: Row[];
  total: number;
}

export interface PageRequest {
  offset: number;
  limit: number;
  search: string;
}

/** A full-text query for the rows that have a word starting with each typed word. Nothing typed is syntax. */
export function wordQuery(search: string): string {
  const words = search.match(/[\p{L}\p{N}\p{M}]+/gu) ?? [""];
  return words.map((word) => `"${word}"*`).join(" ");
}

export const MATCHING_CUSTOMERS = "SELECT rowid FROM customer_words WHERE customer_words MATCH :words";
export const MATCHING_TITLES = "SELECT rowid FROM title_words WHERE title_words MATCH :words";

/** Returns a function that makes a row findable by its id and name, in place of any earlier ones. */
export function wordIndexer(db: Db, table: "customers" | "titles"): (key: number, id: string, name: string) => void {
  const replace = db.prepare(
    table === "customers"
      ? "REPLACE INTO customer_words (rowid, customer_id, name) VALUES (?, ?, ?)"
      : "REPLACE INTO title_words (rowid, title_id, title) VALUES (?, ?, ?)",
  );
  return (key, id, name) => void replace.run(BigInt(key), id, name);
}
