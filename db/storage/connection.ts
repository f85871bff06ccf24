import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import Database from "better-sqlite3";
import { Refusal } from "../../core/refusal.ts";
import { addFunctions } from "./functions.ts";
import { MIGRATIONS } from "./migrations/index.ts";
import { RevisionedDatabase, settleRevision } from "./revision.ts";

export type Db = RevisionedDatabase;

/** "RDsk", in the file's header. */
const APPLICATION_ID = 0x5244736b;
const APPLICATION_ID_AT = 68;
const WAIT_FOR_WRITER_MS = 60_000;
export const CACHE_KIB = 64 * 1024;

/** Opens the database, making it if need be, and brings it up to the present format. */
export function openDatabase(path: string, migrations: readonly string[] = MIGRATIONS): Db {
  mkdirSync(dirname(path), { recursive: true });
  const db = new RevisionedDatabase(path, { timeout: WAIT_FOR_WRITER_MS });
  try {
    const format = readFormat(db, migrations.length);
    // The page size only applies to a new file. A day's work touches most pages, so large pages are quicker.
    db.pragma("page_size = 16384");
    db.pragma("journal_mode = WAL");
    db.pragma("synchronous = FULL");
    // On macOS, a plain fsync leaves the data in the drive's cache.
    db.pragma("fullfsync = ON");
    db.pragma("foreign_keys = ON");
    db.pragma(`cache_size = -${CACHE_KIB}`);
    // For sorting.
    db.pragma("threads = 2");
    addFunctions(db);
    if (format < migrations.length) writing(db, () => migrate(db, migrations));
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Whether an SQLite file that starts with these bytes is Rental Desk's. */
export function hasOwnHeader(start: Buffer): boolean {
  return start.length >= APPLICATION_ID_AT + 4 && start.readUInt32BE(APPLICATION_ID_AT) === APPLICATION_ID;
}

/** Returns the file's format number, or 0 if it is empty. Another program's file is refused. */
export function formatOf(db: Database.Database): number {
  return reading(db, () => {
    const isEmpty = db.prepare("SELECT 1 FROM sqlite_schema").get() === undefined;
    if (!isEmpty && db.pragma("application_id", { simple: true }) !== APPLICATION_ID) {
      throw new Refusal(`${db.name} is the database of another program, so it was left as it is.`);
    }
    return isEmpty ? 0 : (db.pragma("user_version", { simple: true }) as number);
  });
}

function readFormat(db: Db, newest: number): number {
  const format = formatOf(db);
  if (format > newest) {
    throw new Refusal(`${db.name} was saved by a newer Rental Desk (format ${format}). Update this one to open it.`);
  }
  return format;
}

function migrate(db: Db, migrations: readonly string[]): void {
  // Read again under the lock: another process may have got here first.
  for (const migration of migrations.slice(readFormat(db, migrations.length))) db.exec(migration);
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${migrations.length}`);
}

/** Runs the work as one transaction. It takes the write lock first, so what it reads cannot change. */
export function writing<T>(db: Db, work: () => T): T {
  try {
    return db
      .transaction(() => {
        const result = work();
        settleRevision(db);
        return result;
      })
      .immediate();
  } finally {
    db.isCatalogChanged = false;
  }
}

export function withCacheSize<T>(db: Db, kib: number, work: () => T): T {
  db.pragma(`cache_size = -${kib}`);
  try {
    return work();
  } finally {
    db.pragma(`cache_size = -${CACHE_KIB}`);
  }
}

/** Runs the work on one snapshot of the database. */
export function reading<T>(db: Database.Database, work: () => T): T {
  return db.transaction(work).deferred();
}

/** Inside a transaction, does the work and then undoes it unless `keep` accepts its result. */
export function tentatively<T>(db: Db, work: () => T, keep: (result: T) => boolean): T {
  settleRevision(db);
  db.exec("SAVEPOINT tentative");
  let isKept = false;
  try {
    const result = work();
    isKept = keep(result);
    return result;
  } finally {
    if (!isKept) db.isCatalogChanged = false;
    // Some errors, such as a full disk, have already rolled back the whole transaction.
    if (db.inTransaction) db.exec(isKept ? "RELEASE tentative" : "ROLLBACK TO tentative; RELEASE tentative");
  }
}

const FAULTS: [code: string, advice: string][] = [
  ["SQLITE_NOTADB", "is not a Rental Desk database, or is badly damaged. It was left as it is."],
  ["SQLITE_CORRUPT", "is damaged. Restore a backup."],
  [
    "SQLITE_FULL",
    "could not be written, because the disk is full. Nothing was changed. Free some space and try again.",
  ],
  ["SQLITE_READONLY", "is read-only. Check the permissions of the file and its folder."],
  ["SQLITE_CANTOPEN", "could not be opened. Check that it is a file, and that you may write to its folder."],
  ["SQLITE_BUSY", "is being changed by another program. Try again when that is done."],
  ["SQLITE_IOERR", "could not be read or written, and nothing was changed. Check the disk and its free space."],
];

/** Maps the system's errors, from making a folder or a backup, to the matching SQLite codes. */
const SYSTEM_FAULTS: Record<string, string> = {
  ENOSPC: "SQLITE_FULL",
  EDQUOT: "SQLITE_FULL",
  EROFS: "SQLITE_READONLY",
  EACCES: "SQLITE_READONLY",
  EPERM: "SQLITE_READONLY",
  ENOTDIR: "SQLITE_CANTOPEN",
  EEXIST: "SQLITE_CANTOPEN",
};

/** Returns a plain message for a file or disk error, or null for any other error. */
export function describeStorageFault(error: unknown, path: string): string | null {
  const own = String((error as { code?: unknown } | null)?.code);
  const fault = FAULTS.find(([code]) => (SYSTEM_FAULTS[own] ?? own).startsWith(code));
  return fault ? `${path} ${fault[1]}` : null;
}

export function isDamage(error: unknown): boolean {
  return error instanceof Database.SqliteError && /^SQLITE_(CORRUPT|NOTADB)/.test(error.code);
}
