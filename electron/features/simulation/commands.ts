import { type Command, InvalidArgumentError, Option } from "commander";
import {
  ALGORITHMS,
  type Algorithm,
  COMPARED_METHODS,
  DEFAULT_METHOD,
  methodKey,
} from "../../../core/matching/algorithms.ts";
import { recommendAlternative } from "../../../core/simulation/recommendation.ts";
import {
  type Comparison,
  describeChanges,
  purchaseTable,
  savingsOf,
  totalsTable,
  worstMean,
  worstWaitMean,
} from "../../../core/simulation/results.ts";
import type { Run } from "../../../core/simulation/run.ts";
import { PRESETS } from "../../../core/simulation/scenario.ts";
import { estimate, formatEstimate } from "../../../core/simulation/statistics.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import { writeCsv } from "../../formats/csv/write.ts";
import type { CommandLine, Session } from "../../runtime/command.ts";
import { alignColumns, CommandFailure, example, warn, wholeNumber } from "../../runtime/command.ts";
import { readJsonInput } from "../../runtime/files.ts";
import type { InputOf, OutputOf } from "../../runtime/operation.ts";
import { defaultMethod } from "../day/operations/default-method.ts";
import { adviseBuying, openScenario, saveAssumptions, simulate, simulationAssumptions } from "./operations.ts";

const SHOWN_LINES = 25;

type Changes = InputOf<typeof saveAssumptions>["changes"];

/** Collects NAME=NUMBER. With no number, the assumption goes back to its estimate. */
function assumption(text: string, earlier: Changes = {}): Changes {
  const [, name, number] = /^(.+)=(\d+(?:\.\d+)?)?$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("It must be a name and a number, as in postDays=3.");
  return { ...earlier, [name]: number === undefined ? null : Number(number) };
}

interface SourceOptions {
  preset?: keyof typeof PRESETS;
  scenario?: string;
  days?: number;
  seed?: number;
  assume?: Changes;
  out?: string;
}

function amount(text: string): number {
  if (!/^\d+(\.\d{1,2})?$/.test(text))
    throw new InvalidArgumentError("It must be a number, with at most two decimals.");
  return Number(text);
}

function withSourceOptions(command: Command): Command {
  return command
    .addOption(new Option("--preset <name>", "a built-in scenario").choices(Object.keys(PRESETS)).conflicts("scenario"))
    .option("--scenario <file>", "a scenario, in JSON (default: the database, which stays as it is)")
    .option("--days <count>", "how far ahead (default: 90, or the scenario's)", wholeNumber)
    .option("--seed <number>", "the first seed (default: 1)", wholeNumber)
    .addOption(
      new Option("--assume <name=number>", "change one of the warehouse's assumptions, for this run only")
        .argParser(assumption)
        .conflicts(["preset", "scenario"]),
    );
}

function onSource<Options extends SourceOptions>(
  inSession: CommandLine["inSession"],
  work: (session: Session, source: InputOf<typeof simulate>["source"], options: Options) => Promise<void>,
): (options: Options, command: Command) => Promise<void> {
  return (options, command) => {
    const { preset, scenario: path, days, assume } = options;
    const usesDatabase = preset === undefined && path === undefined;
    async function start(session: Session): Promise<void> {
      if (usesDatabase) return work(session, { kind: "warehouse", date: session.date, days, assume }, options);
      const scenario =
        path === undefined
          ? PRESETS[preset ?? "paper"]
          : await session.call(openScenario, { file: readJsonInput(path) });
      return work(session, { kind: "scenario", scenario: { ...scenario, days: days ?? scenario.days } }, options);
    }
    return inSession(command, start, usesDatabase ? "needed" : "unused");
  };
}

function writerOf(session: Session, { out, scenario }: SourceOptions): ((bytes: Uint8Array) => void) | undefined {
  return out ? session.outputTo(out, "csv", scenario ? [scenario] : []) : undefined;
}

function describeOutcomes({ outcomes }: Comparison): string {
  const cell = (runs: Run[], of: (run: Run) => number, places = 0): string =>
    formatEstimate(estimate(runs.map(of)), places);
  return alignColumns([
    ["Algorithm", "Discs", "Skips", "Mean skips, worst 50", "Empty days", "Mean wait, worst 50", "Val(x)", "Val(x^4)"],
    ...outcomes.map(({ alternative, runs }) => [
      [methodKey(alternative.method), ...describeChanges(alternative)].join(", "),
      cell(runs, (run) => run.shipments),
      cell(runs, (run) => run.skips),
      cell(runs, worstMean, 1),
      cell(runs, (run) => run.emptyDays),
      cell(runs, worstWaitMean, 1),
      cell(runs, (run) => Number(run.value[1])),
      estimate(runs.map((run) => Number(run.value[4]))).mean.toExponential(4),
    ]),
  ]);
}

const describeAssumptions = ({ assumptions }: Pick<OutputOf<typeof simulate>, "assumptions">): string[] =>
  assumptions.map(
    ({ what, value, basis, isThin }) =>
      `${what}: ${value} (${basis ? `from ${basis}${isThin ? ", and partly a default" : ""}` : "a default"})`,
  );

type SimulateOptions = SourceOptions & { seeds?: number; maxRank?: number[]; algorithm?: Algorithm[] };

async function runSimulation(
  session: Session,
  source: InputOf<typeof simulate>["source"],
  options: SimulateOptions,
): Promise<void> {
  const { seed, seeds, algorithm: chosen, maxRank: maxRanks = [] } = options;
  const write = writerOf(session, options);
  const methods = COMPARED_METHODS.filter(({ algorithm }) => chosen?.includes(algorithm) ?? true);
  const result = await session.call(simulate, {
    source,
    seed,
    seeds,
    alternatives: methods.flatMap((method) => [{ method }, ...maxRanks.map((maxRank) => ({ method, maxRank }))]),
  });
  warn(result.caution ? [result.caution] : []);
  write?.(writeCsv(totalsTable(result), true));
  if (!session.isJson) {
    const scope = `${countOf(result.days, "day")}, ${countOf(result.seeds.length, "seed")}`;
    const heading = result.seeds.length > 1 ? `${scope}: means, with 95% confidence intervals` : scope;
    return console.log(
      [
        ...(result.outcomes.length > 1 ? [recommendAlternative(result.outcomes).sentence, ""] : []),
        ...describeAssumptions(result),
        heading,
        describeOutcomes(result),
      ].join("\n"),
    );
  }
  for (const { alternative, runs } of result.outcomes) {
    runs.forEach(({ days, ...totals }, i) => {
      console.log(
        JSON.stringify({ ...alternative.method, maxRank: alternative.maxRank, seed: result.seeds[i], ...totals }),
      );
    });
  }
}

interface AdviseOptions extends SourceOptions {
  discs?: number;
  money?: number;
  price?: number;
  delivery?: number;
  algorithm?: Algorithm;
  learningSeeds?: number;
  trialSeeds?: number;
}

async function runAdvice(
  session: Session,
  source: InputOf<typeof simulate>["source"],
  options: AdviseOptions,
): Promise<void> {
  const { discs, money, algorithm, delivery: day } = options;
  const write = writerOf(session, options);
  const budget = discs ?? money;
  if (budget === undefined) throw new CommandFailure("invalid", "Give a budget, with --discs or --money.");
  const unit = discs === undefined ? "money" : "discs";
  const usual = source.kind === "warehouse" ? await session.call(defaultMethod, {}) : DEFAULT_METHOD;
  const method = algorithm ? { algorithm } : usual;
  const advice = await session.call(adviseBuying, { ...options, source, method, unit, budget, day });
  warn(advice.caution ? [advice.caution] : []);
  const savings = savingsOf(advice);
  write?.(writeCsv(purchaseTable(advice), true));
  session.print({ ...advice, savings }, () => {
    const lines = advice.lines
      .slice(0, SHOWN_LINES)
      .map(({ name, id, owned, copies, skipsSaved }) => [
        `${name} (${id})`,
        ...[owned, copies, skipsSaved].map(formatCount),
      ]);
    return [
      ...describeAssumptions(advice),
      alignColumns([["Title", "Owned", "Buy", "Skips saved"], ...lines]),
      ...(advice.lines.length > SHOWN_LINES ? ["… add --out or --json for all of them"] : []),
      `On ${advice.trial.seeds.length} other seeds, over ${advice.days} days, this saves ${formatEstimate(savings.advice)} skips.`,
      `Buying by requests per copy saves ${formatEstimate(savings.rule)}. The difference is ${formatEstimate(savings.lead)}.`,
      `Idle: ${countOf(
        advice.idle.reduce((sum, { copies }) => sum + copies, 0),
        "copy",
        "copies",
      )} of ${countOf(advice.idle.length, "title")}.`,
    ].join("\n");
  });
}

export function addSimulationCommands({ program, inSession }: CommandLine): void {
  withSourceOptions(program.command("simulate"))
    .description("run the months ahead by each algorithm")
    .option("--seeds <count>", "how many seeds, for confidence intervals (default: 1)", wholeNumber)
    .addOption(new Option("--algorithm <name...>", "only these (default: all)").choices(ALGORITHMS))
    .option(
      "--max-rank <rank...>",
      "also try sending nobody anything below this choice",
      (text, earlier: number[] = []) => [...earlier, wholeNumber(text)],
    )
    .option("--out <file>", "also write the totals as CSV")
    .addHelpText("after", example("simulate --preset paper --seeds 10"))
    .action(onSource(inSession, runSimulation));

  withSourceOptions(program.command("advise"))
    .description("say which copies to buy with a budget, and which are idle")
    .addOption(new Option("--discs <count>", "the budget, in discs").argParser(wholeNumber).conflicts("money"))
    .option("--money <amount>", "the budget, in money", amount)
    .option("--price <amount>", "of a title that has none (default: 10)", amount)
    .option("--delivery <days>", "until the copies arrive (default: 0)", wholeNumber)
    .addOption(
      new Option("--algorithm <name>", "how discs are allocated (default: the warehouse's own, or fair)").choices(
        ALGORITHMS,
      ),
    )
    .option("--learning-seeds <count>", "to learn from (default: 4)", wholeNumber)
    .option("--trial-seeds <count>", "to try the advice on (default: 10)", wholeNumber)
    .option("--out <file>", "also write the purchase list as CSV")
    .addHelpText("after", example("advise --discs 200 --out purchases.csv"))
    .action(onSource(inSession, runAdvice));

  program
    .command("assumptions")
    .description("show or change what a simulation of this warehouse assumes")
    .option("--set <name=number>", "keep this number; with none, go back to the estimate", assumption)
    .addHelpText("after", example("assumptions", "assumptions --set postDays=3 --set keepDays.default=9"))
    .action(({ set: changes }: { set?: Changes }, command: Command) =>
      inSession(command, async (session) => {
        const source = { kind: "warehouse", date: session.date, assume: changes } as const;
        const assumptions = await session.call(simulationAssumptions, { source });
        if (changes) await session.call(saveAssumptions, { changes });
        const lines = describeAssumptions({ assumptions });
        for (const [i, own] of assumptions.entries()) session.print(own, () => `${own.name}  ${lines[i]}`);
      }),
    );

  program
    .command("scenario")
    .description("print the preset as a scenario file, to edit")
    .addHelpText("after", example("scenario > mine.json"))
    .action((_, command: Command) =>
      console.log(JSON.stringify(PRESETS.paper, null, command.optsWithGlobals().json ? 0 : 2)),
    );
}
