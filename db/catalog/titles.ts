import type { TitleDetails } from "../../core/catalog/title-details.ts";
import type { Db } from "../storage/connection.ts";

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
