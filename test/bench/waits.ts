/** Not times, but the figures of docs/waits.md. */
import { estimateWorld } from "../../core/simulation/estimate-world.ts";
import { worstMean, worstWaitMean } from "../../core/simulation/results.ts";
import { meanOf } from "../../core/simulation/statistics.ts";
import { formatCount } from "../../core/text.ts";
import { historyAfter, KNOWN_SCENARIOS, worldWith } from "../support/worlds.ts";
import { command, saveJson, table } from "./measure.ts";

const MEASURES = {
  Skips: (run) => run.skips,
  "Worst 50, skips": worstMean,
  "Worst 50, wait": worstWaitMean,
  "Empty days": (run) => run.emptyDays,
  Discs: (run) => run.shipments,
};

/** The weights of `balanced` were tuned on the preset, but on none of the others. */
const SCENARIOS = {
  "The preset": {},
  ...Object.fromEntries([61, 62, 63, 64].map((catalogSeed) => [`Catalog ${catalogSeed}`, { catalogSeed }])),
  "4,200 discs": { catalogSeed: 65, discs: 4200 },
  "5,600 discs": { catalogSeed: 66, discs: 5600 },
  "Three times the size": { catalogSeed: 67, customers: 6000, titles: 450, discs: 15_000, releasesPerMonth: 12 },
  "Half the size": { catalogSeed: 68, customers: 1000, titles: 90, discs: 2500 },
  "Short queues": { catalogSeed: 69, firstQueue: 6, wishesPerMonth: 3 },
  "Long queues": { catalogSeed: 70, firstQueue: 18, wishesPerMonth: 5 },
  "Steeper demand": { catalogSeed: 71, demandSkew: 1.2 },
  "Slower post, five days": { catalogSeed: 72, postDays: 3, shippingDays: [1, 2, 3, 4, 5] },
  "One disc at a time": {
    catalogSeed: 73,
    customers: 5000,
    wishesPerMonth: 2,
    plans: [{ name: "One", maxOut: 1, share: 100, keepDays: 12 }],
  },
  "Half a year": { catalogSeed: 74, days: 180 },
};

const simulate = (scenario, ...flags) =>
  command("simulate", "--scenario", saveJson(scenario), "--seed", 1, "--seeds", 5, ...flags).answers;
const mean = (runs, of) => meanOf(runs.map(of));
const rounded = (value) => (value < 100 ? value.toFixed(1) : formatCount(Math.round(value)));

export function benchBalanced() {
  const algorithms = ["fair", "balanced", "even-skips"];
  const preset = Map.groupBy(simulate({}, "--algorithm", ...algorithms), (run) => run.algorithm);
  const figures = table("The preset", "Algorithm", ...Object.keys(MEASURES), "Longest wait");
  for (const algorithm of algorithms) {
    const measures = [...Object.values(MEASURES), (run) => run.worstWaits[0]];
    figures(algorithm, ...measures.map((of) => rounded(mean(preset.get(algorithm), of))));
  }

  const row = table("balanced over fair", "Scenario", ...Object.keys(MEASURES));
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    const runs = Map.groupBy(simulate(scenario, "--algorithm", "fair", "balanced"), (run) => run.algorithm);
    const ratio = (of) => mean(runs.get("balanced"), of) / mean(runs.get("fair"), of);
    row(name, ...Object.values(MEASURES).map((of) => ratio(of).toFixed(of === MEASURES.Discs ? 3 : 2)));
  }
}

export function benchMaxRank() {
  const row = table(
    "One max_rank for everybody, on the preset",
    "Lowest choice",
    "Discs",
    "Mean rank",
    "Days with no disc",
  );
  for (const [maxRank, runs] of Map.groupBy(
    simulate({}, "--algorithm", "fair", "--max-rank", 10, 5, 3, 1),
    (run) => run.maxRank,
  )) {
    const noDisc = mean(runs, (run) => run.emptyDays + run.daysWaitedByChoice);
    row(
      maxRank ?? "any",
      rounded(mean(runs, MEASURES.Discs)),
      mean(runs, (run) => run.meanRank).toFixed(2),
      rounded(noDisc),
    );
  }
}

export function benchEstimates() {
  const row = table("Estimates", "Warehouse", "After", "Days kept", "Post", "Spread", "Queued a month", "Thin");
  const cells = ({ plans, postDays, paceSpread, wishesPerMonth }) => [
    plans.map(({ keepDays }) => keepDays.toFixed(1)).join(" and "),
    postDays,
    paceSpread.toFixed(2),
    wishesPerMonth.toFixed(1),
  ];
  for (const [name, scenario] of Object.entries(KNOWN_SCENARIOS)) {
    row(name, "The truth", ...cells(worldWith(scenario)), "");
    for (const days of [3, 30, 180]) {
      const { world, caution } = estimateWorld(historyAfter(scenario, days, 1), 1);
      row("", `${days} days`, ...cells(world), caution ? "yes" : "no");
    }
  }
}
