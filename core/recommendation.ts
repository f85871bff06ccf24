/**
 * Says which of several options to choose, and what that costs. Only those that send nearly the most discs qualify.
 * Among them, the best has the least product of the scored measures, so that halving one is worth doubling another.
 */
import { difference, meanOf } from "./simulation/statistics.ts";
import { countOf } from "./text.ts";

const LEAST_SHARE_OF_DISCS = 0.995;
/** A change is advised only if it lowers the scored measures by this much, on average. */
const LEAST_GAIN = 0.03;
const MOST_NAMED = 3;

export interface Criterion<Option> {
  /** One sample for each run. */
  of(option: Option): number[];
  /** Less is better for a scored measure. For the others, more is. */
  isScored: boolean;
  /** A noun phrase for a change between two means. */
  describe(from: number, to: number): string;
}

export interface Recommendation<Option> {
  choice: Option;
  sentence: string;
}

export interface Choosing<Option> {
  /** The earlier one wins a tie. */
  options: Option[];
  present: Option;
  discsOf(option: Option): number[];
  /** In the order in which they are named. */
  criteria: Criterion<Option>[];
  nameOf(option: Option): string;
}

/** As in "12 fewer discs". */
export const moreOrFewer =
  (one: string, many = `${one}s`) =>
  (from: number, to: number): string => {
    const word = to > from ? "more" : "fewer";
    return countOf(Math.max(1, Math.round(Math.abs(to - from))), `${word} ${one}`, `${word} ${many}`);
  };

const listOf = (items: string[]): string => new Intl.ListFormat("en-GB").format(items.slice(0, MOST_NAMED));

/** One run has no interval, and is taken as it is. */
function differs(samples: number[], baseline: number[]): boolean {
  const { mean, margin, isClear } = difference(samples, baseline);
  return margin === null ? mean !== 0 : isClear;
}

function changes<Option>(criteria: Criterion<Option>[], from: Option, to: Option): Record<"gains" | "costs", string[]> {
  const found: Record<"gains" | "costs", string[]> = { gains: [], costs: [] };
  for (const { of, isScored, describe } of criteria) {
    const [before, after] = [meanOf(of(from)), meanOf(of(to))];
    if (differs(of(to), of(from))) found[after < before === isScored ? "gains" : "costs"].push(describe(before, after));
  }
  return found;
}

export function recommend<Option>({
  options,
  present,
  discsOf,
  criteria,
  nameOf,
}: Choosing<Option>): Recommendation<Option> {
  const scored = criteria.filter(({ isScored }) => isScored);
  const scores = (option: Option): number[] =>
    discsOf(option).map((_, run) => meanOf(scored.map(({ of }) => Math.log1p(of(option)[run]))));
  const mostDiscs = Math.max(...options.map((option) => meanOf(discsOf(option))));
  const qualifies = (option: Option): boolean => meanOf(discsOf(option)) >= LEAST_SHARE_OF_DISCS * mostDiscs;
  const ranked = options.toSorted(
    (a, b) => Number(qualifies(b)) - Number(qualifies(a)) || meanOf(scores(a)) - meanOf(scores(b)),
  );
  const [best] = ranked;
  const isWorthIt =
    meanOf(scores(present)) - meanOf(scores(best)) >= LEAST_GAIN && differs(scores(best), scores(present));
  const named = (option: Option): string => `“${nameOf(option)}”`;

  const { gains, costs } = changes(criteria, present, best);
  if (gains.length > 0 && (isWorthIt || !qualifies(present))) {
    const cost = costs.length > 0 ? `at a cost of ${listOf(costs)}` : "at no cost that shows here";
    return {
      choice: best,
      sentence: `Choose ${named(best)}: beside ${named(present)} it means ${listOf(gains)}, ${cost}.`,
    };
  }
  for (const rival of ranked) {
    const { gains, costs } = changes(criteria, present, rival);
    if (gains.length === 0) continue;
    const but = costs.length > 0 ? `but also ${listOf(costs)}` : "which is too little to change for";
    return {
      choice: present,
      sentence: `Keep ${named(present)}: ${named(rival)} would mean ${listOf(gains)}, ${but}.`,
    };
  }
  return { choice: present, sentence: `Keep ${named(present)}: nothing else here is clearly better at anything.` };
}
