import { statSync } from "node:fs";
import { z } from "zod";
import type { IsoDate } from "../../core/dates.ts";
import { laterOf } from "../../core/dates.ts";
import { Refusal } from "../../core/refusal.ts";
import { describeWrongRole, mayActAs, type Station } from "../../core/roles.ts";
import { recordAudit } from "../../db/storage/audit-log.ts";
import { backUpBeforeMigration } from "../../db/storage/backups.ts";
import { type Db, isDamage, openDatabase, reading, writing } from "../../db/storage/connection.ts";
import { DailyBackups } from "./daily-backups.ts";
import { Cancelled, describeError, StepFailed } from "./failures.ts";
import { describeLimit } from "./inputs.ts";
import { accountName, localDay } from "./machine.ts";
import type { Progress, Result } from "./messages.ts";
import { failed } from "./messages.ts";
import type { Context, Mode, Operation, Operations, WriteStep } from "./operation.ts";
import { findOperation, findWriteStep } from "./operation.ts";

const PROGRESS_INTERVAL_MS = 80;

export interface Request {
  database: string;
  today: IsoDate;
  /** The operator defaults to the station's name, or to the computer's account. */
  operator?: string;
  /** Whose key the call came with. A transport sets it, and a page cannot. */
  station?: Station;
  operation: string;
  input: unknown;
  path?: string;
  /** The name of a write step of that operation, for which `input` is the data. */
  step?: string;
}

export interface DispatcherOptions {
  /** Sends write steps to another thread. Without it they run on this one. */
  toWriter?: (request: Request) => Promise<Result>;
  /** The daily backup goes on beside the day's first changes. */
  backsUpInBackground?: boolean;
}

export interface Watcher {
  onProgress?: (progress: Progress) => void;
  isCancelled?: () => boolean;
}

function stopIfCancelled({ isCancelled }: Watcher): void {
  if (isCancelled?.()) throw new Cancelled();
}

export function refusalOfRole({ role }: Operation, station: Station | undefined): Result<never> | undefined {
  if (!station || (role && mayActAs(station, role))) return undefined;
  return failed("refused", role ? describeWrongRole(station, role) : "Only the host may do that.", [], "forbidden");
}

/** Runs operations on this thread: checks the input, holds the transaction, and turns errors into results. */
export class Dispatcher {
  private readonly connections = new Map<string, Db>();
  /** By path: the inode that its connection has open. */
  private readonly files = new Map<string, bigint | undefined>();
  private readonly dailyBackups: DailyBackups;
  private readonly toWriter: (request: Request) => Promise<Result>;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private readonly operations: Operations;

  constructor(operations: Operations, { toWriter, backsUpInBackground = false }: DispatcherOptions = {}) {
    this.toWriter = toWriter ?? ((request) => this.run(request));
    this.dailyBackups = new DailyBackups(backsUpInBackground);
    this.operations = operations;
  }

  async run(request: Request, watcher: Watcher = {}): Promise<Result> {
    const operation =
      request.step === undefined ? findOperation(this.operations, request.operation) : asOperation(request.step);
    if (!operation) return failed("invalid", `There is no operation called “${request.operation}”.`);
    // A step belongs to an operation that has been let in already.
    const refusal = request.step === undefined && refusalOfRole(operation, request.station);
    if (refusal) return refusal;
    const input = operation.input.safeParse(request.input, { error: describeLimit });
    if (!input.success) {
      const faults = input.error.issues.map(
        ({ path, message }) => `${z.core.toDotPath(path.slice(-1)) || "input"}: ${message}`,
      );
      return failed("invalid", faults.join("; "));
    }
    try {
      this.dropIfReplaced(request.database);
      const context = this.contextFor(request, watcher);
      const work = (): unknown => {
        stopIfCancelled(watcher);
        const output = operation.run(context, input.data);
        // This is the last point at which a write can be cancelled.
        if (operation.mode === "write") stopIfCancelled(watcher);
        return output;
      };
      return { ok: true, value: await this.perform(operation.mode, context, work) };
    } catch (error) {
      // The file may be repaired or replaced before the next attempt.
      if (isDamage(error)) this.disconnect(request.database);
      return describeError(error, request.database);
    }
  }

  private async perform(mode: Mode, context: Context, work: () => unknown): Promise<unknown> {
    if (mode === "maintenance") return this.inTurn(work);
    const { database } = context;
    if (!this.connections.has(database)) await this.inTurn(() => backUpBeforeMigration(database));
    if (mode === "work" || mode === "solve") return work();
    if (mode === "read") return reading(context.db, work);
    return this.inTurn(async () => {
      await this.dailyBackups.makeIfDue(context);
      return writing(context.db, work);
    });
  }

  private inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const done = this.lastTurn.then(work);
    this.lastTurn = done.catch(() => {});
    return done;
  }

  private disconnect(path: string): void {
    this.connections.get(path)?.close();
    this.connections.delete(path);
  }

  close(): void {
    for (const db of this.connections.values()) db.close();
    this.connections.clear();
  }

  private connect(path: string): Db {
    const open = this.connections.get(path);
    if (open) return open;
    const db = openDatabase(path);
    this.connections.set(path, db);
    this.files.set(path, fileAt(path));
    return db;
  }

  /** Restoring over a damaged database moves its file aside, and an open connection would stay with that file. */
  private dropIfReplaced(path: string): void {
    if (this.connections.has(path) && this.files.get(path) !== fileAt(path)) this.disconnect(path);
  }

  private contextFor(request: Request, watcher: Watcher): Context {
    const { database, path, today, operator, operation, station } = request;
    const realDay = localDay();
    const connect = (): Db => this.connect(database);
    let last: Progress & { at: number } = { label: "", at: 0 };
    return {
      get db() {
        return connect();
      },
      database,
      path,
      today,
      realDay,
      latestDay: laterOf(today, realDay),
      station: station?.name ?? "",
      role: station?.role ?? "manager",
      requireRole(role) {
        if (station && !mayActAs(station, role)) throw new Refusal(describeWrongRole(station, role), [], "forbidden");
      },
      disconnect: () => this.disconnect(database),
      report(progress) {
        stopIfCancelled(watcher);
        const at = performance.now();
        const hasChanged = progress.label !== last.label || progress.partial !== last.partial;
        if (!hasChanged && (progress.share === last.share || at - last.at < PROGRESS_INTERVAL_MS)) return;
        last = { ...progress, at };
        watcher.onProgress?.(progress);
      },
      write: async <Data, Output>({ name }: WriteStep<Data, Output>, data: Data) => {
        const result = await this.toWriter({ ...request, step: name, input: data });
        if (!result.ok) throw new StepFailed(result.failure);
        return result.value as Output;
      },
      audit(what, reason = "") {
        recordAudit(connect(), {
          at: new Date().toISOString(),
          operator: operator?.trim() || station?.name || accountName(),
          station: station?.name ?? "",
          operation,
          what,
          reason,
        });
      },
    };
  }
}

function asOperation(name: string): Operation | undefined {
  const step = findWriteStep(name);
  return step && { mode: "write", input: z.unknown(), run: (context, data) => step.run(context, data as never) };
}

const fileAt = (path: string): bigint | undefined => statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;
