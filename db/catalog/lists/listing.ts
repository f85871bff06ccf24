/** What the lists of customers and titles share. */
import { describeMatch, type Match, type Searched } from "../../../core/lists/search.ts";
import type { Db } from "../../storage/connection.ts";
import { selectKeys } from "../../storage/lists.ts";
import type { Page, PageRequest } from "../../storage/search.ts";
import { countRecords } from "../keys.ts";

export interface CatalogRequest<Sort> extends PageRequest {
  /** With none, a search lists its best matches first. */
  sort?: Sort;
  descending: boolean;
}

const NAMES = { customers: "sort_name", titles: "sort_title" };

export const keysByNameQuery = (table: keyof typeof NAMES, descending: boolean): string =>
  `SELECT key FROM ${table} ORDER BY ${NAMES[table]} ${descending ? "DESC" : "ASC"} LIMIT :limit OFFSET :offset`;

/** A page of the whole table, which is read from an index. */
export function pageByName(db: Db, table: keyof typeof NAMES, request: CatalogRequest<string>): Page<number> {
  const { descending, offset, limit } = request;
  return {
    rows: selectKeys(db, keysByNameQuery(table, descending), { offset, limit }),
    total: countRecords(db, table),
  };
}

/** Returns a function that says why the search found a key. `query` selects a `Searched`, with its details as JSON. */
export function matchReader(db: Db, query: string, search: string): (key: number) => Match | null {
  if (!search) return () => null;
  const select = db.prepare<object, Omit<Searched, "details"> & { details: string }>(query);
  return (key) => {
    const row = select.get({ key, search });
    if (!row) return null;
    const details = (JSON.parse(row.details) as [string, string | null][]).filter(([, value]) => value !== null);
    return describeMatch(search, { ...row, details: details as Searched["details"] });
  };
}
