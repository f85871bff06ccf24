import { join } from "node:path";
import { COMPARED_METHODS, methodKey } from "../../core/matching/algorithms.ts";
import { worstMean } from "../../core/simulation/results.ts";
import { difference, estimate, formatEstimate } from "../../core/simulation/statistics.ts";
import { command, folder, saveJson, table, times } from "./measure.ts";

const date = "2026-03-16";

function demo(customers, titles) {
  const database = join(folder, `simulated-${customers}.db`);
  command("demo", "--db", database, "--date", date, "--customers", customers, "--titles", titles);
  return ["--db", database, "--date", date];
}

export function benchSimulation() {
  const row = table("Simulating 90 days", "Start", "Algorithms", "Seconds", "Of the first row", "Peak MB");
  const [small, large] = [demo(10_000, 2000), demo(100_000, 20_000)];
  let first = 0;
  for (const [name, source, algorithms] of [
    ["The preset", ["--preset", "paper"], []],
    ["10,000 customers", small, ["fair"]],
    ["100,000 customers", large, ["fair"]],
    ["100,000 customers", large, ["even-skips"]],
  ]) {
    const { ms, megabytes } = command("simulate", ...source, ...algorithms.flatMap((own) => ["--algorithm", own]));
    first ||= ms;
    row(name, algorithms.join() || "all", (ms / 1000).toFixed(1), times(ms / first), megabytes.toFixed(0));
  }
}

/** Not times, but the figures of docs/simulation.md. */
export function benchFindings() {
  for (const [name, scenario] of [
    ["The preset", {}],
    ["A third of its demand", { wishesPerMonth: 1.2, firstQueue: 3 }],
  ]) {
    const row = table(
      `${name}, over ten seeds`,
      "Algorithm",
      "Discs",
      "Skips",
      "Worst 50, each",
      "Val(x) over fair's, %",
      "Val(x⁴) over fair's, %",
    );
    const byMethod = Map.groupBy(
      command("simulate", "--scenario", saveJson(scenario), "--seeds", 10).answers,
      (answer) => methodKey(answer),
    );
    for (const key of COMPARED_METHODS.map(methodKey)) {
      const cell = (of, places) => formatEstimate(estimate(byMethod.get(key).map(of)), places);
      const value = (k) => cell((run, i) => 100 * (run.value[k] / byMethod.get("fair")[i].value[k] - 1), 2);
      row(
        key,
        cell((run) => run.shipments),
        cell((run) => run.skips),
        cell(worstMean, 1),
        value(1),
        value(4),
      );
    }
  }

  const row = table(
    "Skips saved, over 30 seeds that the advice did not see",
    "Start",
    "Budget",
    "The advice",
    "Requests per copy",
    "Difference",
  );
  const warehouse = demo(5000, 600);
  for (const [name, source, budgets] of [
    ["The preset", () => ["--preset", "paper"], ["50 discs", "200 discs", "500 discs", "2000 money"]],
    ...[2, 3, 4].map((catalogSeed) => [
      `With catalog seed ${catalogSeed}`,
      () => ["--scenario", saveJson({ catalogSeed })],
      ["200 discs"],
    ]),
    ["With 4,000 discs", () => ["--scenario", saveJson({ discs: 4000 })], ["200 discs"]],
    ["The demo warehouse", () => warehouse, ["1000 discs"]],
  ]) {
    for (const budget of budgets) {
      const [amount, unit] = budget.split(" ");
      const { none, advice, rule } = command("advise", ...source(), `--${unit}`, amount, "--trial-seeds", 30).answer
        .trial;
      row(
        name,
        budget.replace("money", "in money"),
        ...[
          [none, advice],
          [none, rule],
          [rule, advice],
        ].map((pair) => formatEstimate(difference(...pair))),
      );
    }
  }
}
