import type { z } from "zod";
import type { IsoDate } from "../../core/dates.ts";
import type { Role } from "../../core/roles.ts";
import type { Db } from "../../db/storage/connection.ts";
import type { Progress } from "./messages.ts";

export interface Context {
  /** The connection, which is opened on first use. */
  readonly db: Db;
  /** The database's path. */
  readonly database: string;
  /** A file that the command line names. A page can never set it. */
  readonly path: string | undefined;
  /** The day being worked on: `--date`, or else the real day. */
  readonly today: IsoDate;
  readonly realDay: IsoDate;
  /** The later of the two. Nothing can have happened after it. */
  readonly latestDay: IsoDate;
  /** The name of the caller's key. It is empty for the host. */
  readonly station: string;
  readonly role: Role;
  /** For what takes more than the operation's own role. Throws a Refusal. */
  requireRole(role: Role): void;
  /** Closes the database, until its next use. */
  disconnect(): void;
  /** Reports progress to the caller, and throws if they have cancelled. */
  report(progress: Progress): void;
  /** Adds a line to the audit log, in the same transaction. */
  audit(what: string, reason?: string): void;
  /** For a job, outside any transaction: runs a step as a transaction of its own. Cancelling does not stop it. */
  write<Data, Output>(step: WriteStep<Data, Output>, data: Data): Promise<Output>;
}

/**
 * - `read` is quick, sees one snapshot of the database, and runs on the caller's thread.
 * - `write` is one transaction, on the one thread that writes.
 * - `work` is a job: it is slow, may be asynchronous, and has a thread to itself. It changes the database only through
 *   `context.write`.
 * - `solve` is a job that runs on the thread that holds the solver cache and the plans.
 * - `maintenance` replaces the database file. Everything else waits for it.
 */
export type Mode = "read" | "write" | "work" | "solve" | "maintenance";

/** A short write that a job hands to the writing thread. No page can call one. */
export interface WriteStep<Data = never, Output = unknown> {
  name: string;
  run(context: Context, data: Data): Output;
}

const writeSteps = new Map<string, WriteStep>();

/** Every thread loads the same modules, so the name is enough for the writing thread to find it. */
export function writeStep<Data, Output>(
  name: string,
  run: (context: Context, data: Data) => Output,
): WriteStep<Data, Output> {
  if (writeSteps.has(name)) throw new Error(`Two write steps are called “${name}”.`);
  writeSteps.set(name, { name, run });
  return { name, run };
}

export const findWriteStep = (name: string): WriteStep | undefined => writeSteps.get(name);

export interface Operation<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  mode: Mode;
  /** The registry sets it. No key may call an operation that has none. */
  role?: Role;
  input: Schema;
  run(context: Context, input: z.output<Schema>): Output;
  /** For a `read`: whether this call would take too long for the caller's thread, and so gets one of its own. */
  isSlow?(input: z.output<Schema>): boolean;
}

export function operation<Schema extends z.ZodType, Output>(
  mode: Mode,
  input: Schema,
  run: (context: Context, input: z.output<Schema>) => Output,
): Operation<Schema, Output> {
  return { mode, input, run };
}

const QUICK_ROWS = 500;

/** A `read` of one page of a list. `isQuick` says whether an index serves the page. */
export function pagedRead<Schema extends z.ZodType<{ limit: number }>, Output>(
  input: Schema,
  run: (context: Context, input: z.output<Schema>) => Output,
  isQuick: (input: z.output<Schema>) => boolean = () => true,
): Operation<Schema, Output> {
  return { mode: "read", input, run, isSlow: (request) => request.limit > QUICK_ROWS || !isQuick(request) };
}

export type InputOf<Own extends Operation> = z.input<Own["input"]>;
export type OutputOf<Own extends Operation> = Awaited<ReturnType<Own["run"]>>;

/** Operations by name. */
export type Operations = Readonly<Record<string, Operation>>;

export function findOperation(operations: Operations, name: string): Operation | undefined {
  return Object.hasOwn(operations, name) ? operations[name] : undefined;
}
