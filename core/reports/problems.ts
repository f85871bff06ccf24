/** Tells an unusual number of problems from bad luck. */

const LEAST_UNUSUAL = 2;
const MOST_CHANCE = 0.01;

export interface ProblemCount {
  problems: number;
  discs: number;
}

/** The chance of at least `count` events, where `mean` are expected: the tail of a Poisson distribution. */
function chanceOfAtLeast(count: number, mean: number): number {
  let [fewer, logTerm] = [0, -mean];
  for (let events = 0; events < count; events++) {
    fewer += Math.exp(logTerm);
    logTerm += Math.log(mean / (events + 1));
  }
  return Math.max(0, 1 - fewer);
}

/** Each row is compared with the rate of all the other discs. The least likely come first. */
export function rankByProblems<Row extends ProblemCount>(
  rows: Row[],
  all: ProblemCount,
): (Row & { isUnusual: boolean })[] {
  const chanceOf = ({ problems, discs }: Row): number =>
    chanceOfAtLeast(problems, (discs * (all.problems - problems + 1)) / (all.discs - discs + 1));
  return rows
    .map((row) => ({ row, chance: chanceOf(row) }))
    .sort((a, b) => a.chance - b.chance || b.row.problems - a.row.problems)
    .map(({ row, chance }) => ({ ...row, isUnusual: row.problems >= LEAST_UNUSUAL && chance < MOST_CHANCE }));
}
