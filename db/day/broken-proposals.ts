import type { IsoDate } from "../../core/dates.ts";
import type { Db } from "../storage/connection.ts";
import { dropUnusedDayRecords } from "./day-records.ts";
import { deleteProposals } from "./proposals.ts";
import { clearSolverCache } from "./solver-cache.ts";

export const PROPOSAL_DISCARDED = "An open proposal is discarded, and has to be made again. Its overrides are kept.";

/** Discards each proposal that has a line for a deleted record or an erased customer. Returns whether there was one. */
export function dropBrokenProposals(db: Db): boolean {
  const isGone = (table: string, key: string, more = ""): string =>
    `(${key} IS NOT NULL AND NOT EXISTS (SELECT 1 FROM ${table} WHERE key = ${key} ${more}))`;
  const dates = db
    .prepare<[], IsoDate>(
      `SELECT date FROM proposals p WHERE EXISTS (SELECT 1 FROM proposal_lines l WHERE proposal = p.key AND (
         ${isGone("customers", "l.customer", "AND erased_on IS NULL")} OR ${isGone("titles", "l.title")} OR ${isGone("copies", "l.copy")}))`,
    )
    .pluck()
    .all();
  for (const date of dates) deleteProposals(db, date, "");
  dropUnusedDayRecords(db);
  clearSolverCache(db);
  return dates.length > 0;
}
