import { z } from "zod";
import { longDate } from "../../../../core/dates.ts";
import { OUTCOMES } from "../../../../core/day/lines.ts";
import { describeOverride } from "../../../../core/day/overrides.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { readDefaultMethod } from "../../../../db/catalog/settings.ts";
import { dropUnusedDayRecords } from "../../../../db/day/day-records.ts";
import { buildSortIndex, missingSortIndexes, type SortIndex } from "../../../../db/day/proposal-lines.ts";
import { isQuickToList, LINE_SORTS, pageOfLines } from "../../../../db/day/proposal-pages.ts";
import { deleteProposals, findProposal } from "../../../../db/day/proposals.ts";
import { clearSolverCache } from "../../../../db/day/solver-cache.ts";
import { openWaves, wavesOf } from "../../../../db/floor/waves.ts";
import { readRevision } from "../../../../db/storage/revision.ts";
import { dateInput, listInput, searchInput } from "../../../runtime/inputs.ts";
import { operation, pagedRead, writeStep } from "../../../runtime/operation.ts";
import { describeProposal, draftProposal } from "../drafting.ts";
import { methodInput } from "../method-input.ts";
import { missingAddresses, reviewOverrides, warningsFor } from "../review.ts";

/** Returns a day's proposal, overrides, waves and warnings. */
export const day = operation("read", z.object({ date: dateInput }), ({ db, today }, { date }) => {
  const proposal = findProposal(db, date);
  const overrides = reviewOverrides(db, date);
  return {
    date,
    proposal: proposal
      ? { version: proposal.version, summary: proposal.summary, isStale: proposal.revision !== readRevision(db) }
      : null,
    needsIndexing: missingSortIndexes(db).length > 0,
    defaultMethod: readDefaultMethod(db),
    overrides: overrides.map((override) => ({ ...override, description: describeOverride(override) })),
    waves: wavesOf(db, date),
    unshippedBefore: openWaves(db).filter((wave) => wave.date < date),
    warnings: warningsFor(db, date, overrides),
    dateWarning:
      proposal && date !== today
        ? `This day ${date < today ? "has passed" : "is still to come"}. Its discs come from today's stock, and count as sent on ${longDate(date)}.`
        : null,
    missingAddresses: missingAddresses(db, date),
  };
});

export const propose = operation(
  "solve",
  z.object({
    date: dateInput,
    method: methodInput.optional(),
    withAssignments: z.boolean().default(false),
  }),
  (context, { date, method, withAssignments }) =>
    draftProposal(context, date, withAssignments, () => ({
      method: method ?? readDefaultMethod(context.db),
      describe: (summary) => [[describeProposal(date, summary)]],
    })),
);

/** Discards the proposal, and keeps the date's overrides. */
export const discardProposal = operation("write", z.object({ date: dateInput }), ({ db, audit }, { date }) => {
  if (!findProposal(db, date)) throw new Refusal(`There is no open proposal for ${longDate(date)}.`);
  deleteProposals(db, date, "");
  dropUnusedDayRecords(db);
  clearSolverCache(db);
  audit(`Discarded the proposal for ${date}`);
});

export const proposalLines = pagedRead(
  z.object({
    date: dateInput,
    outcome: z.enum(OUTCOMES),
    sort: z.enum(LINE_SORTS).default("customer"),
    bin: searchInput,
    ...listInput,
  }),
  ({ db }, { date, ...request }) => {
    const proposal = findProposal(db, date);
    return proposal ? pageOfLines(db, proposal, request) : { rows: [], total: 0 };
  },
  isQuickToList,
);

const buildIndex = writeStep("index the lines of proposals", ({ db }, name: SortIndex) => buildSortIndex(db, name));

/** Makes the pages of a large proposal quick in every order. They are correct without it. */
export const indexProposalLines = operation("work", z.object({}), async ({ db, write }) => {
  for (const name of missingSortIndexes(db)) await write(buildIndex, name);
});
