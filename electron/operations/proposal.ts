import { z } from "zod";
import { OUTCOMES } from "../../core/day/lines.ts";
import { describeOverride } from "../../core/day/overrides.ts";
import { DEFAULT_METHOD } from "../../core/matching/algorithms.ts";
import { LINE_SORTS, pageOfLines } from "../../db/proposal-pages.ts";
import { findProposal } from "../../db/proposals.ts";
import { readRevision } from "../../db/warehouse.ts";
import { openWaves, wavesOf } from "../../db/waves.ts";
import { draftProposal } from "../proposal/drafting.ts";
import { missingAddresses, reviewOverrides, warningsFor } from "../proposal/review.ts";
import { dateInput, methodInput, operation, pageInput, searchInput } from "./operation.ts";

/** Where a day stands. */
export const day = operation("read", z.object({ date: dateInput }), ({ db }, { date }) => {
  const proposal = findProposal(db, date);
  const overrides = reviewOverrides(db, date);
  return {
    date,
    proposal: proposal
      ? { version: proposal.version, summary: proposal.summary, isStale: proposal.revision !== readRevision(db) }
      : null,
    overrides: overrides.map((override) => ({ ...override, description: describeOverride(override) })),
    waves: wavesOf(db, date),
    unshippedBefore: openWaves(db).filter((wave) => wave.date < date),
    warnings: warningsFor(db, date, overrides),
    missingAddresses: missingAddresses(db, date),
  };
});

export const propose = operation(
  "write",
  z.object({
    date: dateInput,
    method: methodInput.default(DEFAULT_METHOD),
    withAssignments: z.boolean().default(false),
  }),
  (context, { date, method, withAssignments }) => draftProposal(context, date, method, withAssignments),
);

export const proposalLines = operation(
  "read",
  z.object({
    date: dateInput,
    outcome: z.enum(OUTCOMES),
    sort: z.enum(LINE_SORTS).default("customer"),
    descending: z.boolean().default(false),
    search: searchInput,
    ...pageInput,
  }),
  ({ db }, { date, ...request }) => {
    const proposal = findProposal(db, date);
    return proposal ? pageOfLines(db, proposal, request) : { rows: [], total: 0 };
  },
);
