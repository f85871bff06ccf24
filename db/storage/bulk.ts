import { CACHE_KIB, type Db, withCacheSize } from "./connection.ts";

/** A wave changes about this much of the indexes by title and by copy for each line, and does so in no order. */
const CACHE_KIB_A_LINE = 1;

/** Keeps those pages in memory. Otherwise each line of a very large wave would read and write a page of its own. */
export function withCacheForWave<T>(db: Db, lines: number, work: () => T): T {
  return withCacheSize(db, Math.max(CACHE_KIB, CACHE_KIB_A_LINE * lines), work);
}

/** Call this inside a transaction. Rebuilding an index once is far quicker than updating it for each row. */
export function withIndexesRebuilt(db: Db, tables: string[], fill: () => void): void {
  const indexes = db
    .prepare<[string], { name: string; sql: string }>(
      "SELECT name, sql FROM sqlite_schema WHERE type = 'index' AND tbl_name IN (SELECT value FROM json_each(?)) AND sql IS NOT NULL",
    )
    .all(JSON.stringify(tables));
  for (const { name } of indexes) db.exec(`DROP INDEX ${name}`);
  fill();
  for (const { sql } of indexes) db.exec(sql);
}
