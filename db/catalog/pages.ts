/** The lists of customers and titles. */
import type { TitleDetails } from "../../core/catalog/title-details.ts";
import type { Db } from "../storage/connection.ts";
import { findKeys, matching, type Page, type PageRequest } from "../storage/search.ts";
import { countRecords } from "./keys.ts";

export const CATALOG_SORTS = ["name", "id"] as const;

export interface CatalogRequest extends PageRequest {
  sort: (typeof CATALOG_SORTS)[number];
  descending: boolean;
}

const LISTS = {
  customers: {
    name: "sort_name",
    id: "customer_id",
    searches: [
      "SELECT key FROM customers WHERE customer_id = :search",
      "SELECT key FROM former_ids WHERE kind = 'customers' AND id = :search",
      `SELECT key FROM ${matching("customer", "customers", "anything")} AND key = found.rowid`,
    ],
  },
  titles: {
    name: "sort_title",
    id: "title_id",
    searches: [
      "SELECT key FROM titles WHERE title_id = :search",
      "SELECT key FROM former_ids WHERE kind = 'titles' AND id = :search",
      `SELECT key FROM ${matching("title", "titles")} AND key = found.rowid`,
      "SELECT title FROM copies WHERE barcode = :search",
      "SELECT title FROM former_ids JOIN copies USING (key) WHERE kind = 'copies' AND id = :search",
    ],
  },
};

export function catalogKeysQuery(table: keyof typeof LISTS, { sort, descending, search }: CatalogRequest): string {
  return `SELECT key FROM ${table} ${search ? "WHERE key IN (SELECT value FROM json_each(:found))" : ""}
    ORDER BY ${LISTS[table][sort]} ${descending ? "DESC" : "ASC"} LIMIT :limit OFFSET :offset`;
}

export function pageOfKeys(db: Db, table: keyof typeof LISTS, request: CatalogRequest): Page<number> {
  const { search, offset, limit } = request;
  const found = search ? findKeys(db, LISTS[table].searches, search, {}) : undefined;
  return {
    rows: db
      .prepare<object, number>(catalogKeysQuery(table, request))
      .pluck()
      .all({ found: found?.keys, offset, limit }),
    total: found?.total ?? countRecords(db, table),
    isCut: found?.isCut,
  };
}

/** In the order of their ids. */
export function titleKeysAfter(db: Db, id: string, limit: number): number[] {
  return db
    .prepare<[string, number], number>("SELECT key FROM titles WHERE title_id > ? ORDER BY title_id LIMIT ?")
    .pluck()
    .all(id, limit);
}

export interface TitleRow extends TitleDetails {
  heldBack: number;
  copies: number;
  onShelf: number;
  /** One of the title's bins. */
  bin: string | null;
}

export function titleReader(db: Db): (key: number) => TitleRow {
  const select = db.prepare(
    `SELECT title_id AS id, title AS name, year, release_date AS releaseDate, series, disc_number AS discNumber,
       format, held_back AS heldBack,
       (SELECT count(*) FROM copies c WHERE c.title = t.key) AS copies,
       (SELECT count(*) FROM copies c WHERE c.title = t.key AND status = 'shelf') AS onShelf,
       (SELECT bin FROM copies c WHERE c.title = t.key ORDER BY c.key DESC) AS bin
     FROM titles t WHERE key = ?`,
  );
  return (key) => select.get(key) as TitleRow;
}

/** The count stops at `most`, and reads only the index. */
export function countQueued(db: Db, title: number, most: number): number {
  const count = db.prepare("SELECT count(*) FROM (SELECT 1 FROM queue_entries WHERE title = ? LIMIT ?)");
  return count.pluck().get(title, most) as number;
}

export function discsOfSeries(db: Db, series: string): Pick<TitleRow, "id" | "name" | "discNumber">[] {
  return db
    .prepare<[string], TitleRow>(
      "SELECT title_id AS id, title AS name, disc_number AS discNumber FROM titles WHERE series_key = series_key(?) ORDER BY disc_number LIMIT 200",
    )
    .all(series);
}
