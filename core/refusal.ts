/** For a program that has to tell refusals apart. */
export type RefusalCode = "forbidden" | "not-found" | "stale" | "gone" | "unavailable";

/** A request that cannot be met. Its message is for the user, and nothing has been changed. */
export class Refusal extends Error {
  /** One line for each row or pick that is at fault. */
  readonly details: string[];
  readonly code: RefusalCode | undefined;

  constructor(message: string, details: string[] = [], code?: RefusalCode) {
    super(message);
    this.name = "Refusal";
    this.details = details;
    this.code = code;
  }
}
