import { z } from "zod";
import { type Db, tentatively } from "../../db/storage/connection.ts";

export const dryRunInput = z.boolean().default(false);

/** What an operation does, in whole sentences that fit both before and after it. */
export interface Effects {
  effects: string[];
}

export const sentences = (...items: (string | false | null | undefined)[]): string[] =>
  items.filter((item) => typeof item === "string" && item !== "") as string[];

/** A dry run does the same work and rolls it back, so it cannot promise anything else than will happen. */
export function unlessDryRun<Result>(db: Db, dryRun: boolean, work: () => Result): Result {
  return tentatively(db, work, () => !dryRun);
}
