import { z } from "zod";
import { addDays, earlierOf, longDate } from "../../../../core/dates.ts";
import { methodName } from "../../../../core/matching/method-names.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { countOf } from "../../../../core/text.ts";
import { whyNoPost } from "../../../../db/catalog/settings.ts";
import { recordWave } from "../../../../db/day/approval.ts";
import { dropUnusedDayRecords } from "../../../../db/day/day-records.ts";
import { deleteOverrides } from "../../../../db/day/overrides.ts";
import { replacePlannedLines } from "../../../../db/day/planned-lines.ts";
import { deleteProposals, findProposal, proposedDiscs } from "../../../../db/day/proposals.ts";
import { clearSolverCache } from "../../../../db/day/solver-cache.ts";
import { recordShippingDay } from "../../../../db/day/waits.ts";
import { noteRevisionAfter } from "../../../../db/floor/waves.ts";
import { RentalStore } from "../../../../db/rentals/store.ts";
import { readRevision } from "../../../../db/storage/revision.ts";
import { dateInput } from "../../../runtime/inputs.ts";
import { operation } from "../../../runtime/operation.ts";
import { recheckLines } from "../recheck.ts";
import { overridesInForce } from "../review.ts";

const DRAFT_LIFE_DAYS = 7;

/** `version` identifies the proposal that the user saw. If it is given, any other proposal is refused. */
export const approve = operation(
  "write",
  z.object({ date: dateInput, version: z.string().optional() }),
  (context, { date, version }) => {
    const { db, report, audit } = context;
    const proposal = findProposal(db, date);
    if (!proposal) throw new Refusal(`There is no open proposal for ${longDate(date)}. Make a proposal first.`);
    if (version !== undefined && version !== proposal.version) {
      throw new Refusal("The proposal was changed elsewhere while you looked at it. Look it over, and approve again.");
    }
    const summary = proposal.revision === readRevision(db) ? proposal.summary : recheckLines(context, proposal);

    const reportShare = (share: number): void => report({ label: "Reserving copies", share });
    reportShare(0);
    const overrides = overridesInForce(db, date).filter(
      ({ kind, customer, title }) =>
        kind !== "pin" || proposedDiscs(db, proposal.key, customer).some((disc) => disc.title === title && disc.pinned),
    );
    const { shipments, waiting, method } = summary;
    const recorded = overrides.map(({ customer, title, obstacle, ...described }) => described);
    const approvedOn = [date, context.today, context.realDay].reduce(earlierOf);
    // A wave of no discs is recorded too, for the skips of those who were waiting.
    const wave =
      waiting === 0
        ? null
        : recordWave(db, new RentalStore(context), { ...proposal, summary, approvedOn }, recorded, reportShare);
    if (!whyNoPost(db, date)) recordShippingDay(db, date, wave);
    deleteOverrides(
      db,
      overrides.filter((override) => override.kind === "pin"),
    );
    deleteProposals(db, date, addDays(date, -DRAFT_LIFE_DAYS));
    if (wave !== null) {
      replacePlannedLines(db, date, []);
      noteRevisionAfter(db, date, wave);
    }
    dropUnusedDayRecords(db);
    clearSolverCache(db);
    audit(`Approved ${countOf(shipments, "disc")} for ${date}, by ${methodName(method)}`);
    return { shipments, wave: shipments === 0 ? null : wave };
  },
);
