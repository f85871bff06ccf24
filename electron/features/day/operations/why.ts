import { z } from "zod";
import { longDate } from "../../../../core/dates.ts";
import { seriesKey } from "../../../../core/day/rules.ts";
import { explain } from "../../../../core/day/why/explain.ts";
import type { CustomerOfDay, LowestTaker, TitleOfDay } from "../../../../core/day/why/facts.ts";
import { weighsHistory } from "../../../../core/matching/algorithms.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { hasCopyInCirculation } from "../../../../db/catalog/copies.ts";
import { findKey, keysAfterMerges } from "../../../../db/catalog/former-ids.ts";
import { type Named, requireById } from "../../../../db/catalog/names.ts";
import { whyNoPost } from "../../../../db/catalog/settings.ts";
import { titleReader } from "../../../../db/catalog/titles.ts";
import { type RecordName, readRecordedCustomer } from "../../../../db/day/day-records.ts";
import { findProposal, proposedDiscs } from "../../../../db/day/proposals.ts";
import { type Allocation, countTakers, lastTakers, lowestTaker, titlesTakenBy } from "../../../../db/day/takers.ts";
import { isCountedDay } from "../../../../db/day/waits.ts";
import { hasAnyProblem } from "../../../../db/floor/problems.ts";
import { shipmentsOfCustomer } from "../../../../db/floor/shipments.ts";
import { requireWave, wavesOf } from "../../../../db/floor/waves.ts";
import type { Db } from "../../../../db/storage/connection.ts";
import { dateInput } from "../../../runtime/inputs.ts";
import { operation } from "../../../runtime/operation.ts";
import { overridesInForce } from "../review.ts";

const DELETED_TITLE = { id: "", name: "A title that has been deleted", series: null, discNumber: null, heldBack: 0 };

/** A proposal or a wave, as it concerns one customer. */
interface Decision extends Allocation, RecordName, Pick<CustomerOfDay, "summary" | "lines"> {
  given: number[];
  overrides: (CustomerOfDay["overrides"][number] & { customerId: string })[];
}

function takerBelow(db: Db, decision: Decision, title: number, rank: number): LowestTaker | undefined {
  const taker = lowestTaker(db, decision, title);
  if (!taker || taker.rank <= rank) return undefined;
  const recorded = readRecordedCustomer(db, decision, taker.key);
  const taken = titlesTakenBy(db, decision, taker.key);
  const presentKey = keysAfterMerges(db, "titles");
  const forbidden = decision.overrides
    .filter(({ kind, customerId }) => kind === "forbid" && customerId === taker.id)
    .map(({ titleId }) => findKey(db, "titles", titleId ?? ""));
  const next = recorded?.queue.find((entry) => {
    const own = presentKey(entry.title);
    const isOpen = typeof entry.rank === "number" && !taken.includes(own) && !forbidden.includes(own);
    return isOpen && entry.stock > countTakers(db, decision, own);
  });
  return {
    ...taker,
    service: recorded?.service,
    isOwed: recorded?.owedTitles.includes(title),
    priority: recorded?.account.plan.priority ?? 1,
    nextRank: next ? Number(next.rank) : null,
  };
}

function explainDecision(db: Db, decision: Decision, customer: Named): ReturnType<typeof explain> {
  const { date, summary } = decision;
  const recorded = readRecordedCustomer(db, decision, customer.key);
  if (!recorded) {
    return {
      headline: `${customer.name} was not a customer yet when this was proposed.`,
      phone: `You were not a customer yet when we chose the discs for ${longDate(date)}.`,
      slots: "",
      wait: "",
      fairness: "",
      titles: [],
    };
  }
  const hasProblems = hasAnyProblem(db);
  function takersWithService(title: number): ReturnType<TitleOfDay["takers"]> {
    const isWeighed = weighsHistory(summary.method.algorithm);
    const last = lastTakers(db, decision, title).map((own) => {
      const other = isWeighed || hasProblems ? readRecordedCustomer(db, decision, own.key) : undefined;
      return { ...own, service: isWeighed ? other?.service : null, isOwed: other?.owedTitles.includes(title) };
    });
    return { count: countTakers(db, decision, title), last };
  }
  const readTitle = titleReader(db);
  const presentKey = keysAfterMerges(db, "titles");
  const titles = recorded.queue.map((entry) => {
    const title = presentKey(entry.title);
    return { ...(readTitle(title) ?? DELETED_TITLE), ...entry, title };
  });
  const queue = titles.map(({ title, id, name, rank, stock, series, discNumber, heldBack }) => {
    const earlier = titles
      .filter((other) => seriesKey(other.series) === seriesKey(series) && other.rank !== "already-sent")
      .flatMap((other) => (other.discNumber !== null && other.discNumber < (discNumber ?? 0) ? other.discNumber : []));
    return {
      id,
      name,
      rank,
      stock,
      firstDisc: earlier.length > 0 ? Math.min(...earlier) : null,
      isGiven: decision.given.includes(title),
      isOwed: recorded.owedTitles.includes(title),
      isHeldBack: heldBack > 0,
      isUnowned: () => !hasCopyInCirculation(db, title),
      takers: () => takersWithService(title),
      lowerTaker: () => takerBelow(db, decision, title, Number(rank)),
    };
  });
  const overrides = decision.overrides.filter(({ customerId }) => customerId === customer.id);
  return explain({
    ...recorded,
    date,
    summary,
    lines: decision.lines,
    isShippingDay: decision.kind === "wave" ? isCountedDay(db, date) : whyNoPost(db, date) === null,
    name: customer.name,
    planName: recorded.account.plan.name,
    queue,
    overrides,
  });
}

/**
 * Explains the given wave, or else the date's proposal, or else its last wave. `since` says what later happened to the
 * customer's lines.
 */
export const why = operation(
  "read",
  z.object({ date: dateInput, wave: z.int().optional(), customer: z.string() }),
  ({ db }, { date, ...asked }) => {
    const customer = requireById(db, "customer", asked.customer);
    const proposal = asked.wave === undefined && findProposal(db, date);
    if (proposal) {
      const given = proposedDiscs(db, proposal.key, customer.key).map((disc) => disc.title);
      const decision = {
        ...proposal,
        kind: "proposal" as const,
        given,
        lines: [],
        overrides: overridesInForce(db, date),
      };
      return { ...explainDecision(db, decision, customer), name: customer.name, wave: null, since: [] };
    }
    const wave = asked.wave === undefined ? wavesOf(db, date).at(-1) : requireWave(db, date, asked.wave);
    if (!wave) throw new Refusal(`Nothing has been proposed or approved for ${longDate(date)}.`);
    const lines = shipmentsOfCustomer(db, wave.key, customer.key);
    const given = lines.filter((line) => line.replaces === null).map((line) => line.title);
    const now = lines.map(({ titleName, state, replaces }) => ({
      titleName,
      isDropped: state === "dropped",
      isSubstitute: replaces !== null,
    }));
    return {
      ...explainDecision(db, { ...wave, kind: "wave", given, lines: now }, customer),
      name: customer.name,
      wave: wave.number,
      since: lines.filter((line) => line.note).map((line) => `“${line.titleName}”: ${line.note}`),
    };
  },
);
