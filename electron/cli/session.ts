import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { IsoDate } from "../../core/dates.ts";
import { Refusal } from "../../core/refusal.ts";
import { Dispatcher } from "../host/dispatcher.ts";
import { defaultDatabase, localDay } from "../host/machine.ts";
import { dateInput } from "../operations/operation.ts";
import type { Failure, Input, OperationName, Output, Progress } from "../protocol.ts";
import { isSameFile, outputTo } from "./files.ts";

export class CommandFailure extends Error {
  readonly kind: Failure["kind"];
  readonly details: string[];

  constructor(kind: Failure["kind"], message: string, details: string[] = []) {
    super(message);
    this.kind = kind;
    this.details = details;
  }
}

export function wholeNumber(text: string): number {
  if (!/^-?\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export function example(...lines: string[]): string {
  return `\nExample:\n${lines.map((line) => `  rentaldesk ${line}`).join("\n")}`;
}

/** One run of one command: its database, its date, and how it prints. */
export class Session {
  readonly database: string;
  readonly date: IsoDate;
  readonly isJson: boolean;
  private readonly operator: string | undefined;
  private readonly dispatcher = new Dispatcher();

  constructor(command: Command) {
    const { db, date = localDay(), operator, json } = command.optsWithGlobals<Record<string, string | undefined>>();
    if (!dateInput.safeParse(date).success)
      throw new CommandFailure("invalid", `--date ${date} is not a date such as 2026-03-02.`);
    this.database = resolve(db ?? defaultDatabase());
    this.date = date;
    this.operator = operator;
    this.isJson = json !== undefined;
  }

  async call<Name extends OperationName>(
    operation: Name,
    input: Input<Name>,
    onProgress: (progress: Progress) => void = () => {},
    path?: string,
  ): Promise<Output<Name>> {
    const result = await this.dispatcher.run(
      { database: this.database, today: this.date, operator: this.operator, operation, input, path },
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
    if (result.ok) return result.value as Output<Name>;
    throw new CommandFailure(result.failure.kind, result.failure.message, result.failure.details);
  }

  /** For the operations that work on a database file, which may be too large to pass as its contents. */
  callWithPath<Name extends "backUp" | "restore">(operation: Name, path: string | undefined): Promise<Output<Name>> {
    return this.call(operation, {} as Input<Name>, undefined, path && resolve(path));
  }

  refuseOwnFile(path: string): void {
    if (["", "-wal", "-shm"].some((ending) => isSameFile(path, this.database + ending)))
      throw new Refusal(`${path} is the database. Name another file.`);
  }

  print(json: object, forPeople: () => string): void {
    console.log(this.isJson ? JSON.stringify(json) : forPeople());
  }

  /** The writer of a file that the command was asked for. `inputs` are those that it reads. */
  outputTo(path: string, format: string, inputs: string[] = []): (bytes: Uint8Array) => void {
    this.refuseOwnFile(path);
    return outputTo(path, format, inputs);
  }

  close(): void {
    this.dispatcher.close();
  }
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${text}`);
}

/** Runs a command's work. Unless `database` says otherwise, the database has to exist. */
export async function inSession(
  command: Command,
  work: (session: Session) => Promise<void>,
  database: "needed" | "made-if-missing" | "unused" = "needed",
): Promise<void> {
  const session = new Session(command);
  if (database === "needed" && !existsSync(session.database)) {
    throw new CommandFailure("refused", `There is no database at ${session.database}. “import” and “demo” make one.`);
  }
  try {
    await work(session);
  } finally {
    session.close();
  }
}
