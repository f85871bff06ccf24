/**
 * The tests of SQLite's `integrity_check` and `foreign_key_check`, as separate queries. Those two look each row up in
 * every index, so they read the disk at random once an index outgrows the cache. These sort and merge instead, which
 * takes nearly linear time and lets the caller report progress between them.
 */
import type { Db } from "./connection.ts";

/** A query that gives one sentence for each fault. Its time is roughly in proportion to `rows`. */
export interface Check {
  query: string;
  rows: number;
}

interface Index {
  name: string;
  unique: number;
  origin: "c" | "u" | "pk";
  sql: string | null;
}

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;
const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;
const noneIsNull = (columns: string[]): string => columns.map((column) => `${column} IS NOT NULL`).join(" AND ");

/** It tests all that `integrity_check` does, except that each index agrees with its table, is in order and has no duplicate. */
export const STRUCTURE =
  "SELECT 'The file is damaged: ' || quick_check FROM pragma_quick_check WHERE quick_check <> 'ok'";

/** By name, with whether each is WITHOUT ROWID. */
export function listTables(db: Db): Map<string, boolean> {
  const select = db.prepare<[], [string, number]>(
    "SELECT name, wr FROM pragma_table_list WHERE schema = 'main' AND type IN ('table', 'shadow') AND name <> 'sqlite_schema'",
  );
  return new Map(
    select
      .raw()
      .all()
      .map(([name, isWithoutRowid]) => [name, isWithoutRowid === 1]),
  );
}

export function countRows(db: Db, table: string): number {
  return db
    .prepare(`SELECT count(*) FROM ${quoted(table)}`)
    .pluck()
    .get() as number;
}

export function checksOfTable(db: Db, table: string, isWithoutRowid: boolean, rows: number): Check[] {
  const indexes = db
    .prepare<[string], Index>(
      `SELECT name, "unique", origin, sql FROM pragma_index_list(?) LEFT JOIN sqlite_schema USING (name)`,
    )
    .all(table);
  const primary = isWithoutRowid ? indexes.find((index) => index.origin === "pk") : undefined;
  const ownRows = `${quoted(table)} ${primary ? `INDEXED BY ${quoted(primary.name)}` : "NOT INDEXED"}`;
  return [
    ...indexes.map((index) => ({ query: checkIndex(db, table, ownRows, index, index === primary), rows })),
    ...checkReferences(db, table).map((query) => ({ query, rows: rows / 4 })),
  ];
}

/**
 * INTERSECT with ORDER BY merges the sorted table with the index as it is stored. If every row of both is matched, the
 * index has exactly the table's rows, in the right order. A WITHOUT ROWID table is its own primary index, and the unary
 * plus makes SQLite sort it all the same.
 */
function checkIndex(db: Db, table: string, ownRows: string, { name, unique, sql }: Index, isTable: boolean): string {
  const parts = db
    .prepare<[string], { cid: number; name: string | null; desc: number; coll: string; key: number }>(
      "SELECT * FROM pragma_index_xinfo(?)",
    )
    .all(name);
  // The product makes no index on an expression, or in another order, but a user's own may be.
  if (parts.some(({ cid, desc, coll }) => cid === -2 || desc === 1 || coll !== "BINARY")) {
    return `SELECT 'The file is damaged: ' || integrity_check FROM pragma_integrity_check(${literal(table)}) WHERE integrity_check <> 'ok'`;
  }
  const columns = parts
    .filter(({ key }) => key === 1 || !isTable)
    .map((part) => (part.name === null ? "rowid" : quoted(part.name)));
  const keys = columns.filter((_, i) => parts[i].key === 1);
  const condition = /\)\s*WHERE\b(.*)$/is.exec(sql ?? "")?.[1];
  const [expected, stored] = [ownRows, `${quoted(table)} INDEXED BY ${quoted(name)}`].map(
    (source) => `FROM ${source} WHERE (${condition ?? "TRUE"}\n)`,
  );
  const matched = `SELECT ${columns.map((column) => `+${column}`)} ${expected} INTERSECT SELECT ${columns} ${stored}
    ORDER BY ${columns.map((_, i) => i + 1)} LIMIT -1`;
  // STRUCTURE has shown that any other index has as many rows as its table.
  const counts = condition ? [expected, stored] : [`FROM ${quoted(table)}`];
  const faults = [
    `(SELECT ${counts.map((rows) => `count(*) <> (SELECT count(*) ${rows})`).join(" OR ")} FROM (${matched}))`,
  ];
  if (unique && keys.length < columns.length)
    faults.push(`EXISTS (SELECT 1 ${stored} AND ${noneIsNull(keys)} GROUP BY ${keys} HAVING count(*) > 1)`);
  return `SELECT ${literal(`The file is damaged: the index ${name} does not agree with ${table}.`)} WHERE ${faults.join(" OR ")}`;
}

/** Each value is looked up once, and in order. */
function checkReferences(db: Db, table: string): string[] {
  const parts = db
    .prepare<[string], { id: number; parent: string; own: string; theirs: string }>(
      `SELECT id, "table" AS parent, "from" AS own,
         coalesce("to", (SELECT name FROM pragma_table_info("table") WHERE pk = seq + 1)) AS theirs
       FROM pragma_foreign_key_list(?)`,
    )
    .all(table);
  return [...Map.groupBy(parts, (part) => part.id).values()].map((reference) => {
    const { parent } = reference[0];
    const columns = reference.map(({ own }) => quoted(own));
    const matches = reference.map(({ own, theirs }) => `parent.${quoted(theirs)} = child.${quoted(own)}`).join(" AND ");
    return `SELECT ${literal(`A row of ${table} refers to a missing row of ${parent}.`)}
      FROM (SELECT ${columns} FROM ${quoted(table)} WHERE ${noneIsNull(columns)} GROUP BY ${columns}) child
      WHERE NOT EXISTS (SELECT 1 FROM ${quoted(parent)} parent WHERE ${matches})`;
  });
}
