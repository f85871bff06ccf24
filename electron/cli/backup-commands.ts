import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import { formatSize } from "../../core/limits.ts";
import { CommandFailure, example, inSession, type Session } from "./session.ts";

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === true;

async function backUp(session: Session, out: string | undefined): Promise<void> {
  if (out !== undefined) {
    session.refuseOwnFile(out);
    if (!existsSync(dirname(resolve(out))))
      throw new CommandFailure("refused", `Cannot write ${out}: there is no such folder.`);
    if (existsSync(out) && !isFile(out))
      throw new CommandFailure("refused", `Cannot write ${out}: it is not a plain file.`);
  }
  const result = await session.callWithPath("backUp", out);
  session.print(result, () => `Wrote ${result.out}.`);
}

async function restore(session: Session, path: string): Promise<void> {
  session.refuseOwnFile(path);
  if (!isFile(path)) throw new CommandFailure("refused", `Cannot read ${path}: there is no such file.`);
  const result = await session.callWithPath("restore", path);
  session.print(
    result,
    () => `Restored ${session.database}.${result.kept ? ` What it held before is in ${result.kept}.` : ""}`,
  );
}

export function addBackupCommands(program: Command): void {
  program
    .command("backup")
    .description("copy the database to one file, even while it is in use")
    .option("--out <file>", "where to write it (default: the folder of backups)")
    .addHelpText("after", example("backup --out warehouse-copy.db"))
    .action(({ out }: { out?: string }, command: Command) => inSession(command, (session) => backUp(session, out)));

  program
    .command("backups")
    .description("list the backups that are kept beside the database")
    .addHelpText("after", example("backups"))
    .action((_, command: Command) =>
      inSession(
        command,
        async (session) => {
          const found = await session.call("backups", {});
          const lines = found.backups.map(({ name, bytes }) => `  ${name}  ${formatSize(bytes)}`);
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
    .argument("<file>", "the backup")
    .addHelpText("after", example("restore warehouse-copy.db"))
    .action((path: string, _, command: Command) =>
      inSession(command, (session) => restore(session, path), "made-if-missing"),
    );
}
