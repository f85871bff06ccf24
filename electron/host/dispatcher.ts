import { userInfo } from "node:os";
import { z } from "zod";
import type { IsoDate } from "../../core/dates.ts";
import { Refusal } from "../../core/refusal.ts";
import { recordAudit } from "../../db/audit.ts";
import { type Db, describeStorageFault, openDatabase, reading, writing } from "../../db/connection.ts";
import { operations } from "../operations/index.ts";
import type { Context, Operation } from "../operations/operation.ts";
import type { Failure, Progress, Result } from "../protocol.ts";

const PROGRESS_INTERVAL_MS = 80;

export interface Request {
  database: string;
  today: IsoDate;
  /** Without it, the computer's account. */
  operator?: string;
  operation: string;
  input: unknown;
}

export interface Watcher {
  onProgress?: (progress: Progress) => void;
  isCancelled?: () => boolean;
}

class Cancelled extends Error {}

function stopIfCancelled({ isCancelled }: Watcher): void {
  if (isCancelled?.()) throw new Cancelled();
}

export function findOperation(name: string): Operation | undefined {
  return Object.hasOwn(operations, name) ? operations[name as keyof typeof operations] : undefined;
}

export function failed(kind: Failure["kind"], message: string, details: string[] = []): Result<never> {
  return { ok: false, failure: { kind, message, details } };
}

/** Runs operations on this thread: checks the input, holds the transaction, and turns errors into results. */
export class Dispatcher {
  private readonly connections = new Map<string, Db>();

  async run(request: Request, watcher: Watcher = {}): Promise<Result> {
    const operation = findOperation(request.operation);
    if (!operation) return failed("invalid", `There is no operation called “${request.operation}”.`);
    const input = operation.input.safeParse(request.input);
    if (!input.success) {
      const faults = input.error.issues.map(
        ({ path, message }) => `${z.core.toDotPath(path.slice(-1)) || "input"}: ${message}`,
      );
      return failed("invalid", faults.join("; "));
    }
    try {
      const context = this.contextFor(request, watcher);
      const work = (): unknown => {
        stopIfCancelled(watcher);
        const output = operation.run(context, input.data);
        // The last moment at which a write can still be undone.
        if (operation.mode === "write") stopIfCancelled(watcher);
        return output;
      };
      const inTransaction = operation.mode === "write" ? writing : reading;
      return { ok: true, value: operation.mode === "work" ? await work() : inTransaction(context.db, work) };
    } catch (error) {
      return describeError(error, request.database);
    }
  }

  close(): void {
    for (const db of this.connections.values()) db.close();
    this.connections.clear();
  }

  private connect(path: string): Db {
    const db = this.connections.get(path) ?? openDatabase(path);
    this.connections.set(path, db);
    return db;
  }

  private contextFor({ database, today, operator, operation }: Request, watcher: Watcher): Context {
    const connect = (): Db => this.connect(database);
    let last: Progress & { at: number } = { label: "", at: 0 };
    return {
      get db() {
        return connect();
      },
      today,
      report(progress) {
        stopIfCancelled(watcher);
        const at = performance.now();
        const isNews = progress.label !== last.label || progress.partial !== last.partial;
        if (!isNews && (progress.share === last.share || at - last.at < PROGRESS_INTERVAL_MS)) return;
        last = { ...progress, at };
        watcher.onProgress?.(progress);
      },
      audit(what, reason = "") {
        recordAudit(connect(), {
          at: new Date().toISOString(),
          operator: operator?.trim() || accountName(),
          operation,
          what,
          reason,
        });
      },
    };
  }
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // An account with no entry in the system's user list, as in some containers.
    return "unknown";
  }
}

function describeError(error: unknown, database: string): Result<never> {
  if (error instanceof Refusal) return failed("refused", error.message, error.details);
  if (error instanceof Cancelled) return failed("cancelled", "Cancelled. Nothing was changed.");
  const storageFault = describeStorageFault(error, database);
  if (storageFault) return failed("refused", storageFault);
  console.error(error);
  return failed(
    "failed",
    `Rental Desk met a fault, and changed nothing: ${error instanceof Error ? error.message : error}`,
  );
}
