import { type Method, methodKey } from "../matching/algorithms.ts";
import { methodName } from "../matching/method-names.ts";
import { type Criterion, moreOrFewer, type Recommendation, recommend } from "../recommendation.ts";
import { countOf } from "../text.ts";
import type { Summary } from "./summary.ts";

const CRITERIA: Criterion<Summary>[] = [
  {
    of: ({ leftWithNothing }) => [leftWithNothing],
    isScored: true,
    describe: moreOrFewer("customer with nothing", "customers with nothing"),
  },
  {
    of: ({ longestWait }) => [longestWait?.days ?? 0],
    isScored: true,
    describe: (from, to) => `a longest wait of ${countOf(to, "day")} instead of ${from}`,
  },
  { of: ({ shipments }) => [shipments], isScored: false, describe: moreOrFewer("disc") },
  { of: ({ skips }) => [skips], isScored: true, describe: moreOrFewer("skip") },
  { of: ({ firstChoices }) => [firstChoices], isScored: false, describe: moreOrFewer("first choice") },
  {
    of: ({ waitingAgain = 0 }) => [waitingAgain],
    isScored: true,
    describe: moreOrFewer("customer who waits again", "customers who wait again"),
  },
];

/** `present` must be the method of one of the summaries. */
export function recommendForDay(summaries: Summary[], present: Method): Recommendation<Summary> {
  // Among algorithms that do equally well today, this one does best over months.
  const isBalanced = ({ method }: Summary): number => Number(method.algorithm === "balanced");
  return recommend({
    options: summaries.toSorted((a, b) => isBalanced(b) - isBalanced(a)),
    present: summaries.find(({ method }) => methodKey(method) === methodKey(present)) as Summary,
    discsOf: ({ shipments }) => [shipments],
    criteria: CRITERIA,
    nameOf: ({ method }) => methodName(method),
  });
}
