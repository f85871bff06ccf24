import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, parse } from "node:path";
import { z } from "zod";
import { LIMITS, refuseIfLarger } from "../../../core/limits.ts";
import { Refusal } from "../../../core/refusal.ts";
import { type Contents, changesSince, contentsOf, contentsOfFile } from "../../../db/storage/backup-contents.ts";
import {
  type Backup,
  backUpBeforeMigration,
  backupFolder,
  copyDatabase,
  describeBackupFault,
  listBackups,
  makeBackup,
  restoreDatabase,
} from "../../../db/storage/backups.ts";
import { isDamage } from "../../../db/storage/connection.ts";
import type { WarehouseState } from "../../../db/storage/warehouse.ts";
import { readWarehouse, setBackupFailure } from "../../../db/storage/warehouse.ts";
import type { NamedFile } from "../../formats/named-file.ts";
import { fileInput } from "../../runtime/inputs.ts";
import { type Context, operation, writeStep } from "../../runtime/operation.ts";

/** A page names a backup, and never gives a path. */
function requireBackup({ database }: Context, name: string): Backup & { path: string } {
  const found = listBackups(database).find((backup) => backup.name === name);
  if (!found) throw new Refusal(`There is no backup called ${name}.`);
  return { ...found, path: join(backupFolder(database), name) };
}

/** By path. A backup never changes, and a page asks for the list every few seconds. */
const knownContents = new Map<string, Contents>();

function contentsOfBackup(path: string): Contents | null {
  const contents = knownContents.get(path) ?? contentsOfFile(path);
  if (contents) knownContents.set(path, contents);
  return contents;
}

/** Lists the backups without opening the database, so it also works when the database is damaged. */
export const backups = operation("work", z.object({}), ({ database }) => {
  const folder = backupFolder(database);
  const found = listBackups(database).map((backup) => ({
    ...backup,
    holds: contentsOfBackup(join(folder, backup.name)),
  }));
  return { folder, backups: found };
});

/** Undefined if the database is not there, or will not open. Opening one of an earlier format backs it up first. */
async function stateOf(context: Context): Promise<WarehouseState | undefined> {
  try {
    await backUpBeforeMigration(context.database);
    return existsSync(context.database) ? readWarehouse(context.db) : undefined;
  } catch {
    return undefined;
  }
}

const clearFailure = writeStep("clear the backup failure", ({ db }, _: null) => setBackupFailure(db, null));

/** Writes a backup to the path that the command line gives, or else into the folder of backups. */
export const backUp = operation("work", z.object({}), async (context) => {
  const { database, path, report } = context;
  report({ label: "Backing up" });
  if (path !== undefined) return copyDatabase(database, path).then(() => ({ out: path }));
  const out = await makeBackup(database, "manual").catch((error) => {
    throw isDamage(error) || error instanceof Refusal ? error : new Refusal(describeBackupFault(error, database));
  });
  if ((await stateOf(context))?.backupFailure) await context.write(clearFailure, null);
  return { out };
});

export const exportBackup = operation("work", z.object({ name: z.string() }), (context, { name }): NamedFile => {
  const { path, bytes } = requireBackup(context, name);
  if (bytes > LIMITS.fileBytes) throw new Refusal(`That backup is too large to save from here. Copy it from ${path}.`);
  return { name: `${parse(context.database).name}-${name}`, bytes: readFileSync(path) };
});

const sourceInput = z.object({ name: z.string().optional(), file: fileInput.optional() });

/** The source is a backup in the folder, a file's contents, or the path that the command line gives. */
async function withSource<T>(
  context: Context,
  { name, file }: z.output<typeof sourceInput>,
  work: (path: string, name: string) => Promise<T>,
): Promise<T> {
  if (!file) {
    const path = context.path ?? requireBackup(context, name ?? "").path;
    return work(path, basename(path));
  }
  refuseIfLarger(file.name, file.bytes.length, LIMITS.fileBytes);
  const folder = mkdtempSync(join(tmpdir(), "rentaldesk-"));
  try {
    writeFileSync(join(folder, "upload.db"), file.bytes, { mode: 0o600 });
    return await work(join(folder, "upload.db"), file.name);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** What a backup holds, beside what the database holds now. `present` is null if the database will not open. */
export const previewRestore = operation("work", sourceInput, (context, input) =>
  withSource(context, input, async (path, name) => {
    const backup = contentsOfFile(path);
    if (!backup) throw new Refusal(`${name} is damaged, is not a Rental Desk database, or is of a newer Rental Desk.`);
    if (!(await stateOf(context))) return { backup, present: null, undone: null };
    return { backup, present: contentsOf(context.db), undone: changesSince(context.db, backup) };
  }),
);

export const restore = operation(
  "maintenance",
  sourceInput.extend({ force: z.boolean().default(false) }),
  (context, { force, ...input }) =>
    withSource(context, input, async (source, sourceName) => {
      context.report({ label: "Restoring" });
      const present = await stateOf(context);
      // The console keeps its demo apart, so there even an empty warehouse takes none.
      const wantsRealData =
        !force &&
        present?.isDemo === false &&
        (input.file !== undefined || Object.values(present.filled).includes(true));
      context.disconnect();
      const kept = await restoreDatabase(context.database, source, sourceName, (backup) => {
        if (wantsRealData && readWarehouse(backup).isDemo)
          throw new Refusal(
            `${sourceName} is a backup of a made-up demo, so it does not replace your warehouse.${context.path ? " Add --force if it should." : ""}`,
          );
      });
      context.disconnect();
      context.audit(`Restored the database from ${sourceName}`);
      return { restored: sourceName, kept };
    }),
);
