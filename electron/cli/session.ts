import {
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { IsoDate } from "../../core/dates.ts";
import { LIMITS, refuseIfLarger } from "../../core/limits.ts";
import { Refusal } from "../../core/refusal.ts";
import { Dispatcher } from "../host/dispatcher.ts";
import { defaultDatabase, localDay } from "../host/machine.ts";
import { dateInput, type NamedFile } from "../operations/operation.ts";
import type { Failure, Input, OperationName, Output, Progress } from "../protocol.ts";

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

const PIECE_BYTES = 65_536;

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
};

function fileFailure(action: string, path: string, error: unknown): CommandFailure {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new CommandFailure("refused", `Cannot ${action} ${path}: ${FILE_FAULTS[code] ?? message}.`);
}

/** A pipe does not tell its size, so it is read in pieces, and only as far as the limit. */
function readUpTo(file: number, most: number): Buffer {
  const pieces: Buffer[] = [];
  for (let total = 0, got = 1; got > 0 && total <= most; total += got) {
    const piece = Buffer.allocUnsafe(PIECE_BYTES);
    got = readSync(file, piece);
    pieces.push(piece.subarray(0, got));
  }
  return Buffer.concat(pieces);
}

export function readInput(path: string, most = LIMITS.fileBytes): NamedFile {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const stats = fstatSync(file);
    refuseIfLarger(path, stats.size, most);
    return { name: basename(path), bytes: stats.isFile() ? readFileSync(file) : readUpTo(file, most) };
  } catch (error) {
    throw error instanceof Refusal ? new CommandFailure("refused", error.message) : fileFailure("read", path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

export const readJsonInput = (path: string): NamedFile => readInput(path, LIMITS.jsonBytes);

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
    const identity = (own: string): string | undefined => {
      const stats = statSync(own, { throwIfNoEntry: false, bigint: true });
      return stats && `${stats.dev} ${stats.ino}`;
    };
    const isOwn = ["", "-wal", "-shm"].some((ending) => resolve(path) === this.database + ending);
    if (isOwn || (existsSync(path) && identity(path) === identity(this.database))) {
      throw new CommandFailure("refused", `${path} is the database. Name another file.`);
    }
  }

  print(json: object, forPeople: () => string): void {
    console.log(this.isJson ? JSON.stringify(json) : forPeople());
  }

  /** An earlier file of that name is only replaced by a whole one. */
  writeOutput(path: string, bytes: Uint8Array): void {
    this.refuseOwnFile(path);
    const isDevice = existsSync(path) && !statSync(path).isFile();
    const draft = isDevice ? path : `${path}.${process.pid}.part`;
    try {
      writeFileSync(draft, bytes);
      if (!isDevice) renameSync(draft, path);
    } catch (error) {
      if (!isDevice && existsSync(draft)) rmSync(draft);
      throw fileFailure("write", path, error);
    }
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
