/** Looks into a backup, without changing or migrating it. */
import Database from "better-sqlite3";
import { inPlainWords } from "../../core/catalog/edits.ts";
import type { IsoDate } from "../../core/dates.ts";
import { formatOf } from "./connection.ts";
import { MIGRATIONS } from "./migrations/index.ts";

export interface Contents {
  /** The warehouse's name, or "". */
  name: string;
  isDemo: boolean;
  customers: number;
  titles: number;
  copies: number;
  /** With those that are approved and have not left. */
  discsOut: number;
  lastApproved: IsoDate | null;
  /** The audit log's last entry, and its number. */
  lastChange: { number: number; at: string; what: string } | null;
}

/** Every format has these tables and columns. */
export function contentsOf(db: Database.Database): Contents {
  const counts = db.prepare<[], Omit<Contents, "isDemo" | "lastChange"> & { isDemo: number }>(
    `SELECT name, is_demo AS isDemo, (SELECT count(*) FROM customers) AS customers, (SELECT count(*) FROM titles) AS titles,
       (SELECT count(*) FROM copies) AS copies, (SELECT count(*) FROM rentals WHERE returned_on IS NULL) AS discsOut,
       (SELECT max(date) FROM waves WHERE NOT is_cancelled) AS lastApproved
     FROM warehouse`,
  );
  const last = db
    .prepare<[], Contents["lastChange"]>("SELECT key AS number, at, what FROM audit_log ORDER BY key DESC")
    .get();
  const row = counts.get() as NonNullable<ReturnType<typeof counts.get>>;
  return { ...row, isDemo: row.isDemo === 1, lastChange: last ? { ...last, what: inPlainWords(last.what) } : null };
}

/** Null for a file that is damaged, of another program, or of a newer Rental Desk. */
export function contentsOfFile(path: string): Contents | null {
  let db: Database.Database | undefined;
  try {
    db = new Database(path, { readonly: true, fileMustExist: true });
    return formatOf(db) <= MIGRATIONS.length ? contentsOf(db) : null;
  } catch {
    return null;
  } finally {
    db?.close();
  }
}

/** How many changes the database has had since the backup, or null if the backup is not an earlier state of it. */
export function changesSince(db: Database.Database, { lastChange }: Contents): number | null {
  const [number, at] = [lastChange?.number ?? 0, lastChange?.at];
  const isShared = !lastChange || db.prepare("SELECT 1 FROM audit_log WHERE key = ? AND at = ?").get(number, at);
  return isShared
    ? (db.prepare("SELECT coalesce(max(key), 0) - ? FROM audit_log").pluck().get(number) as number)
    : null;
}
