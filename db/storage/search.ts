import { FIELDS } from "../../core/catalog/fields.ts";
import { isLongEnoughForPrefix, wordsOf } from "../../core/lists/search.ts";
import { sortKey } from "../../core/text.ts";
import type { Db } from "./connection.ts";

/** A search stops here, so that a common word costs no more in a large warehouse than in a small one. */
export const MOST_FOUND = 5000;

export interface Page<Row> {
  rows: Row[];
  total: number;
  /** A search found more than `total`, and stopped. */
  isCut?: boolean;
}

export interface Span {
  offset: number;
  limit: number;
}

export interface PageRequest extends Span {
  search: string;
}

/** Makes a page from search results. The caller reads one row past the search limit, to show that there are more. */
export function firstFound<Row>(rows: Row[], { offset, limit }: Span): Page<Row> {
  const total = Math.min(rows.length, MOST_FOUND);
  return { rows: rows.slice(offset, Math.min(total, offset + limit)), total, isCut: rows.length > total };
}

/** Builds a full-text query for the rows that have a word starting with each typed word. No text is read as syntax. */
function wordQuery(search: string): string {
  return (
    wordsOf(search)
      .map((word) => `"${word}"${isLongEnoughForPrefix(word) ? "*" : ""}`)
      .join(" ") || '""'
  );
}

/** The FROM and WHERE of the customers or titles found, whose keys are `found.rowid`, joined to more. */
export function matching(kind: "customer" | "title", join: string, by: "name" | "anything" = "name"): string {
  const words = kind === "customer" && by === "name" ? "'-contact : (' || :words || ')'" : ":words";
  return `${kind}_words found CROSS JOIN ${join} WHERE ${kind}_words MATCH ${words}`;
}

/** Follows an id's column. An id is found in either letter case. */
export const IS_SEARCHED_ID = "IN (:search, upper(:search), lower(:search))";
/** Follows a name's sort key, which has to begin with the searched words. */
export const BEGINS_WITH_SEARCH = "BETWEEN :sortKey || ' ' AND :sortKey || '!'";
export const IN_BIN = "sort_bin BETWEEN :sortKey AND :lastBin";

/** Queries that each select the keys of the rows that are found in one way, the best way first. */
export interface Searches {
  exact: string[];
  partial: string[];
}

export interface Found {
  /** A JSON list. */
  keys: string;
  isCut: boolean;
  /** Puts the exact matches first. With `ranksAll`, the others follow in the order of their queries too. */
  bestFirst(keys: number[], ranksAll: boolean): number[];
}

export const AMONG_FOUND = "IN (SELECT value FROM json_each(:found))";

export function findKeys(db: Db, { exact, partial }: Searches, search: string, values: object): Found {
  const key = sortKey(search);
  // A plain word would match whole aisles, so only text that looks like a bin is used as a bin's prefix.
  const lastBin = /[\d\W]/.test(search) ? `${key}\uffff` : key;
  const terms = {
    ...values,
    search,
    words: wordQuery(search),
    phrase: `"${wordsOf(search).join(" ")}"`,
    sortKey: key,
    lastBin,
  };
  const ranks = new Map<number, number>();
  [...exact, ...partial].forEach((query, rank) => {
    const select = db.prepare<object, number>(`${query} LIMIT ${MOST_FOUND + 1}`).pluck();
    for (const found of select.all(terms)) if (!ranks.has(found)) ranks.set(found, rank);
  });
  return {
    keys: JSON.stringify([...ranks.keys()].slice(0, MOST_FOUND)),
    isCut: ranks.size > MOST_FOUND,
    bestFirst(keys, ranksAll) {
      const rankOf = (own: number): number => Math.min(ranks.get(own) ?? 0, ranksAll ? Infinity : exact.length);
      return keys.toSorted((a, b) => rankOf(a) - rankOf(b));
    },
  };
}

const CONTACT_FIELDS = FIELDS.customers.filter((field) => field.isSearched).map((field) => field.name);

/** Returns a function that adds a row to the search index, replacing its earlier entry. */
export function wordIndexer(db: Db, table: "customers" | "titles"): (key: number) => void {
  const replace = db.prepare(
    table === "customers"
      ? `REPLACE INTO customer_words (rowid, customer_id, name, contact)
         VALUES (:key, :id, :name, :contact)`
      : "REPLACE INTO title_words (rowid, title_id, title) VALUES (:key, :id, :name)",
  );
  // INSERT with SELECT is avoided, because it would make the index flush its buffer for each row.
  const select = db.prepare<[number], object>(
    table === "customers"
      ? `SELECT customer_id AS id, name, concat_ws(' ', ${CONTACT_FIELDS}) AS contact FROM customers WHERE key = ?`
      : "SELECT title_id AS id, title AS name FROM titles WHERE key = ?",
  );
  return (key) => void replace.run({ ...select.get(key), key: BigInt(key) });
}
