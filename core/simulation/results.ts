/** What is shown and exported of simulations. */
import { methodName } from "../matching/method-names.ts";
import { countOf } from "../text.ts";
import type { Advice } from "./advice.ts";
import type { Run } from "./run.ts";
import { difference, meanOf } from "./statistics.ts";
import type { Alternative } from "./world.ts";

export interface Outcome {
  alternative: Alternative;
  /** One for each seed, in order. */
  runs: Run[];
}

export interface Comparison {
  seeds: number[];
  outcomes: Outcome[];
}

export type Table = (string | number | null)[][];

/** How it differs from the warehouse as it is, apart from its algorithm. */
export function describeChanges({ limits = {}, maxRank, extraStockPercent, purchases = [] }: Alternative): string[] {
  const bought = purchases.reduce((sum, { copies }) => sum + copies, 0);
  return [
    ...Object.entries(limits).map(
      ([plan, { maxOut, maxPerMonth }]) => `${plan}: ${maxOut} out, ${maxPerMonth ?? "any number"} a month`,
    ),
    ...(maxRank ? [maxRank === 1 ? "first choices only" : `top ${maxRank} choices only`] : []),
    ...(extraStockPercent ? [`${extraStockPercent}% more stock`] : []),
    ...(bought > 0 ? [`${countOf(bought, "disc")} bought`] : []),
  ];
}

export function alternativeName(alternative: Alternative): string {
  return [methodName(alternative.method), ...describeChanges(alternative)].join("; ");
}

export const worstMean = ({ worstSkips }: Run): number => meanOf(worstSkips.length > 0 ? worstSkips : [0]);
export const worstWaitMean = ({ worstWaits }: Run): number => meanOf(worstWaits.length > 0 ? worstWaits : [0]);

const rounded = (value: number, places: number): number => Number(value.toFixed(places));

/** A row for each alternative and seed. */
export function totalsTable({ seeds, outcomes }: Comparison): Table {
  const places = outcomes[0].runs[0].worstSkips.map((_, i) => `worst_${i + 1}`);
  const waits = ["empty_days", "longest_wait", "mean_worst_waits", "days_waited_by_choice", "mean_rank"];
  return [
    [
      "alternative",
      "algorithm",
      "k",
      "seed",
      "shipments",
      "skips",
      "val_x",
      "val_x4",
      "first_choice_rate",
      ...places,
      ...waits,
    ],
    ...outcomes.flatMap(({ alternative, runs }) =>
      runs.map((run, i) => [
        ...[alternativeName(alternative), alternative.method.algorithm, alternative.method.k ?? null, seeds[i]],
        ...[run.shipments, run.skips, run.value[1], run.value[4], rounded(run.firstChoiceRate, 4)],
        ...places.map((_, place) => run.worstSkips[place] ?? 0),
        ...[run.emptyDays, run.worstWaits[0] ?? 0, rounded(worstWaitMean(run), 2)],
        ...[run.daysWaitedByChoice, rounded(run.meanRank, 3)],
      ]),
    ),
  ];
}

/** A row for each alternative, seed and shipping day. */
export function daysTable({ seeds, outcomes }: Comparison): Table {
  return [
    ["alternative", "seed", "date", "shipments", "skips", "first_choice_rate", "stock_in_use", "empty_days"],
    ...outcomes.flatMap(({ alternative, runs }) =>
      runs.flatMap(({ days }, i) =>
        days.map((day) => [
          ...[alternativeName(alternative), seeds[i], day.date, day.shipments, day.skips],
          ...[rounded(day.firstChoiceRate, 4), rounded(day.stockInUse, 4), day.emptyDays],
        ]),
      ),
    ),
  ];
}

export function purchaseTable({ lines }: Advice): Table {
  return [
    ["title_id", "title", "copies_owned", "copies_to_buy", "cost", "skips_saved"],
    ...lines.map(({ id, name, owned, copies, cost, skipsSaved }) => [id, name, owned, copies, cost, skipsSaved]),
  ];
}

export function idleTable({ idle }: Advice): Table {
  return [
    ["title_id", "title", "copies_owned", "copies_idle"],
    ...idle.map(({ id, name, owned, copies }) => [id, name, owned, copies]),
  ];
}

/** The skips saved on the trial's seeds: by the advice, by the usual rule, and by the one over the other. */
export function savingsOf({
  trial: { none, advice, rule },
}: Advice): Record<"advice" | "rule" | "lead", ReturnType<typeof difference>> {
  return { advice: difference(none, advice), rule: difference(none, rule), lead: difference(rule, advice) };
}
