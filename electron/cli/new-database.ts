import { existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { pageOfAudit } from "../../db/storage/audit-log.ts";
import { backupFolder } from "../../db/storage/backups.ts";
import { openDatabase } from "../../db/storage/connection.ts";

/** Undefined if the database exists. Otherwise returns a function that removes it again, and the folders made for it. */
export function newDatabaseRemover(database: string): (() => void) | undefined {
  if (existsSync(database)) return undefined;
  const folders: string[] = [];
  for (let folder = dirname(database); !existsSync(folder); folder = dirname(folder)) folders.push(folder);
  if (!existsSync(backupFolder(database))) folders.unshift(backupFolder(database));
  return () => {
    // Another program may have begun to use it meanwhile. While one has it open, its log is there.
    if (existsSync(`${database}-wal`) || (existsSync(database) && !isUnused(database))) return;
    if (existsSync(database)) rmSync(database);
    for (const folder of folders) if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  };
}

function isUnused(database: string): boolean {
  const db = openDatabase(database);
  try {
    return pageOfAudit(db, { offset: 0, limit: 1, search: "", show: "all", sort: "at", descending: true }).total === 0;
  } finally {
    db.close();
  }
}
