import { weighsHistory } from "../../matching/algorithms.ts";
import { countOf, ordinal } from "../../text.ts";
import type { CustomerOfDay, LowestTaker } from "./facts.ts";

/** A clause that says why a copy went to somebody who ranked it lower than the customer did. */
export function whyRankedLowerWon(taker: LowestTaker, { summary, account, service }: CustomerOfDay): string {
  const { algorithm } = summary.method;
  if (taker.isOwed) return "it replaced a disc that they had reported";
  if (taker.pinned) return "our staff had set it aside for them";
  if (algorithm === "order") return "customers were served in turn, and their turn came first";
  if (algorithm === "planned") return "it had been planned for them in advance";
  if (summary.shapedByPriority && taker.priority > account.plan.priority) return "their plan has priority";
  if (taker.service && service && weighsHistory(algorithm)) {
    if (algorithm === "balanced" && taker.service.waitDays > service.waitDays)
      return `they had already waited ${countOf(taker.service.waitDays, "day")} for a disc`;
    if (taker.service.recentSkips > service.recentSkips)
      return "they had missed more of their choices in the last month";
  }
  const otherwise =
    taker.nextRank === null
      ? "nothing else on their queue was left on the shelf"
      : `the next title left on the shelf for them was their ${ordinal(taker.nextRank)} choice`;
  return weighsHistory(algorithm) ? `${otherwise}, and we try to share out missed choices evenly` : otherwise;
}
