import { type Command, Option } from "commander";
import { PROBLEM_KINDS } from "../../../core/rentals/state.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import {
  alignColumns,
  CommandFailure,
  type CommandLine,
  dryRunOption,
  example,
  printEffects,
  reasonOption,
  warn,
  wholeNumber,
} from "../../runtime/command.ts";
import type { InputOf, OutputOf } from "../../runtime/operation.ts";
import { problems, reportProblem, undoLoss } from "./operations/problems.ts";
import { markLost } from "./operations/rentals.ts";

const SHOWN_ROWS = 15;

interface LostOptions {
  sendAgain?: true;
  undo?: true;
  dryRun?: true;
  reason?: string;
}

function describeProblems(found: OutputOf<typeof problems>): string {
  const table = (heading: string, rows: (typeof found)["titles"]): string =>
    alignColumns([
      [heading, "Problems", "Discs", ""],
      ...rows
        .slice(0, SHOWN_ROWS)
        .map((row) => [
          `${row.name} (${row.id})`,
          formatCount(row.problems),
          formatCount(row.discs),
          row.isUnusual ? "unusual" : "",
        ]),
    ]);
  const total = `${countOf(found.problems, "problem")} among ${countOf(found.discs, "disc")}.`;
  return found.problems === 0
    ? total
    : [total, table("Customer", found.customers), table("Title", found.titles)].join("\n\n");
}

export function addProblemCommands({ program, inSession }: CommandLine): void {
  program
    .command("problem")
    .description("record a customer's report, and give back their slot and allowance")
    .argument("<barcode>", "the copy")
    .addOption(new Option("--kind <kind>", "what is wrong").choices(PROBLEM_KINDS).makeOptionMandatory())
    .option("--replace", "send them another copy, before anybody else")
    .option("--customer <id>", "who reports it, if the copy has gone to somebody else since")
    .addOption(dryRunOption())
    .addOption(reasonOption())
    .addHelpText("after", example("problem 00003001 --kind damaged --replace"))
    .action((barcode: string, options: Omit<InputOf<typeof reportProblem>, "date" | "barcode">, command: Command) =>
      inSession(command, async (session) =>
        printEffects(
          session,
          await session.call(reportProblem, { ...options, date: session.date, barcode }),
          options.dryRun,
        ),
      ),
    );

  program
    .command("problems")
    .description("list the customers and titles with the most problems")
    .option("--days <count>", "among the discs sent in so many days", wholeNumber, 180)
    .addHelpText("after", example("problems --days 90"))
    .action(({ days }: { days: number }, command: Command) =>
      inSession(command, async (session) => {
        const found = await session.call(problems, { date: session.date, days });
        session.print(found, () => describeProblems(found));
      }),
    );

  program
    .command("lost")
    .description("write off a disc that was lost in the post, and free its slot")
    .argument("<barcode>", "the copy")
    .addOption(new Option("--send-again", "it never arrived: put the title back on the queue").conflicts("undo"))
    .option("--undo", "reopen the rental of a disc that was written off or reported")
    .option("--dry-run", "with --undo: say what it would do, and change nothing")
    .addOption(reasonOption())
    .addHelpText("after", example("lost 00003001 --send-again", "lost 00003001 --undo"))
    .action((barcode: string, { undo, dryRun, ...options }: LostOptions, command: Command) => {
      if (dryRun && !undo) throw new CommandFailure("invalid", "--dry-run goes with --undo.");
      return inSession(command, async (session) => {
        const input = { ...options, date: session.date, barcode };
        if (undo) {
          const result = await session.call(undoLoss, { ...input, dryRun });
          warn(result.cautions);
          return printEffects(session, result, dryRun);
        }
        const result = await session.call(markLost, input);
        warn(result.cautions);
        session.print(result, () => `Copy ${barcode} is written off.`);
      });
    });
}
