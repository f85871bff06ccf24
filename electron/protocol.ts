/** What passes between a door and the desk. Types only, so that the renderer may import it. */
import type { z } from "zod";
import type { Screen } from "../core/screens.ts";
import type { operations } from "./operations/index.ts";

export type OperationName = keyof typeof operations;
export type Input<Name extends OperationName> = z.input<(typeof operations)[Name]["input"]>;
export type Output<Name extends OperationName> = Awaited<ReturnType<(typeof operations)[Name]["run"]>>;

/** The demo has a database of its own, beside the user's. */
export type WarehouseChoice = "own" | "demo";

export interface Call {
  warehouse: WarehouseChoice;
  /** Who is at the desk, for the audit log. */
  operator?: string;
  operation: string;
  input: unknown;
}

export interface Progress {
  label: string;
  /** From 0 to 1, where it is known. */
  share?: number;
  /** The operation's output so far, for one that can be shown before it is complete. */
  partial?: unknown;
}

export interface Failure {
  kind: "refused" | "invalid" | "cancelled" | "failed";
  message: string;
  details: string[];
}

/** Failures are data, since only the message of a thrown error survives Electron's IPC. */
export type Result<Value = unknown> = { ok: true; value: Value } | { ok: false; failure: Failure };

export interface CallOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** The preload script puts this on `window.desk`. */
export interface Bridge {
  call(id: number, call: Call, onProgress: (progress: Progress) => void): Promise<Result>;
  cancel(id: number): void;
  /** Hears the menu. A listener replaces the one before. */
  onGoTo(listener: (screen: Screen) => void): void;
}

/** The loopback server answers with any number of progress frames, and then the result. */
export type Frame = { progress: Progress } | { result: Result };
