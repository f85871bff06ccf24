import { skewedMarketFile } from "../support/markets.ts";
import { SHAPES } from "../support/shapes.ts";
import { hasLemon, solveWithLemon } from "./lemon.ts";
import { command, median, saveJson, solveFile, table, times } from "./measure.ts";

const METHODS = ["max-weight --k 1", "fair", "rank-maximal", "max-weight --k 4", "balanced"];
const MARKETS = [
  { customers: 20_000, titles: 2000, copiesPerSlot: 0.8, runs: 5 },
  { customers: 20_000, titles: 2000, copiesPerSlot: 1.05, runs: 5 },
  { customers: 20_000, titles: 2000, copiesPerSlot: 1.2, runs: 5 },
  { customers: 20_000, titles: 2000, copiesPerSlot: 3, runs: 5 },
  { customers: 200_000, titles: 20_000, copiesPerSlot: 1.2, runs: 1 },
];

function cellOf(answers, lemon) {
  const ms = median(answers.map((answer) => answer.solveMs));
  return `${ms.toFixed(0)}${lemon ? ` (${times(lemon.ms / ms)})` : ""}`;
}

/** One process solves the file again and again, and its first answer does not count. */
function warmCell(path, method, runs, lemon) {
  const { answers } = command("solve", ...new Array(1 + runs).fill(path), "--algorithm", ...method.split(" "));
  return cellOf(answers.slice(1), lemon);
}

/** Returns LEMON's time on the largest market, if LEMON is installed. */
export function benchSolvers() {
  const row = table(
    "Solve time in ms, and speed-up over LEMON",
    "Customers, titles, copies a slot",
    "LEMON",
    ...METHODS,
  );
  const warmRows = [];
  const yardsticks = MARKETS.map(({ runs, ...shape }) => {
    const market = skewedMarketFile(shape);
    const path = saveJson(market);
    const lemon = hasLemon ? solveWithLemon(market, runs) : undefined;
    const cells = METHODS.map((method, i) => {
      const answers = Array.from({ length: Math.max(3, runs) }, () => solveFile(path, method));
      if (lemon && i === 0 && answers[0].value[1] !== lemon.value) throw new Error("The optimum differs from LEMON's.");
      return cellOf(answers, lemon);
    });
    row(Object.values(shape).join(", "), lemon?.ms.toFixed(0) ?? "not installed", ...cells);
    warmRows.push([Object.values(shape).join(", "), ...METHODS.map((method) => warmCell(path, method, runs, lemon))]);
    return lemon?.ms;
  });
  const warmRow = table("The same in a warm process", "Customers, titles, copies a slot", ...METHODS);
  for (const cells of warmRows) warmRow(...cells);
  return yardsticks.at(-1);
}

/** A deep queue has ten times the entries of the others, so its markets have a tenth of the customers. */
const SHAPE_SIZES = {
  "heavy ties": 100_000,
  "same few titles": 100_000,
  "same deep queue": 10_000,
  "distinct values": 100_000,
  "one long chain": 100_000,
  "many chains": 100_000,
};
/** Without `--k`, these two use a market's own values if it has any. */
const SHAPE_METHODS = ["max-weight", "max-weight --k 4", "fair", "rank-maximal", "weighted-rank-maximal"];

export function benchShapes() {
  const row = table("Solve time in ms, and its growth from a tenth of the customers", "Shape", ...SHAPE_METHODS);
  for (const [shape, size] of Object.entries(SHAPE_SIZES)) {
    const [small, large] = [size / 10, size].map((customers) => {
      const path = saveJson(SHAPES[shape](customers));
      return SHAPE_METHODS.map((method) => solveFile(path, method).solveMs);
    });
    row(shape, ...large.map((ms, i) => `${ms.toFixed(0)} (${times(ms / small[i])})`));
  }
}
