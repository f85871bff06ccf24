/** The explanation as staff can read it out to the customer. */
import { longDate } from "../../dates.ts";
import { SHORT_QUEUE } from "../../reports/waits.ts";
import { countOf, listOf, ordinal } from "../../text.ts";
import { openSlots, whyNoSlot } from "../rules.ts";
import type { Cause, CustomerOfDay, TitleOfDay, TitleReason } from "./facts.ts";
import { whyRankedLowerWon } from "./lower-rank.ts";

/** Why a title could not be sent. A cause that is not here is no loss to the customer. */
const OBSTACLES: Partial<Record<Cause, string>> = {
  unreleased: "was not released yet",
  "earlier-disc": "waits for an earlier disc of its series",
  "already-sent": "has been sent to you before",
  "has-out": "was already out with you",
  "wrong-format": "is in a format that you cannot play",
  forbid: "was held back by our staff",
  "out-of-stock": "was out of stock",
  "slots-pinned": "had to wait, because another disc was set aside for you",
};

const named = ({ name, rank }: Pick<TitleOfDay, "name" | "rank">): string =>
  typeof rank === "number" ? `“${name}” (your ${ordinal(rank)} choice)` : `“${name}”`;

function whyNothingCouldGo({ account, date, overrides, queue }: CustomerOfDay): string | undefined {
  const reason = whyNoSlot(account, date);
  if (reason === "closed") return "your account was closed";
  if (reason === "paused") return `your account was paused until ${longDate(account.pausedUntil ?? date)}`;
  if (reason === "all-out") return `you had ${countOf(account.discsOut, "disc")} out, and your plan allows no more`;
  if (reason) return `you had used that month's allowance of ${countOf(account.plan.maxPerMonth ?? 0, "disc")}`;
  if (overrides.some(({ kind }) => kind === "skip")) return "our staff held your discs back";
  return queue.length === 0 ? "your queue was empty" : undefined;
}

function describeLoss(title: TitleOfDay, customer: CustomerOfDay): string {
  const { count } = title.takers();
  const lower = title.lowerTaker();
  if (!lower) {
    const went = ["The only copy", "Both copies"][count - 1] ?? `All ${countOf(count, "copy", "copies")}`;
    return `${went} of ${named(title)} went to ${count === 1 ? "somebody" : "customers"} who ranked it at least as high.`;
  }
  const went = count === 1 ? "The only copy" : `One of the ${countOf(count, "copy", "copies")}`;
  return `${went} of ${named(title)} went to somebody who ranked it lower, because ${whyRankedLowerWon(lower, customer)}.`;
}

function describeLater({ titleName, isDropped, isSubstitute }: CustomerOfDay["lines"][number]): string | false {
  if (isSubstitute) return !isDropped && `We chose “${titleName}” instead.`;
  return isDropped && `But “${titleName}” was not sent after all.`;
}

/** Gives the first title that they missed, and the first that went to somebody who ranked it lower. */
export function forThePhone(customer: CustomerOfDay, reasons: TitleReason[]): string {
  const { account, date, queue } = customer;
  const day = `For ${longDate(date)}`;
  const obstacle = whyNothingCouldGo(customer);
  if (obstacle) return `${day} we could not choose a disc for you, because ${obstacle}.`;

  const given = queue.filter((title) => title.isGiven);
  const above = given.length < openSlots(account, date) ? queue.length : queue.findLastIndex((title) => title.isGiven);
  const missed = [...reasons.keys()].filter(
    (i) => i < above && (reasons[i].cause in OBSTACLES || reasons[i].cause === "went-to-others"),
  );
  const lostToLower = missed.find((i) => reasons[i].cause === "went-to-others" && queue[i].lowerTaker());
  const told = [...new Set([missed[0], lostToLower])].filter((i) => i !== undefined);
  const rest = missed.length - told.length;
  return [
    given.length > 0 ? `${day} we chose ${listOf(given.map(named))}.` : `${day} we had no disc for you.`,
    ...customer.lines.map(describeLater),
    ...told.map((i) => {
      const own = OBSTACLES[reasons[i].cause];
      if (reasons[i].cause === "out-of-stock" && queue[i].isUnowned())
        return `${named(queue[i])} ${own}, and we have no copies of it at present.`;
      return own ? `${named(queue[i])} ${own}.` : describeLoss(queue[i], customer);
    }),
    rest > 0 && `${countOf(rest, "other title")} on your queue could not be sent either.`,
    given.length === 0 &&
      reasons.some(({ cause }) => cause === "below-max-rank") &&
      "You have asked to wait for one of your top choices.",
    given.length === 0 && queue.length < SHORT_QUEUE && "More titles on your queue would give us more to choose from.",
  ]
    .filter(Boolean)
    .join(" ");
}
