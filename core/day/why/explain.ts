/** Says in plain words why one customer got what they got, title by title. */
import type { Method } from "../../matching/algorithms.ts";
import { methodName } from "../../matching/method-names.ts";
import { countOf, listOf, ordinal } from "../../text.ts";
import { type Account, openSlots, RECENT_DAYS } from "../rules.ts";
import { noSlotPhrase } from "../standing.ts";
import type { Cause, CustomerOfDay, Taker, TitleOfDay, TitleReason } from "./facts.ts";
import { whyRankedLowerWon } from "./lower-rank.ts";
import { forThePhone } from "./phone.ts";

export interface Explanation {
  headline: string;
  /** What staff can read out to the customer. It names nobody else, and gives none of the staff's own reasons. */
  phone: string;
  /** What their plan allowed. */
  slots: string;
  /** How long they have waited, or "" if they have not. */
  wait: string;
  /** Whether anything about them weighed for or against them. */
  fairness: string;
  titles: TitleReason[];
}

const because = (reason: string): string => (reason ? `: “${reason}”` : ".");

export function explain(customer: CustomerOfDay): Explanation {
  const given = customer.queue.filter((title) => title.isGiven);
  const isFull = given.length >= openSlots(customer.account, customer.date);
  const isPinned = ({ id, isOwed }: TitleOfDay): boolean =>
    isOwed === true || customer.overrides.some(({ kind, titleId }) => kind === "pin" && titleId === id);
  const fill: Fill = {
    worstRank: isFull ? Number(given.at(-1)?.rank) : Infinity,
    worstFreeRank: isFull ? Number(given.findLast((title) => !isPinned(title))?.rank ?? 0) : Infinity,
  };
  const titles = customer.queue.map((title) => {
    const [cause, text] = reasonFor(title, customer, fill);
    return { id: title.id, name: title.name, rank: title.rank, isGiven: title.isGiven, cause, text };
  });
  return {
    headline: headlineOf(customer, given),
    phone: forThePhone(customer, titles),
    slots: describeSlots(customer),
    wait: describeWait(customer, given.length > 0),
    fairness: describeFairness(customer),
    titles,
  };
}

/** The ranks of their worst disc, and of the worst that the algorithm chose. Infinite if a slot stays empty. */
interface Fill {
  worstRank: number;
  worstFreeRank: number;
}

function reasonFor(title: TitleOfDay, customer: CustomerOfDay, fill: Fill): [Cause, string] {
  const { overrides, summary, account, queue } = customer;
  const { rank, stock } = title;
  const own = overrides.find(({ titleId }) => titleId === title.id);
  if (title.isGiven && title.isOwed) return ["replacement", "Goes first, in place of a disc that they reported."];
  if (title.isGiven)
    return own?.kind === "pin" ? ["pin", `Pinned by hand${because(own.reason)}`] : ["given", "Gets it."];
  if (rank === "unreleased") return [rank, "Not released yet."];
  if (rank === "already-sent") return [rank, "Sent before, and not marked “send again”."];
  if (rank === "has-out") return [rank, "They have a copy of it out."];
  if (rank === "wrong-format") return [rank, "In a format that they cannot play."];
  if (rank === "below-max-rank") return [rank, `They would rather wait for ${topChoices(account)}.`];
  if (rank === "earlier-disc") {
    return [rank, `Waiting for ${title.firstDisc === null ? "an earlier disc" : `disc ${title.firstDisc}`}.`];
  }
  if (own?.kind === "forbid") return ["forbid", `Forbidden by hand${because(own.reason)}`];
  if (overrides.some(({ kind }) => kind === "skip")) return ["skip", "The customer is left out by hand."];
  if (rank > fill.worstRank) return ["further-down", "Further down than what they get."];
  if (stock === 0)
    return ["out-of-stock", title.isHeldBack ? "None in stock, apart from any that are held back." : "None in stock."];
  if (rank === fill.worstRank) return ["as-good", "Tied with a title that they get."];
  if (rank >= fill.worstFreeRank)
    return [
      "slots-pinned",
      queue.some((other) => other.isGiven && other.isOwed)
        ? "Its slot went to a replacement."
        : "Its slot went to a pinned title.",
    ];
  const { count, last } = title.takers();
  if (count < stock && summary.method.algorithm === "planned")
    return ["as-good", "In stock, but the plan gave their slot to another title."];
  if (count < stock) return ["as-good", "In stock, but this algorithm values what they get as highly."];
  const takers = listOf(last.map((taker) => describeTaker(taker, summary.method)));
  const went =
    count > last.length
      ? `All ${countOf(count, "copy", "copies")} on the shelf went to others, the last to ${takers}.`
      : `${count === 1 ? "The only copy" : `The ${count} copies`} on the shelf went to ${takers}.`;
  const lower = title.lowerTaker();
  if (!lower || lower.pinned || lower.isOwed) return ["went-to-others", went];
  return ["went-to-others", `${went} ${lower.name} ranked it lower, but ${whyRankedLowerWon(lower, customer)}.`];
}

function describeTaker({ name, rank, pinned, isOwed, service }: Taker, { algorithm }: Method): string {
  if (pinned) return `${name} (pinned by hand)`;
  if (isOwed) return `${name} (as a replacement)`;
  const claims = [
    algorithm === "balanced" && service?.waitDays && `a wait of ${countOf(service.waitDays, "day")}`,
    service?.recentSkips && countOf(service.recentSkips, "recent skip"),
  ].filter((claim) => typeof claim === "string");
  return `${name} (their ${ordinal(rank)} choice${claims.length > 0 ? `, after ${listOf(claims)}` : ""})`;
}

const topChoices = ({ maxRank }: Account): string =>
  maxRank === 1 ? "their first choice" : `one of their top ${maxRank} choices`;
const prefersToWait = (queue: TitleOfDay[]): boolean => queue.some(({ rank }) => rank === "below-max-rank");

function headlineOf({ name, account, date, queue, overrides }: CustomerOfDay, given: TitleOfDay[]): string {
  const noSlot = noSlotPhrase(account, date);
  const skip = overrides.find(({ kind }) => kind === "skip");
  if (noSlot) return `${name} ${noSlot}, and so gets nothing.`;
  if (skip) return `${name} is left out by hand${because(skip.reason)}`;
  if (given.length > 0) {
    const ranks = [...new Set(given.map((title) => ordinal(Number(title.rank))))];
    const empty = openSlots(account, date) - given.length;
    const gap =
      empty > 0
        ? ` ${countOf(empty, "slot stays", "slots stay")} empty, because no other title ${prefersToWait(queue) ? "that they accept " : ""}is available.`
        : "";
    return `${name} gets ${countOf(given.length, "disc")}: their ${listOf(ranks)} choice.${gap}`;
  }
  if (queue.length === 0) return `${name} gets nothing, because their queue is empty.`;
  if (prefersToWait(queue)) return `${name} gets nothing, because they would rather wait for ${topChoices(account)}.`;
  const isForbidden = overrides.some(({ kind }) => kind === "forbid");
  return `${name} gets nothing, because no title on their queue was available${isForbidden ? ", apart from any forbidden by hand" : ""}.`;
}

function describeSlots({ planName, account, date }: CustomerOfDay): string {
  const { plan, discsOut, shippedThisMonth } = account;
  const month =
    plan.maxPerMonth === null ? "no monthly limit" : `${shippedThisMonth} of ${plan.maxPerMonth} used this month`;
  return `${countOf(openSlots(account, date), "open slot")} on “${planName}”: ${discsOut} of ${plan.maxOut} out, and ${month}.`;
}

function describeWait({ service, queue, isShippingDay }: CustomerOfDay, getsDisc: boolean): string {
  if (!service || service.isServed || !queue.some(({ rank }) => typeof rank === "number")) return "";
  const days = (count: number): string => countOf(count, "shipping day");
  if (getsDisc) return service.waitDays > 0 ? `This ends a wait of ${days(service.waitDays)}.` : "";
  if (prefersToWait(queue)) return "They wait by choice, so the day counts as no wait and no skips.";
  const wait = service.waitDays + Number(isShippingDay);
  return wait > 0 ? `They have now waited ${days(wait)} with an open slot and no disc.` : "";
}

function describeFairness({ summary, account, service, highestPriority }: CustomerOfDay): string {
  const { method, shapedByPriority } = summary;
  let weight = "Their plan and how much they rent did not weigh for or against them.";
  if (method.algorithm === "order") weight = "Those who were served earlier chose first.";
  if (method.algorithm === "even-skips")
    weight = "Skips in the last month counted in their favour, and their plan did not count.";
  if (method.algorithm === "balanced") {
    const history = service
      ? `Their ${countOf(service.recentSkips, "skip")} in the last ${RECENT_DAYS} days and their wait of ${countOf(service.waitDays, "day")} before this one were weighed against everybody else's, and a first disc counted for more than a second. `
      : "";
    weight = `${history}Their plan and how quickly they return discs did not count.`;
  }
  if (shapedByPriority) {
    weight = `Plan priority counted: theirs is ${account.plan.priority}, and the highest of anybody waiting is ${highestPriority}.`;
  }
  return `Chosen by “${methodName(method)}”. ${weight}`;
}
