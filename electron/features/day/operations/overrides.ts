import { z } from "zod";
import type { IsoDate } from "../../../../core/dates.ts";
import { sameOverride } from "../../../../core/day/allocate.ts";
import { type Change, changesBetween, tally } from "../../../../core/day/changes.ts";
import { findCustomer } from "../../../../core/day/day-market.ts";
import { describeOverride, type NamedOverride, OVERRIDE_KINDS, obstacleTo } from "../../../../core/day/overrides.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { namesByKey, requireById } from "../../../../db/catalog/names.ts";
import { readStanding } from "../../../../db/day/day-facts.ts";
import { listOverrides, type StoredOverride } from "../../../../db/day/overrides.ts";
import { findProposal, proposedDiscs } from "../../../../db/day/proposals.ts";
import { type Db, reading } from "../../../../db/storage/connection.ts";
import { dateInput, reasonInput } from "../../../runtime/inputs.ts";
import { operation } from "../../../runtime/operation.ts";
import { describeChanges } from "../change-rows.ts";
import { draftProposal, presentMethod } from "../drafting.ts";
import { overridesInForce } from "../review.ts";
import { openSolverCache } from "../solver-cache.ts";

const PREVIEWED_CHANGES = 200;

const overrideInput = z.object({
  date: dateInput,
  customer: z.string(),
  kind: z.enum(OVERRIDE_KINDS),
  title: z.string().optional(),
});
const withAssignments = z.boolean().default(false);

/** Looks up the ids, and refuses an override that is impossible. */
function possibleOverride(db: Db, request: z.output<typeof overrideInput>): NamedOverride & { isNew: boolean } {
  const { date, kind } = request;
  const customer = requireById(db, "customer", request.customer);
  const title = kind === "skip" ? null : requireById(db, "title", request.title ?? "");
  const override = {
    kind,
    customer: customer.key,
    customerName: customer.name,
    title: title?.key ?? null,
    titleName: title?.name ?? null,
  };
  const others = overridesInForce(db, date).filter((other) => !sameOverride(override, other));
  const obstacle = obstacleTo(override, readStanding(db, date, customer.key), others, date);
  if (obstacle) throw new Refusal(obstacle);
  return { ...override, isNew: !listOverrides(db, date).some((other) => sameOverride(override, other)) };
}

/** One customer's queue as the rules see it, and what the proposal gives them. */
export const customerDay = operation(
  "read",
  z.object({ date: dateInput, customer: z.string() }),
  ({ db }, { date, customer }) => {
    const standing = readStanding(db, date, requireById(db, "customer", customer).key);
    const proposal = findProposal(db, date);
    const gets = proposal ? proposedDiscs(db, proposal.key, standing.key) : [];
    return {
      ...standing,
      queue: standing.queue.map((title) => ({ ...title, isProposed: gets.some((disc) => disc.title === title.key) })),
    };
  },
);

/** Whom an override would displace, and what it would cost. Applying it gives exactly this. */
export const previewOverride = operation("solve", overrideInput, (context, request) =>
  reading(context.db, () => {
    const { db } = context;
    const override = possibleOverride(db, request);
    const method = presentMethod(db, request.date);
    const overrides = overridesInForce(db, request.date);
    const cache = openSolverCache(context, request.date);
    const before = cache.solve(method, overrides);
    const after = override.isNew ? cache.solve(method, [...overrides, override]) : before;
    const own = findCustomer(cache.day, override.customer);
    const interest = ({ customer, verdict }: Change): number => (customer === own ? 2 : Number(verdict === "worse"));
    const changes = changesBetween(cache.day.market, before.matching, after.matching).sort(
      (a, b) => interest(b) - interest(a),
    );
    return {
      description: describeOverride(override),
      before: cache.summarise(before),
      after: cache.summarise(after),
      changes: describeChanges(db, cache.day, before.matching, after.matching, changes.slice(0, PREVIEWED_CHANGES)),
      changeCount: changes.length,
      verdicts: tally(changes),
    };
  }),
);

/** The id tells namesakes apart. */
const logEntry = (db: Db, override: NamedOverride, date: IsoDate): string =>
  `${describeOverride(override)} (${namesByKey(db, "customer")(override.customer).id}) on ${date}`;

export const addOverride = operation(
  "solve",
  overrideInput.extend({ reason: reasonInput, withAssignments }),
  (context, { reason, withAssignments, ...request }) =>
    draftProposal(context, request.date, withAssignments, () => {
      const override = possibleOverride(context.db, request);
      if (!override.isNew) return { describe: () => [] };
      return {
        add: { ...override, reason },
        describe: () => [[logEntry(context.db, override, request.date), reason]],
      };
    }),
);

function overridesNamed(db: Db, date: IsoDate, which: { key: number } | { customer: string }): StoredOverride[] {
  const all = listOverrides(db, date);
  if ("key" in which) return all.filter((override) => override.key === which.key);
  const { key } = requireById(db, "customer", which.customer);
  return all.filter((override) => override.customer === key);
}

/** Undoes one override, or all of one customer's. */
export const removeOverrides = operation(
  "solve",
  z.object({
    date: dateInput,
    which: z.union([z.object({ key: z.int() }), z.object({ customer: z.string() })]),
    withAssignments,
  }),
  (context, { date, which, withAssignments }) =>
    draftProposal(context, date, withAssignments, () => {
      const remove = overridesNamed(context.db, date, which);
      return { remove, describe: () => remove.map((override) => [`Undid: ${logEntry(context.db, override, date)}`]) };
    }),
);
