/** Copies of the database, made through SQLite's backup API and kept in a folder beside it. */

import { randomUUID } from "node:crypto";
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { readBackupName } from "../../core/backup-name.ts";
import { Refusal } from "../../core/refusal.ts";
import { type Db, describeStorageFault, formatOf, isDamage, openDatabase } from "./connection.ts";
import { MIGRATIONS } from "./migrations/index.ts";
import { markRestored } from "./warehouse.ts";

/** How many of each kind are kept. */
const KEPT = { daily: 14, manual: 10, "before-migration": 3, "before-restore": 5 };
export type BackupKind = keyof typeof KEPT;

/** Daily backups are thinned out if a full set of them would take more room than this. */
const DAILY_BYTES = 4 * 2 ** 30;
const THINNED = { days: 3, weeks: 2 };
const WEEK_MS = 7 * 86_400_000;

const ABANDONED_AFTER_MS = 3_600_000;
/** A backup copies all pages in one step, since a write between two steps would restart it. */
const ALL_PAGES = { progress: () => 2 ** 31 - 1 };

export interface Backup {
  name: string;
  kind: BackupKind;
  /** An ISO instant. */
  at: string;
  bytes: number;
}

export const backupFolder = (database: string): string => `${database}.backups`;

/** Latest first. */
export function listBackups(database: string): Backup[] {
  const folder = backupFolder(database);
  return (statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [])
    .sort()
    .reverse()
    .flatMap((name) => {
      const { at = "", kind = "" } = readBackupName(name) ?? {};
      const bytes = statSync(join(folder, name), { throwIfNoEntry: false })?.size;
      return bytes && Object.hasOwn(KEPT, kind) ? { name, kind: kind as BackupKind, at, bytes } : [];
    });
}

function pathInFolder(database: string, ending: string): string {
  mkdirSync(backupFolder(database), { recursive: true });
  return join(backupFolder(database), `${new Date().toISOString().replaceAll(":", "-")}-${ending}`);
}

async function withDatabase<Own extends Database.Database, T>(db: Own, work: (db: Own) => T | Promise<T>): Promise<T> {
  try {
    return await work(db);
  } finally {
    db.close();
  }
}

/** The last connection to close checkpoints the log, so on macOS even one that only reads needs `fullfsync`. */
function openExisting(path: string): Database.Database {
  const db = new Database(path, { fileMustExist: true });
  db.pragma("fullfsync = ON");
  return db;
}

function removeDatabase(path: string): void {
  for (const ending of ["", "-wal", "-shm", "-journal"]) rmSync(path + ending, { force: true });
}

/** Makes one self-contained file, which takes its name only once it is checked and on the disk. */
export async function copyDatabase(source: string, target: string, onSnapshot?: () => void): Promise<void> {
  const draft = `${target}.${randomUUID()}.part`;
  try {
    await withDatabase(openExisting(source), (db) => {
      // The copy is of this transaction's snapshot, whatever is written once `onSnapshot` has been called.
      db.exec("BEGIN");
      if (formatOf(db) === 0) throw new Refusal(`${source} is empty.`);
      onSnapshot?.();
      return db.backup(draft, ALL_PAGES);
    });
    await withDatabase(new Database(draft), (copy) => {
      copy.pragma("journal_mode = DELETE");
      const verdict = String(copy.pragma("quick_check(1)", { simple: true }));
      if (verdict !== "ok") throw new Database.SqliteError(verdict, "SQLITE_CORRUPT");
    });
    const file = openSync(draft, "r+");
    fsyncSync(file);
    closeSync(file);
    renameSync(draft, target);
  } finally {
    removeDatabase(draft);
  }
}

/** A backup that is under way when the program ends leaves its draft. */
function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder).filter((own) => own.includes(".part"))) {
    const touched = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - touched > ABANDONED_AFTER_MS) rmSync(join(folder, name), { force: true });
  }
}

/** Of the backups of one kind, latest first: those that are no longer kept. */
export function surplusOf(backups: Backup[]): Backup[] {
  const kept = backups.filter(({ kind }, i) => i < KEPT[kind]);
  const isThinned = kept[0]?.kind === "daily" && kept[0].bytes * KEPT.daily > DAILY_BYTES;
  // A week's first backup replaces the later ones, so the thinned backups still reach back a week or more.
  const firstOfWeek = new Map(kept.map((backup) => [Math.floor(Date.parse(backup.at) / WEEK_MS), backup]));
  const thinned = [...kept.slice(0, THINNED.days), ...[...firstOfWeek.values()].slice(0, THINNED.weeks)];
  return backups.filter((backup) => !(isThinned ? thinned : kept).includes(backup));
}

/** Makes a backup and returns its path. Older backups are deleted only after the new one has passed its check. */
export async function makeBackup(database: string, kind: BackupKind, onSnapshot?: () => void): Promise<string> {
  const path = pathInFolder(database, `${kind}.db`);
  await copyDatabase(database, path, onSnapshot);
  removeAbandonedDrafts(backupFolder(database));
  const ofKind = listBackups(database).filter((backup) => backup.kind === kind);
  for (const { name } of surplusOf(ofKind)) removeDatabase(join(backupFolder(database), name));
  return path;
}

/** Backs up a file that is in an earlier format. Any other problem is reported when the file is opened. */
export async function backUpBeforeMigration(
  database: string,
  migrations: readonly string[] = MIGRATIONS,
): Promise<void> {
  const read = async (): Promise<number> => withDatabase(openExisting(database), formatOf);
  const format = await read().catch(() => 0);
  if (format > 0 && format < migrations.length) await makeBackup(database, "before-migration");
}

/** Returns where the present database was kept, if there was one. Another program's file is refused. */
async function keepPresent(database: string): Promise<string | null> {
  if (!existsSync(database) || statSync(database).size === 0) return null;
  try {
    return await makeBackup(database, "before-restore");
  } catch (error) {
    if (!isDamage(error)) throw error;
    const aside = pathInFolder(database, "damaged.db");
    for (const ending of ["-wal", "-shm", ""])
      if (existsSync(database + ending)) renameSync(database + ending, aside + ending);
    return aside;
  }
}

/**
 * Checks and migrates the backup, and then replaces the database in one transaction, so that other programs that have
 * it open see the change. `vet` may refuse the backup. Returns the path of the old data.
 */
export async function restoreDatabase(
  database: string,
  backup: string,
  backupName: string,
  vet: (backup: Db) => void,
): Promise<string | null> {
  const staged = pathInFolder(database, "restoring.part");
  try {
    await copyDatabase(backup, staged).catch((error) => {
      throw isDamage(error)
        ? new Refusal(`${backupName} is damaged, or is not a Rental Desk database. Nothing was changed.`)
        : error;
    });
    const checked = await withDatabase(new Database(staged), formatOf);
    if (checked > MIGRATIONS.length)
      throw new Refusal(`${backupName} was saved by a newer Rental Desk. Nothing was changed.`);
    return await withDatabase(openDatabase(staged), async (db) => {
      vet(db);
      markRestored(db, backupName);
      const kept = await keepPresent(database);
      const { totalPages } = await db.backup(database, ALL_PAGES);
      // A backup whose target is locked ends without an error, having copied no pages.
      if (totalPages === 0) throw new Database.SqliteError("The database is locked.", "SQLITE_BUSY");
      return kept;
    });
  } finally {
    removeDatabase(staged);
  }
}

export function describeBackupFault(error: unknown, database: string): string {
  const fault = describeStorageFault(error, isDamage(error) ? database : backupFolder(database));
  return (
    fault
      ?.replace(" Nothing was changed.", "")
      .replace(
        /Check that it is a file, and that you may write to its folder/,
        "Check that it is a folder that you may write to",
      ) ?? String(error)
  );
}
