/** Turns what an operation throws into a result. */

import { Refusal } from "../../core/refusal.ts";
import { describeStorageFault } from "../../db/storage/connection.ts";
import type { Failure, Result } from "./messages.ts";
import { CANCELLED, failed } from "./messages.ts";

export class Cancelled extends Error {}

/** Carries a write step's failure up through its job. */
export class StepFailed extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

export function describeError(error: unknown, database: string): Result<never> {
  if (error instanceof Refusal) return failed("refused", error.message, error.details, error.code);
  if (error instanceof StepFailed) return { ok: false, failure: error.failure };
  if (error instanceof Cancelled) return CANCELLED;
  const storageFault = describeStorageFault(error, database);
  if (storageFault) return failed("refused", storageFault, [], "unavailable");
  console.error(error);
  return failed(
    "failed",
    `An unexpected error occurred, and nothing was changed: ${error instanceof Error ? error.message : error}`,
  );
}
