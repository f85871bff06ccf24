import type { IsoDate } from "../../../core/dates.ts";
import type { DayMarket } from "../../../core/day/day-market.ts";
import { findCustomer, findEntry } from "../../../core/day/day-market.ts";
import { HOLD_PHRASES, noSlotPhrase } from "../../../core/day/standing.ts";
import type { Summary } from "../../../core/day/summary.ts";
import { summarise } from "../../../core/day/summary.ts";
import { upperBound } from "../../../core/matching/market.ts";
import { skipsByCustomer } from "../../../core/matching/measures.ts";
import { Refusal } from "../../../core/refusal.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import { namesByKey } from "../../../db/catalog/names.ts";
import { freeCopies } from "../../../db/day/copy-choice.ts";
import { readStanding } from "../../../db/day/day-facts.ts";
import {
  allProposedDiscs,
  changeCopy,
  changeSkips,
  type Proposal,
  type ProposedDisc,
  proposedSkips,
} from "../../../db/day/proposals.ts";
import type { Db } from "../../../db/storage/connection.ts";
import type { Context } from "../../runtime/operation.ts";
import { openSolverCache } from "./solver-cache.ts";

const NAMED_LINES = 100;

/**
 * Checks each line of a proposal against data that has changed since. A line whose copy has gone takes another copy. If
 * any line is no longer possible, the proposal is refused. Returns its summary, with the skips as they are now.
 */
export function recheckLines(context: Context, proposal: Proposal): Summary {
  const { date } = proposal;
  const { db } = context;
  const { day } = openSolverCache(context, date);
  const slots = day.market.slots.slice();
  const copies = day.market.copies.slice();
  const takeCopy = freeCopies(db, proposal);
  const broken: [ProposedDisc, lacks: "right" | "copy"][] = [];
  const discs = allProposedDiscs(db, proposal);
  // Where a title has too few copies, the lines whose own copy has gone are the ones to name.
  for (const disc of discs.toSorted((a, b) => b.copyIsFree - a.copyIsFree)) {
    const customer = findCustomer(day, disc.customer);
    if (customer < 0 || findEntry(day, customer, disc.title) < 0 || slots[customer]-- <= 0)
      broken.push([disc, "right"]);
    else if (copies[upperBound(day.titleKeys, disc.title) - 1]-- <= 0) broken.push([disc, "copy"]);
    else if (!disc.copyIsFree) {
      const copy = takeCopy(disc.title);
      if (copy === undefined) broken.push([disc, "copy"]);
      else changeCopy(db, disc.key, copy);
    }
  }
  if (broken.length === 0) return recountSkips(db, day, proposal, discs);

  const [customerOf, titleOf] = [namesByKey(db, "customer"), namesByKey(db, "title")];
  const details = broken.slice(0, NAMED_LINES).map(([disc, lacks]) => {
    const [customer, title] = [customerOf(disc.customer), titleOf(disc.title)];
    const cause = lacks === "copy" ? "no copy is left on the shelf" : whyNotDue(db, date, disc);
    return `“${title.name}” (${title.id}) for ${customer.name} (${customer.id}): ${cause}.`;
  });
  if (broken.length > NAMED_LINES) details.push(`And ${formatCount(broken.length - NAMED_LINES)} more.`);
  throw new Refusal(
    `The data has changed since the proposal, and ${countOf(broken.length, "line is no longer possible", "lines are no longer possible")}. ` +
      "Nothing was approved. Propose again.",
    details,
  );
}

function whyNotDue(db: Db, date: IsoDate, { customer, title }: ProposedDisc): string {
  const { account, slots, queue } = readStanding(db, date, customer);
  const rank = queue.find((queued) => queued.key === title)?.rank;
  if (rank === undefined) return "it is no longer on their queue";
  if (typeof rank !== "number") return `it ${HOLD_PHRASES[rank]}`;
  return `the customer ${noSlotPhrase(account, date) ?? `now has only ${countOf(slots, "open slot")}`}`;
}

/** A customer who has since lost their open slot has no skips. Nor has one who has gained it, since nobody passed them over. */
function recountSkips(db: Db, day: DayMarket, { key, summary }: Proposal, discs: ProposedDisc[]): Summary {
  const proposed = proposedSkips(db, key);
  const market = {
    ...day.market,
    slots: day.market.slots.map((slots, c) => (proposed.has(day.customerKeys[c]) ? slots : 0)),
  };
  const matching = Int32Array.from(discs, ({ customer, title }) =>
    findEntry(day, findCustomer(day, customer), title),
  ).sort();
  const byCustomer = skipsByCustomer(market, matching);
  for (const [customer, old] of proposed) {
    const now = byCustomer[findCustomer(day, customer)] ?? 0;
    if (now !== old) changeSkips(db, key, customer, now);
  }
  const nameOf = namesByKey(db, "customer");
  const now = summarise(market, summary.method, matching, 0, (c) => nameOf(day.customerKeys[c]));
  const { skips, waiting, leftWithNothing, worstServed, waitingByChoice, emptyDays, waitingAgain, longestWait } = now;
  return {
    ...summary,
    skips,
    waiting,
    leftWithNothing,
    worstServed,
    waitingByChoice,
    emptyDays,
    waitingAgain,
    longestWait,
  };
}
