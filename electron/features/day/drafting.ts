/** Solves a day on a snapshot, and then has the answer stored as its proposal. */

import { randomBytes } from "node:crypto";
import type { IsoDate } from "../../../core/dates.ts";
import { longDate } from "../../../core/dates.ts";
import { changesBetween } from "../../../core/day/changes.ts";
import type { DayMarket } from "../../../core/day/day-market.ts";
import { findCustomer } from "../../../core/day/day-market.ts";
import { linesOf } from "../../../core/day/lines.ts";
import type { Summary } from "../../../core/day/summary.ts";
import type { Method } from "../../../core/matching/algorithms.ts";
import { methodName } from "../../../core/matching/method-names.ts";
import { Refusal } from "../../../core/refusal.ts";
import { countOf } from "../../../core/text.ts";
import { readDefaultMethod } from "../../../db/catalog/settings.ts";
import { withCopies, withKeptCopies } from "../../../db/day/copy-choice.ts";
import type { NamedDayMarket } from "../../../db/day/day-facts.ts";
import { listOverrides } from "../../../db/day/overrides.ts";
import { findProposal } from "../../../db/day/proposals.ts";
import type { Db } from "../../../db/storage/connection.ts";
import { reading } from "../../../db/storage/connection.ts";
import { readRevision } from "../../../db/storage/revision.ts";
import type { Context } from "../../runtime/operation.ts";
import type { Assignment } from "./assignments.ts";
import { listAssignments } from "./assignments.ts";
import { missingAddresses, reviewOverrides, warningsFor } from "./review.ts";
import type { Solved } from "./solved.ts";
import { openSolverCache } from "./solver-cache.ts";
import type { OverrideChange, SolvedDraft } from "./store-draft.ts";
import { readBasis, storeDraft } from "./store-draft.ts";

/** A draft is made again if its day's proposal or overrides changed while it was being solved. */
const MOST_TRIES = 3;

export interface Draft {
  summary: Summary;
  warnings: string[];
  /** These are included only on request, since a page fetches the lines in batches. */
  assignments?: Assignment[];
}

export interface DraftRequest extends OverrideChange {
  /** Without it the proposal keeps its method, and only the lines that differ are written. */
  method?: Method;
  /** Its entries for the audit log, each with its reason. */
  describe(summary: Summary, answer: Solved, day: NamedDayMarket): [what: string, reason?: string][];
}

export function presentMethod(db: Db, date: IsoDate): Method {
  return findProposal(db, date)?.summary.method ?? readDefaultMethod(db);
}

export const describeProposal = (date: IsoDate, { shipments, method }: Summary): string =>
  `Proposed ${countOf(shipments, "disc")} for ${date}, by ${methodName(method)}`;

/** One draft at a time is made on a connection, since each would supersede the one before. */
const lastDraft = new WeakMap<Db, Promise<unknown>>();

/** `request` is called on the snapshot, and may refuse. */
export function draftProposal(
  context: Context,
  date: IsoDate,
  withAssignments: boolean,
  request: () => DraftRequest,
): Promise<Draft> {
  const { db } = context;
  const draft = (lastDraft.get(db) ?? Promise.resolve()).then(async () => {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const { solved, answer, day } = reading(db, () => solveDraft(context, date, request()));
      if (!(await storeDraft(context, solved))) continue;
      return reading(db, () => ({
        summary: solved.proposal.summary,
        warnings: warningsFor(db, date, reviewOverrides(db, date)).concat(missingAddresses(db, date).warning ?? []),
        assignments: withAssignments ? listAssignments(day, answer.matching) : undefined,
      }));
    }
    throw new Refusal(`The proposal for ${longDate(date)} keeps being changed elsewhere. Try again when that is done.`);
  });
  lastDraft.set(
    db,
    draft.then(
      () => {},
      () => {},
    ),
  );
  return draft;
}

function solveDraft(
  context: Context,
  date: IsoDate,
  { method, add, remove = [], describe }: DraftRequest,
): { solved: SolvedDraft; answer: Solved; day: NamedDayMarket } {
  const { db } = context;
  const kept = listOverrides(db, date).filter(({ key }) => !remove.some((other) => other.key === key));
  const overrides = reviewOverrides(
    db,
    date,
    add ? [...kept, { ...add, key: 0, customerId: "", titleId: null }] : kept,
  );
  const cache = openSolverCache(context, date);
  const { day } = cache;
  const answer = cache.solve(
    method ?? presentMethod(db, date),
    overrides.filter((override) => !override.obstacle),
  );
  const summary = cache.summarise(answer);
  const proposal = { date, summary, revision: readRevision(db), version: randomBytes(8).toString("hex") };
  const [old, proposed] = [findProposal(db, date), method ? undefined : cache.proposed];
  const revised =
    old && proposed && withKeptCopies(db, old, [...linesOf(day, answer, customersMoved(day, proposed, answer))]);
  const solved = {
    proposal,
    basis: readBasis(db, date),
    change: { add, remove },
    audit: describe(summary, answer, day),
    revises: revised ? old.key : undefined,
    lines: revised ?? withCopies(db, date, linesOf(day, answer, day.customerKeys.keys())),
    ...cache.toStore(proposal, answer),
  };
  return { solved, answer, day };
}

function customersMoved(day: DayMarket, before: Pick<Solved, "matching" | "overrides">, after: Solved): Set<number> {
  const moved = changesBetween(day.market, before.matching, after.matching).map((change) => change.customer);
  const overridden = [...before.overrides, ...after.overrides].map(({ customer }) => findCustomer(day, customer));
  return new Set([...moved, ...overridden.filter((customer) => customer >= 0)]);
}
