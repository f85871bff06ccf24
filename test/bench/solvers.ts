import { skewedMarketFile } from "../support/markets.ts";
import { SHAPES } from "../support/shapes.ts";
import { hasLemon, solveWithLemon } from "./lemon.ts";
import { median, saveJson, solveFile, table, times } from "./measure.ts";

const METHODS = ["max-weight --k 1", "fair", "rank-maximal", "max-weight --k 4"];
const MARKETS = [
  { customers: 20_000, titles: 2000, copiesPerSlot: 0.8, runs: 5 },
  { customers: 20_000, titles: 2000, copiesPerSlot: 1.2, runs: 5 },
  { customers: 20_000, titles: 2000, copiesPerSlot: 3, runs: 5 },
  { customers: 200_000, titles: 20_000, copiesPerSlot: 1.2, runs: 1 },
];

/** Returns LEMON's time on the largest market, if LEMON is installed. */
export function benchSolvers() {
  const row = table(
    "Solve time in ms, and speed-up over LEMON",
    "Customers, titles, copies a slot",
    "LEMON",
    ...METHODS,
  );
  const yardsticks = MARKETS.map(({ runs, ...shape }) => {
    const market = skewedMarketFile(shape);
    const path = saveJson(market);
    const lemon = hasLemon ? solveWithLemon(market, runs) : undefined;
    const cells = METHODS.map((method, i) => {
      const answers = Array.from({ length: Math.max(3, runs) }, () => solveFile(path, method));
      if (lemon && i === 0 && answers[0].value[1] !== lemon.value) throw new Error("The optimum differs from LEMON's.");
      const ms = median(answers.map((answer) => answer.solveMs));
      return `${ms.toFixed(0)}${lemon ? ` (${times(lemon.ms / ms)})` : ""}`;
    });
    row(Object.values(shape).join(", "), lemon?.ms.toFixed(0) ?? "not installed", ...cells);
    return lemon?.ms;
  });
  return yardsticks.at(-1);
}

export function benchShapes() {
  const row = table("Solve time in ms at 100,000 customers, and its growth from 10,000", "Shape", ...METHODS);
  for (const shape of ["heavy ties", "same few titles", "one long chain", "many chains"]) {
    const [small, large] = [10_000, 100_000].map((customers) => {
      const path = saveJson(SHAPES[shape](customers));
      return METHODS.map((method) => solveFile(path, method).solveMs);
    });
    row(shape, ...large.map((ms, i) => `${ms.toFixed(0)} (${times(ms / small[i])})`));
  }
}
