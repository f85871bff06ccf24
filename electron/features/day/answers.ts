/** How an allocation is printed, for scripts and for people. */

import type { Summary } from "../../../core/day/summary.ts";
import { methodName, technicalName } from "../../../core/matching/method-names.ts";
import { countOf, formatCount, percent, shareOfBest } from "../../../core/text.ts";
import { alignColumns } from "../../runtime/command.ts";
import type { Assignment } from "./assignments.ts";

export function toAnswer({ method, ...measures }: Summary, assignments?: Assignment<string | number>[]): object {
  return { ...method, assignments, ...measures, solveMs: Math.round(measures.solveMs * 1000) / 1000 };
}

export function describeSummary(summary: Summary): string {
  const { method, shipments, waiting, firstChoices, leftWithNothing, skips, worstServed, longestWait } = summary;
  return [
    `${methodName(method)} (${technicalName(method)})${summary.verifiedOptimal ? ", verified optimal" : ""}`,
    `${countOf(shipments, "disc")} for ${formatCount(waiting - leftWithNothing)} of ${countOf(waiting, "waiting customer")}`,
    `${percent(firstChoices, waiting)} get their first choice, and ${formatCount(leftWithNothing)} get nothing`,
    `${countOf(skips, "skip")}${worstServed ? `, most for ${worstServed.name} (${worstServed.skips})` : ""}`,
    ...(longestWait ? [`The longest wait is ${countOf(longestWait.days, "day")}, for ${longestWait.name}`] : []),
    `Shipments by rank: ${summary.profile.join(" ") || "none"}`,
    ...(summary.shapedByPriority ? ["Plan priorities shaped this answer."] : []),
  ].join("\n  ");
}

export function describeComparison(summaries: Summary[]): string {
  const share = (summary: Summary, k: 1 | 4): string =>
    shareOfBest(
      summary.value[k],
      summaries.map(({ value }) => value[k]),
    );
  return alignColumns([
    ["Algorithm", "Discs", "First choice", "Nothing", "Skips", "Worst", "Longest wait", "Val(x)", "Val(x^4)", "ms"],
    ...summaries.map((summary) => [
      `${summary.method.algorithm}${summary.method.k === undefined ? "" : ` k=${summary.method.k}`}`,
      ...[summary.shipments, summary.firstChoices, summary.leftWithNothing, summary.skips].map(formatCount),
      formatCount(summary.worstServed?.skips ?? 0),
      formatCount(summary.longestWait?.days ?? 0),
      share(summary, 1),
      share(summary, 4),
      summary.solveMs.toFixed(0),
    ]),
  ]);
}
