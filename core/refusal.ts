/** A request that cannot be met. Its message is for the user, and nothing has been changed. */
export class Refusal extends Error {
  /** One line for each row or pick that is at fault. */
  readonly details: string[];

  constructor(message: string, details: string[] = []) {
    super(message);
    this.name = "Refusal";
    this.details = details;
  }
}
