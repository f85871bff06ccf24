import { type Command, Option } from "commander";
import { longDate } from "../../../core/dates.ts";
import { recommendForDay } from "../../../core/day/recommendation.ts";
import {
  ALGORITHMS,
  DEFAULT_METHOD,
  MAX_EXPONENT,
  type Method,
  methodKey,
  ORDERINGS,
} from "../../../core/matching/algorithms.ts";
import { methodName } from "../../../core/matching/method-names.ts";
import { countOf, ordinal } from "../../../core/text.ts";
import type { CommandLine, Session } from "../../runtime/command.ts";
import { CommandFailure, example, warn, wholeNumber } from "../../runtime/command.ts";
import { readJsonInput } from "../../runtime/files.ts";
import type { OutputOf } from "../../runtime/operation.ts";
import { describeComparison, describeSummary, toAnswer } from "./answers.ts";
import type { Draft } from "./drafting.ts";
import { approve } from "./operations/approval.ts";
import { compare } from "./operations/comparison.ts";
import { defaultMethod, setDefaultMethod } from "./operations/default-method.ts";
import { solveMarket } from "./operations/markets.ts";
import { addOverride, removeOverrides } from "./operations/overrides.ts";
import { propose } from "./operations/proposal.ts";
import { why } from "./operations/why.ts";

const SHOWN_ASSIGNMENTS = 50;

function withMethodOptions(command: Command, ifAbsent: string): Command {
  return command
    .addOption(new Option("--algorithm <name>", `how to allocate (default: ${ifAbsent})`).choices(ALGORITHMS))
    .option("--k <power>", `for max-weight: values are (n - rank + 1)^k, with k from 0 to ${MAX_EXPONENT}`, wholeNumber)
    .addOption(new Option("--ordering <name>", "for order: who goes first").choices(ORDERINGS))
    .option("--seed <number>", "for the ordering random", wholeNumber);
}

/** Without --algorithm it is `fair`, which has no settings. */
export function readMethod({ algorithm = DEFAULT_METHOD.algorithm, k, ordering, seed }: Partial<Method>): Method {
  if (k !== undefined && algorithm !== "max-weight")
    throw new CommandFailure("invalid", "--k goes with --algorithm max-weight.");
  if (ordering && algorithm !== "order") throw new CommandFailure("invalid", "--ordering goes with --algorithm order.");
  if (seed !== undefined && ordering !== "random")
    throw new CommandFailure("invalid", "--seed goes with --ordering random.");
  return { algorithm, k, ordering, seed };
}

function printDraft(session: Session, { summary, assignments, warnings }: Draft): void {
  warn(warnings);
  session.print(
    { ...toAnswer(summary, assignments), warnings },
    () => `${longDate(session.date)}: ${describeSummary(summary)}`,
  );
}

async function solveFiles(session: Session, paths: string[], method: Method): Promise<void> {
  const answers: OutputOf<typeof solveMarket>[] = [];
  for (const path of paths) answers.push(await session.call(solveMarket, { file: readJsonInput(path), method }));
  answers.forEach(({ summary, assignments }, i) => {
    session.print(toAnswer(summary, assignments), () => {
      const lines = assignments
        .slice(0, SHOWN_ASSIGNMENTS)
        .map(({ customer, title, rank }) => `  ${customer} gets ${title} (rank ${rank})`);
      if (assignments.length > SHOWN_ASSIGNMENTS) lines.push("  … add --json for all of them");
      return [`${paths[i]}: ${describeSummary(summary)}`, ...lines].join("\n");
    });
  });
}

/** Each answer is printed as soon as it and those before it are done, so that the order never varies. */
async function printComparison(session: Session): Promise<void> {
  let printed = 0;
  function printNew({ methods, rows }: OutputOf<typeof compare>): void {
    for (; rows[printed] && methodKey(rows[printed].summary.method) === methodKey(methods[printed]); printed++) {
      const { summary } = rows[printed];
      if (session.isJson) console.log(JSON.stringify(toAnswer(summary)));
      else console.log(`${methodName(summary.method)}: ${countOf(summary.shipments, "disc")}`);
    }
  }
  const comparison = await session.call(
    compare,
    { date: session.date },
    {
      onProgress({ partial }) {
        if (partial) printNew(partial as OutputOf<typeof compare>);
      },
    },
  );
  printNew(comparison);
  if (!session.isJson) {
    const summaries = comparison.rows.map((row) => row.summary);
    console.log(`\n${recommendForDay(summaries, comparison.present).sentence}\n\n${describeComparison(summaries)}`);
  }
}

interface OverrideOptions {
  customer: string;
  pin?: string;
  forbid?: string;
  skip?: true;
  clear?: true;
  reason?: string;
}

function override(session: Session, { customer, pin, forbid, clear, reason }: OverrideOptions): Promise<Draft> {
  const common = { date: session.date, withAssignments: session.isJson };
  if (clear) return session.call(removeOverrides, { ...common, which: { customer } });
  const kind = pin !== undefined ? "pin" : forbid !== undefined ? "forbid" : "skip";
  return session.call(addOverride, { ...common, customer, kind, title: pin ?? forbid, reason });
}

async function printWhy(session: Session, customer: string, wave: number | undefined): Promise<void> {
  const answer = await session.call(why, { date: session.date, customer, wave });
  session.print(answer, () => {
    const titles = answer.titles.map(
      ({ rank, name, text }) => `  ${(typeof rank === "number" ? ordinal(rank) : "–").padStart(5)}  ${name}: ${text}`,
    );
    const of = answer.wave === null ? "the proposal" : `wave ${answer.wave}`;
    return [
      `${longDate(session.date)}, ${of}`,
      answer.headline,
      answer.wait,
      ...titles,
      ...answer.since,
      answer.slots,
      answer.fairness,
      `For the phone: ${answer.phone}`,
    ]
      .filter(Boolean)
      .join("\n");
  });
}

export function addDayCommands({ program, inSession }: CommandLine): void {
  withMethodOptions(program.command("solve").argument("<market...>", "market files, in JSON"), "fair")
    .description("solve market files, with no database")
    .addHelpText("after", example("solve market.json --algorithm max-weight --k 4"))
    .action((paths: string[], options: Partial<Method>, command: Command) =>
      inSession(command, (session) => solveFiles(session, paths, readMethod(options)), "unused"),
    );

  withMethodOptions(program.command("default-algorithm"), "it stays as it is")
    .description("show or change the algorithm that the warehouse proposes by")
    .addHelpText("after", example("default-algorithm --algorithm balanced"))
    .action((options: Partial<Method>, command: Command) => {
      const method = readMethod(options);
      return inSession(command, async (session) => {
        const now = await (options.algorithm
          ? session.call(setDefaultMethod, { method })
          : session.call(defaultMethod, {}));
        session.print(now, () => `The default algorithm is “${methodName(now)}” (${now.algorithm}).`);
      });
    });

  withMethodOptions(program.command("propose"), "the warehouse's own")
    .description("draft the day's allocation; no stock moves")
    .addHelpText("after", example("propose --algorithm rank-maximal"))
    .action((options: Partial<Method>, command: Command) => {
      const given = readMethod(options);
      const method = options.algorithm && given;
      return inSession(command, async (session) =>
        printDraft(
          session,
          await session.call(propose, { date: session.date, method, withAssignments: session.isJson }),
        ),
      );
    });

  program
    .command("compare")
    .description("solve the day by every algorithm; the proposal stays as it is")
    .addHelpText("after", example("compare --date 2026-03-02"))
    .action((_, command: Command) => inSession(command, printComparison));

  program
    .command("override")
    .description("decide something by hand, and solve the rest again")
    .requiredOption("--customer <id>", "whom it concerns")
    .option("--pin <title>", "send them this title")
    .option("--forbid <title>", "do not send them this title")
    .option("--skip", "send them nothing")
    .option("--clear", "undo their overrides")
    .option("--reason <text>", "why, for the record")
    .addHelpText("after", example('override --customer C10042 --skip --reason "Card expired"'))
    .action((options: OverrideOptions, command: Command) => {
      if (
        [options.pin, options.forbid, options.skip, options.clear].filter((given) => given !== undefined).length !== 1
      ) {
        throw new CommandFailure("invalid", "Give exactly one of --pin, --forbid, --skip and --clear.");
      }
      return inSession(command, async (session) => printDraft(session, await override(session, options)));
    });

  program
    .command("approve")
    .description("reserve a copy for each line of the proposal")
    .addHelpText("after", example("approve"))
    .action((_, command: Command) =>
      inSession(command, async (session) => {
        const approval = await session.call(approve, { date: session.date });
        session.print(approval, () => `Approved ${countOf(approval.shipments, "disc")} for ${longDate(session.date)}.`);
      }),
    );

  program
    .command("why")
    .description("say why a customer got what they got")
    .requiredOption("--customer <id>", "whom it concerns")
    .option("--wave <number>", "default: the day's proposal, or else its last approval", wholeNumber)
    .addHelpText("after", example("why --customer C10042"))
    .action(({ customer, wave }: { customer: string; wave?: number }, command: Command) =>
      inSession(command, (session) => printWhy(session, customer, wave)),
    );
}
