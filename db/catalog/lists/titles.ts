/** The list of titles: its search, filters and orders. */
import type { IsoDate } from "../../../core/dates.ts";
import type { TitleFilter } from "../../../core/lists/filters.ts";
import type { Match } from "../../../core/lists/search.ts";
import type { Db } from "../../storage/connection.ts";
import { allOf, boundsOfBin, direction, IN_CHOSEN_BIN, pageOfList, selectKeys } from "../../storage/lists.ts";
import {
  AMONG_FOUND,
  BEGINS_WITH_SEARCH,
  findKeys,
  IS_SEARCHED_ID,
  matching,
  type Page,
  type Searches,
} from "../../storage/search.ts";
import { type CatalogRequest, matchReader, pageByName } from "./listing.ts";

export const TITLE_SORTS = ["name", "id", "year", "format", "bin", "copies", "shelf", "queued"] as const;
type TitleSort = (typeof TITLE_SORTS)[number];

export interface TitlesRequest extends CatalogRequest<TitleSort> {
  show: TitleFilter;
  /** A bin or an aisle that holds a copy, or "" for any. */
  bin: string;
}

const FORMER_ID = `former_ids WHERE kind = 'titles' AND id ${IS_SEARCHED_ID}`;
const BARCODE = `copies WHERE barcode ${IS_SEARCHED_ID}`;
const FORMER_BARCODE = `former_ids JOIN copies USING (key) WHERE kind = 'copies' AND id ${IS_SEARCHED_ID}`;

export const TITLE_SEARCHES: Searches = {
  exact: [
    "SELECT key FROM titles WHERE title_id = :search",
    `SELECT key FROM titles WHERE title_id ${IS_SEARCHED_ID}`,
    `SELECT key FROM ${FORMER_ID}`,
    "SELECT key FROM titles WHERE sort_title = :sortKey AND title = :search COLLATE NOCASE",
    "SELECT key FROM titles WHERE sort_title = :sortKey",
    `SELECT title FROM ${BARCODE}`,
    `SELECT title FROM ${FORMER_BARCODE}`,
  ],
  partial: [
    `SELECT key FROM titles WHERE sort_title ${BEGINS_WITH_SEARCH}`,
    `SELECT key FROM ${matching("title", "titles")} AND key = found.rowid`,
  ],
};

const COPIES = "FROM copies c WHERE c.title = t.key";
const SHELF = `${COPIES} AND status = 'shelf'`;
const QUEUED = "FROM queue_entries q WHERE q.title = t.key";
const IS_WANTED = `EXISTS (SELECT 1 ${QUEUED})`;

const CONDITIONS: Partial<Record<TitleFilter, string>> = {
  wanted: IS_WANTED,
  "out-of-stock": `${IS_WANTED} AND NOT EXISTS (SELECT 1 ${SHELF})`,
  "no-copies": `NOT EXISTS (SELECT 1 ${COPIES})`,
  unwanted: `NOT ${IS_WANTED}`,
  unreleased: "release_date > :today",
};

/** SQL for a column of the title's newest copy, or of its newest in the chosen bin. */
const ofShownCopy = (column: string, bin: string): string =>
  `(SELECT nullif(${column}, '') ${COPIES} AND ${allOf(bin && IN_CHOSEN_BIN)} ORDER BY c.key DESC)`;

const ordersFor = (bin: string): Record<TitleSort, string> => ({
  name: "sort_title",
  id: "sort_key(title_id)",
  year: "year",
  format: "format",
  bin: ofShownCopy("sort_bin", bin),
  copies: `(SELECT count(*) ${COPIES})`,
  shelf: `(SELECT count(*) ${SHELF})`,
  queued: `(SELECT count(*) ${QUEUED})`,
});

/** Whether the page can be had without reading every title's copies or queue entries. */
export const isQuickToList = ({ sort = "name", show, bin }: TitlesRequest): boolean =>
  sort === "name" && show === "all" && !bin;

export function pageOfTitles(db: Db, today: IsoDate, request: TitlesRequest): Page<number> {
  const { search, sort, descending, show, bin } = request;
  if (!search && isQuickToList(request)) return pageByName(db, "titles", request);
  return pageOfList(db, `titles ${today}`, request, () => {
    const found = search ? findKeys(db, TITLE_SEARCHES, search, {}) : undefined;
    const inBin = bin && `key IN (SELECT title FROM copies WHERE ${IN_CHOSEN_BIN})`;
    const keys = selectKeys(
      db,
      `SELECT key FROM titles t WHERE ${allOf(found && `key ${AMONG_FOUND}`, CONDITIONS[show], inBin)}
       ORDER BY ${ordersFor(bin)[sort ?? "name"]} ${direction(descending)}, sort_title`,
      { found: found?.keys, today, ...boundsOfBin(bin) },
    );
    return { keys: found?.bestFirst(keys, sort === undefined) ?? keys, isCut: found?.isCut };
  });
}

/** Returns a function from a title to the bin that its row shows. */
export function shownBinReader(db: Db, bin: string): (key: number) => string | null {
  const select = db.prepare<object, string | null>(`SELECT ${ofShownCopy("bin", bin)} FROM titles t WHERE key = :key`);
  return (key) => select.pluck().get({ key, ...boundsOfBin(bin) }) ?? null;
}

export const titleMatchReader = (db: Db, search: string): ((key: number) => Match | null) =>
  matchReader(
    db,
    `SELECT title_id AS id, title AS name, '[]' AS details, coalesce(
       (SELECT 'Former id ' || id FROM ${FORMER_ID} AND key = :key),
       (SELECT 'Barcode ' || barcode FROM ${BARCODE} AND title = :key),
       (SELECT 'Former barcode ' || id FROM ${FORMER_BARCODE} AND title = :key)) AS alias
     FROM titles WHERE key = :key`,
    search,
  );
