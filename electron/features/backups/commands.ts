import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { formatSize } from "../../../core/limits.ts";
import { Refusal } from "../../../core/refusal.ts";
import { countOf } from "../../../core/text.ts";
import type { Contents } from "../../../db/storage/backup-contents.ts";
import { backupFolder } from "../../../db/storage/backups.ts";
import { hasOwnHeader } from "../../../db/storage/connection.ts";
import type { CommandLine, Session } from "../../runtime/command.ts";
import { example } from "../../runtime/command.ts";
import { isFile, isSqlite, requireWritable, startOf } from "../../runtime/files.ts";
import { backUp, backups, restore } from "./operations.ts";

function describeContents(holds: Contents | null): string {
  if (!holds) return "cannot be read";
  const approved = holds.lastApproved ? `last approved for ${holds.lastApproved}` : "nothing approved";
  return `${countOf(holds.customers, "customer")}, ${countOf(holds.discsOut, "disc")} out, ${approved}`;
}

/** An earlier backup may be overwritten, but a live warehouse or another program's database may not. */
function requireBackupPath(path: string): void {
  requireWritable(path);
  if (existsSync(path) && !isFile(path)) throw new Refusal(`Cannot write ${path}: it is not a plain file.`);
  const start = startOf(path);
  if (isSqlite(start) && (!hasOwnHeader(start) || existsSync(`${path}-wal`) || existsSync(backupFolder(path))))
    throw new Refusal(`${path} is another database, and not a backup. Name another file.`);
}

async function runBackup(session: Session, out: string | undefined): Promise<void> {
  if (out !== undefined) {
    session.refuseOwnFile(out);
    requireBackupPath(out);
  }
  const result = await session.call(backUp, {}, { path: out });
  session.print(result, () => `Wrote ${result.out}.`);
}

async function runRestore(session: Session, name: string, force: boolean | undefined): Promise<void> {
  session.refuseOwnFile(name);
  const path = [name, join(backupFolder(session.database), name)].find(isFile);
  if (!path) throw new Refusal(`Cannot read ${name}: there is no such file.`);
  const result = await session.call(restore, { force }, { path });
  session.print(
    result,
    () => `Restored ${session.database}.${result.kept ? ` What it held before is in ${result.kept}.` : ""}`,
  );
}

export function addBackupCommands({ program, inSession }: CommandLine): void {
  program
    .command("backup")
    .description("copy the database to one file, even while it is in use")
    .option("--out <file>", "where to write it (default: the folder of backups)")
    .addHelpText("after", example("backup --out warehouse-copy.db"))
    .action(({ out }: { out?: string }, command: Command) => inSession(command, (session) => runBackup(session, out)));

  program
    .command("backups")
    .description("list the backups that are kept beside the database")
    .addHelpText("after", example("backups"))
    .action((_, command: Command) =>
      inSession(
        command,
        async (session) => {
          const found = await session.call(backups, {});
          const lines = found.backups.map(
            ({ name, bytes, holds }) => `  ${name}  ${formatSize(bytes)}  ${describeContents(holds)}`,
          );
          session.print(found, () =>
            [`In ${found.folder}:`, ...(lines.length > 0 ? lines : ["  none yet"])].join("\n"),
          );
        },
        "unused",
      ),
    );

  program
    .command("restore")
    .description("put a backup in the database's place, after keeping what is there")
    .argument("<file>", "the backup, or a name that “backups” lists")
    .option("--force", "let a demo replace a real warehouse")
    .addHelpText("after", example("restore warehouse-copy.db"))
    .action((path: string, { force }: { force?: true }, command: Command) =>
      inSession(command, (session) => runRestore(session, path, force), "made-if-missing"),
    );
}
