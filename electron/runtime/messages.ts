/** What passes between a transport and the service. */

import type { RefusalCode } from "../../core/refusal.ts";

/** The demo has a database of its own, beside the user's. */
export type WarehouseChoice = "own" | "demo";

export interface Call {
  warehouse: WarehouseChoice;
  /** The operator's name, for the audit log. */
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
  /** "disconnected" is a page's own finding: the host did not answer, or did not take its key. */
  code?: RefusalCode | "disconnected";
}

/** Failures are data, since only the message of a thrown error survives Electron's IPC. */
export type Result<Value = unknown> = { ok: true; value: Value } | { ok: false; failure: Failure };

export interface CallOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** The server answers with any number of progress frames, and then the result. */
export type Frame = { progress: Progress } | { result: Result };

export function failed(
  kind: Failure["kind"],
  message: string,
  details: string[] = [],
  code?: RefusalCode,
): Result<never> {
  return { ok: false, failure: { kind, message, details, ...(code && { code }) } };
}

export const CANCELLED = failed("cancelled", "Cancelled. Nothing was changed.");
