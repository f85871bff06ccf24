import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import type { IsoDate } from "../../core/dates.ts";
import { Refusal } from "../../core/refusal.ts";
import { operations } from "../registry.ts";
import type { DatabaseNeed, Session, SessionCallOptions } from "../runtime/command.ts";
import { CommandFailure } from "../runtime/command.ts";
import { Dispatcher } from "../runtime/dispatcher.ts";
import { checkOutput, isSameFile, writeWhole } from "../runtime/files.ts";
import { dateInput } from "../runtime/inputs.ts";
import { defaultDatabase, localDay } from "../runtime/machine.ts";
import type { InputOf, Operation, OutputOf } from "../runtime/operation.ts";
import { newDatabaseRemover } from "./new-database.ts";

const NAMES = new Map<Operation["run"], string>(Object.entries(operations).map(([name, { run }]) => [run, name]));

export class CommandSession implements Session {
  readonly database: string;
  readonly date: IsoDate;
  readonly isJson: boolean;
  private readonly operator: string | undefined;
  private readonly dispatcher = new Dispatcher(operations);

  constructor(command: Command) {
    const { db, date = localDay(), operator, json } = command.optsWithGlobals<Record<string, string | undefined>>();
    if (!dateInput.safeParse(date).success)
      throw new CommandFailure("invalid", `--date ${date} is not a date such as 2026-03-02.`);
    this.database = resolve(db ?? defaultDatabase());
    this.date = date;
    this.operator = operator;
    this.isJson = json !== undefined;
  }

  async call<Own extends Operation>(
    operation: Own,
    input: InputOf<Own>,
    { onProgress = () => {}, path }: SessionCallOptions = {},
  ): Promise<OutputOf<Own>> {
    const name = NAMES.get(operation.run);
    if (!name) throw new Error("A command calls an operation that its feature's index.ts does not list.");
    const { database, date: today, operator } = this;
    const result = await this.dispatcher.run(
      { database, today, operator, operation: name, input, path: path && resolve(path) },
      {
        onProgress(progress) {
          showProgress("");
          onProgress(progress);
          showProgress(
            `${progress.label}… ${progress.share === undefined ? "" : `${Math.floor(100 * progress.share)}%`}`,
          );
        },
      },
    );
    showProgress("");
    if (result.ok) return result.value as OutputOf<Own>;
    throw new CommandFailure(result.failure.kind, result.failure.message, result.failure.details);
  }

  refuseOwnFile(path: string): void {
    if (["", "-wal", "-shm"].some((ending) => isSameFile(path, this.database + ending)))
      throw new Refusal(`${path} is the database. Name another file.`);
  }

  print(json: object, forPeople: () => string): void {
    console.log(this.isJson ? JSON.stringify(json) : forPeople());
  }

  checkOutput(path: string, format: string, inputs: string[] = []): void {
    this.refuseOwnFile(path);
    checkOutput(path, format, inputs);
  }

  outputTo(path: string, format: string, inputs?: string[]): (bytes: Uint8Array) => void {
    this.checkOutput(path, format, inputs);
    return (bytes) => writeWhole(path, [bytes]);
  }

  close(): void {
    this.dispatcher.close();
  }
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${text}`);
}

export async function inSession(
  command: Command,
  work: (session: Session) => Promise<void>,
  database: DatabaseNeed = "needed",
): Promise<void> {
  const session = new CommandSession(command);
  if (database === "needed" && !existsSync(session.database)) {
    throw new CommandFailure("refused", `There is no database at ${session.database}. “import” and “demo” make one.`);
  }
  const removeIfUnused =
    database === "needed" || database === "unused" ? undefined : newDatabaseRemover(session.database);
  let isKept = false;
  try {
    await work(session);
    isKept = database === "made-if-missing";
  } finally {
    session.close();
    if (!isKept) removeIfUnused?.();
  }
}
