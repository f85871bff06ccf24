import { type Criterion, moreOrFewer, type Recommendation, recommend } from "../recommendation.ts";
import { alternativeName, type Outcome, worstMean, worstWaitMean } from "./results.ts";
import type { Run } from "./run.ts";

const eachRun =
  (of: (run: Run) => number) =>
  ({ runs }: Outcome): number[] =>
    runs.map(of);

const inPercent =
  (things: string, one: string) =>
  (from: number, to: number): string => {
    const share = (100 * Math.abs(to - from)) / from;
    if (from === 0 || share < 1) return moreOrFewer(one, things)(from, to);
    return `${Math.round(share)}% ${to > from ? "more" : "fewer"} ${things}`;
  };

const discsOf = eachRun((run) => run.shipments);
/** A day that is waited by choice is still a day with no disc. */
const daysWithoutDisc = eachRun((run) => run.emptyDays + run.daysWaitedByChoice);

const CRITERIA = {
  waits: {
    of: eachRun(worstWaitMean),
    isScored: true,
    describe: (from, to) => `worst waits of ${to.toFixed(1)} days instead of ${from.toFixed(1)}`,
  },
  worstSkips: {
    of: eachRun(worstMean),
    isScored: true,
    describe: inPercent("skips for the worst served", "skip for the worst served"),
  },
  noDisc: { of: daysWithoutDisc, isScored: true, describe: inPercent("days with no disc", "day with no disc") },
  discs: { of: discsOf, isScored: false, describe: inPercent("discs", "disc") },
  skips: { of: eachRun((run) => run.skips), isScored: true, describe: inPercent("skips in all", "skip in all") },
  firstChoices: {
    of: eachRun((run) => 100 * run.firstChoiceRate),
    isScored: false,
    describe: (from, to) => `a first choice for ${to.toFixed(1)}% instead of ${from.toFixed(1)}%`,
  },
  rank: {
    of: eachRun((run) => run.meanRank),
    isScored: true,
    describe: (from, to) => `an average choice of ${to.toFixed(2)} instead of ${from.toFixed(2)}`,
  },
} satisfies Record<string, Criterion<Outcome>>;

/** The first outcome stands for the warehouse as it is. */
export function recommendAlternative(outcomes: Outcome[]): Recommendation<Outcome> {
  const { waits, worstSkips, noDisc, discs, skips, firstChoices, rank } = CRITERIA;
  // A `max_rank` removes skips and waits by definition, so those cannot judge it.
  const limitsRanks = outcomes.some(({ alternative }) => alternative.maxRank !== undefined);
  return recommend({
    options: outcomes,
    present: outcomes[0],
    discsOf,
    criteria: limitsRanks ? [noDisc, discs, rank] : [waits, worstSkips, noDisc, discs, skips, firstChoices],
    nameOf: ({ alternative }) => alternativeName(alternative),
  });
}
