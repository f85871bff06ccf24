/**
 * The catalog's revision is a random token that changes whenever a table that a day's market is read from does. A
 * proposal or a cached answer with another revision is stale. The connection updates it, so no writer has to.
 *
 * Triggers could do the same, but they make SQLite journal each statement and flush the search index for each row.
 */
import Database from "better-sqlite3";

const CATALOG_TABLES = [
  "plans",
  "titles",
  "copies",
  "customers",
  "queue_entries",
  "rentals",
  "skips",
  "planned_lines",
  "approved_days",
  "unserved",
  "holidays",
];
const WRITES_CATALOG = new RegExp(
  String.raw`\b(?:INTO|UPDATE(?:\s+OR\s+\w+)?|DELETE\s+FROM)\s+(?:main\.)?"?(?:${CATALOG_TABLES.join("|")})\b`,
  "i",
);

export class RevisionedDatabase extends Database {
  /** The catalog has changed in this transaction, and its revision has not been renewed yet. */
  isCatalogChanged = false;

  override prepare<Parameters extends unknown[] | object = unknown[], Result = unknown>(
    sql: string,
  ): ReturnType<typeof Database.prototype.prepare<Parameters, Result>> {
    const statement = super.prepare<Parameters, Result>(sql);
    if (!WRITES_CATALOG.test(sql)) return statement;
    for (const method of ["run", "get", "all"] as const) {
      const execute = (statement[method] as (...values: unknown[]) => unknown).bind(statement);
      const watched = (...values: unknown[]): unknown =>
        this.isCatalogChanged ? execute(...values) : this.watch(() => execute(...values));
      Object.assign(statement, { [method]: watched });
    }
    return statement;
  }

  override exec(sql: string): this {
    return WRITES_CATALOG.test(sql) ? this.watch(() => super.exec(sql)) : super.exec(sql);
  }

  private rowsChanged: Database.Statement | undefined;

  private watch<T>(write: () => T): T {
    this.rowsChanged ??= super.prepare("SELECT total_changes()").pluck();
    const before = this.rowsChanged.get();
    const result = write();
    if (this.rowsChanged.get() !== before) this.isCatalogChanged = true;
    return result;
  }
}

/** Renews the revision if the catalog has changed. Every write transaction ends with this. */
export function settleRevision(db: RevisionedDatabase): void {
  if (db.isCatalogChanged) db.exec("UPDATE warehouse SET revision = hex(randomblob(8))");
  db.isCatalogChanged = false;
}

export function readRevision(db: RevisionedDatabase): string {
  settleRevision(db);
  return db.prepare("SELECT revision FROM warehouse").pluck().get() as string;
}

/** Runs a write that is known to affect no market, without changing the revision. */
export function keepingRevision<T>(db: RevisionedDatabase, write: () => T): T {
  const wasChanged = db.isCatalogChanged;
  const result = write();
  db.isCatalogChanged = wasChanged;
  return result;
}
