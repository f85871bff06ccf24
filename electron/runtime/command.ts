/** The types and helpers for a feature's commands. cli/ implements the session. */

import { type Command, InvalidArgumentError, Option } from "commander";
import type { IsoDate } from "../../core/dates.ts";
import type { Failure, Progress } from "./messages.ts";
import type { InputOf, Operation, OutputOf } from "./operation.ts";

/** One run of one command: its database, its date, and how it prints. */
export interface Session {
  readonly database: string;
  readonly date: IsoDate;
  readonly isJson: boolean;
  /** Runs an operation, and throws a CommandFailure if it fails. */
  call<Own extends Operation>(
    operation: Own,
    input: InputOf<Own>,
    options?: SessionCallOptions,
  ): Promise<OutputOf<Own>>;
  print(json: object, forPeople: () => string): void;
  /** Refuses a path that is the database, or one of SQLite's files beside it. */
  refuseOwnFile(path: string): void;
  /** Refuses an output file that should not be written. Call it before an operation is given the file as `path`. */
  checkOutput(path: string, format: string, inputs?: string[]): void;
  /** Returns the writer of an output file. `inputs` are the files that the command reads. */
  outputTo(path: string, format: string, inputs?: string[]): (bytes: Uint8Array) => void;
}

export interface SessionCallOptions {
  onProgress?: (progress: Progress) => void;
  /** A file for the operation to read or write, which may be too large to pass as its contents. */
  path?: string;
}

/** A database that a command has made is removed again if the command fails, or if it was only "temporary-if-missing". */
export type DatabaseNeed = "needed" | "made-if-missing" | "temporary-if-missing" | "unused";

export interface CommandLine {
  program: Command;
  /** Runs a command's work. Unless `database` says otherwise, the database has to exist. */
  inSession(command: Command, work: (session: Session) => Promise<void>, database?: DatabaseNeed): Promise<void>;
}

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

/** Aligns the first column to the left, and the rest to the right. */
export function alignColumns(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) => row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join("  "))
    .join("\n");
}

export function warn(warnings: string[] = []): void {
  for (const warning of warnings) console.error(`Warning: ${warning}`);
}

export const reasonOption = (): Option => new Option("--reason <text>", "why, for the record");
export const dryRunOption = (): Option => new Option("--dry-run", "say what it would do, and change nothing");

/** Prints the result of an operation that says what it does. */
export function printEffects(session: Session, result: { effects: string[] }, dryRun?: boolean): void {
  session.print(result, () => [...(dryRun ? ["A dry run. Nothing was changed."] : []), ...result.effects].join("\n"));
}
