import { rmSync } from "node:fs";
import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import type { TableKind } from "../../../core/catalog/fields.ts";
import { TABLE_KINDS } from "../../../core/catalog/fields.ts";
import { DATE_ORDERS } from "../../../core/catalog/read-date.ts";
import { describeLikeRows } from "../../../core/catalog/rejections.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import type { CommandLine, Session } from "../../runtime/command.ts";
import {
  CommandFailure,
  dryRunOption,
  example,
  printEffects,
  reasonOption,
  warn,
  wholeNumber,
} from "../../runtime/command.ts";
import { readInput, startOf } from "../../runtime/files.ts";
import type { InputOf, OutputOf } from "../../runtime/operation.ts";
import { MEND_COLUMNS } from "./header.ts";
import { buyersList, exportBuyersList, imports, importTable, queueWantedFilms, undoImport } from "./operations.ts";

const LISTED_REJECTIONS = 10;
const SHOWN_CHANGES = 10;
const LIST_ADVICE =
  " Settle a doubtful film with --choose LINE=TITLE_ID, and pass over those not stocked with --skip-unstocked.";
const ANSWERS = {
  columns: "Name a column with --map FIELD=COLUMN.",
  header:
    "If so, add --no-header: columns are then called 1, 2, 3, and hold the fields in their usual order. Or use --map FIELD=COLUMN.",
  customer: "If it is one customer's list, add --customer ID. Or use --map customer_id=COLUMN.",
  sheet: "Name one with --sheet NAME.",
  encoding: "For example, add --encoding windows-1251.",
  "date-order": "Add --date-order day-first or --date-order month-first.",
};

type ImportOptions = Omit<InputOf<typeof importTable>, "kind" | "file"> & {
  header: boolean;
  rejected?: string;
  choose?: Choices;
};
type Choices = Record<string, string | null>;

function addMapping(pair: string, map: Record<string, string> = {}): Record<string, string> {
  const split = pair.indexOf("=");
  if (split < 1) throw new InvalidArgumentError("Write it as FIELD=COLUMN.");
  return { ...map, [pair.slice(0, split)]: pair.slice(split + 1) };
}

function addChoice(pair: string, choices: Choices = {}): Choices {
  const [, line, title] = /^([1-9]\d*)=(.*)$/.exec(pair) ?? [];
  if (!line) throw new InvalidArgumentError("Write it as LINE=TITLE_ID, or as LINE= for none.");
  return { ...choices, [line]: title || null };
}

function rejectedSaver(session: Session, out: string, input: string): (report: OutputOf<typeof importTable>) => void {
  const write = session.outputTo(out, "csv", [input]);
  return ({ rejectedFile, imported, question }) => {
    try {
      if (rejectedFile) write(rejectedFile.bytes);
      // A file from an earlier run would be mistaken for this run's bad rows.
      else if (!question && startOf(out).toString().startsWith(`\uFEFF${MEND_COLUMNS},`)) rmSync(out);
    } catch (error) {
      if (!imported) throw error;
      console.error(`Warning: ${(error as Error).message}`);
    }
  };
}

/** A few bad rows are listed one by one, and many by their kind of fault. */
function describeRejections(
  file: string,
  { rejected, rejectedCount, rejectedGroups }: OutputOf<typeof importTable>,
): string[] {
  if (rejectedCount <= LISTED_REJECTIONS)
    return rejected.map(({ line, reason }) => `${file}, line ${line}: ${reason}.`);
  return rejectedGroups.map((group) => `${file}, line ${group.lines[0]}: ${group.reason}.${describeLikeRows(group)}`);
}

async function runImport(session: Session, kind: TableKind, path: string, options: ImportOptions): Promise<void> {
  const file = readInput(path);
  const saveRejected = options.rejected ? rejectedSaver(session, options.rejected, path) : undefined;
  const report = await session.call(importTable, {
    kind,
    file,
    ...options,
    choices: options.choose,
    hasHeader: options.header,
    withRejectedFile: options.rejected !== undefined,
  });
  saveRejected?.(report);
  const { question, rejected, rejectedCount, imported, notes } = report;
  if (question) throw new CommandFailure("refused", `${question.message} ${ANSWERS[question.about]}`);

  const faults = describeRejections(file.name, report);
  warn(report.warning ? [report.warning] : []);
  const isRefused = rejectedCount > 0 && !options.skipBadRows;
  const { added, updated, unchanged, removed } =
    isRefused && !options.dryRun ? { added: 0, updated: 0, unchanged: 0, removed: 0 } : report;
  if (session.isJson)
    console.log(
      JSON.stringify({
        added,
        updated,
        unchanged,
        rejected,
        removed,
        rejectedCount,
        rows: report.rows,
        imported,
        notes,
        id: report.id,
        changes: report.changes,
        rejectedGroups: report.rejectedGroups,
        warning: report.warning,
        films: report.films,
      }),
    );
  if (isRefused) {
    const message = `${file.name} has ${countOf(rejectedCount, "bad row")}, so nothing was imported. Correct the file, or add --skip-bad-rows.${report.hasSimilarIds ? " If those ids really are new, add --new-ids." : ""}${report.films.some(({ title }) => !title) ? LIST_ADVICE : ""}`;
    throw new CommandFailure("refused", message, faults);
  }
  if (session.isJson) return;
  const counts = Object.entries({
    added,
    updated,
    unchanged: unchanged - report.unstocked,
    removed,
    "not stocked": report.unstocked,
    skipped: rejectedCount,
  })
    .filter(([, count], i) => i < 3 || count > 0)
    .map(([what, count]) => `${formatCount(count)} ${what}`);
  const shown = (value: unknown): string => (value === null || value === "" ? "nothing" : `“${value}”`);
  const changes = report.changes
    .slice(0, imported ? 0 : SHOWN_CHANGES)
    .map(({ id, field, before, after }) => `${id}: ${field} from ${shown(before)} to ${shown(after)}`);
  const undo = report.id === null ? [] : [`To take it back: undo-import ${report.id}`];
  console.log(
    [
      `${imported ? "Imported" : "A dry run of"} ${kind}: ${counts.join(", ")}.`,
      ...changes,
      ...faults,
      ...notes,
      ...undo,
    ].join("\n  "),
  );
}

export function addImportCommands({ program, inSession }: CommandLine): void {
  program
    .command("import")
    .description("add or update one table from a CSV, TSV or XLSX file")
    .addArgument(new Argument("<kind>", "the table").choices(TABLE_KINDS))
    .argument("<file>", "the file")
    .option("--map <field=column>", "read a field from this column; may be repeated", addMapping)
    .option("--customer <id>", "the owner of a file that holds one queue")
    .option("--dry-run", "say what would change, and change nothing")
    .option("--skip-bad-rows", "import the good rows even if some are bad")
    .option("--skip-unstocked", "in a list of films, those that are not stocked are no bad rows")
    .option(
      "--choose <line=title>",
      "the title that a list's line means, or nothing for none; may be repeated",
      addChoice,
    )
    .option("--rejected <file>", "write the bad rows there as CSV, to correct")
    .option("--no-header", "the file has none; its columns are called 1, 2, 3, …")
    .option("--sheet <name>", "which sheet of a workbook")
    .option("--new-ids", "add an id such as 3001 even though 00003001 is stored")
    .option("--trust-file", "let the file overrule returns, losses and statuses that were recorded here")
    .addOption(new Option("--date-order <order>", "how to read 03/02/2026").choices(DATE_ORDERS))
    .option("--encoding <name>", "for a file that is neither Unicode nor Windows-1252, such as windows-1250")
    .addHelpText("after", example("import titles films.csv --map title_id=SKU"))
    .action((kind: TableKind, path: string, options: ImportOptions, command: Command) =>
      inSession(
        command,
        (session) => runImport(session, kind, path, options),
        options.dryRun ? "temporary-if-missing" : "made-if-missing",
      ),
    );

  program
    .command("wanted")
    .description("write the films that customers' lists ask for and the catalog lacks, as CSV")
    .option("--queue", "instead, add those that have been stocked since to the queues")
    .addOption(dryRunOption())
    .addHelpText("after", example("wanted > wanted.csv"))
    .action(({ queue, dryRun }: { queue?: true; dryRun?: true }, command: Command) =>
      inSession(command, async (session) => {
        if (queue) printEffects(session, await session.call(queueWantedFilms, { dryRun }), dryRun);
        else if (!session.isJson) process.stdout.write((await session.call(exportBuyersList, {})).bytes);
        else for (const line of (await session.call(buyersList, {})).rows) console.log(JSON.stringify(line));
      }),
    );

  program
    .command("imports")
    .description("list the imports that changed something, the newest first")
    .addHelpText("after", example("imports"))
    .action((_, command: Command) =>
      inSession(command, async (session) => {
        const all = await session.call(imports, {});
        if (all.length === 0 && !session.isJson) console.log("Nothing has been imported.");
        for (const own of all) {
          const { id, at, kind, file, added, updated, removed, state } = own;
          session.print(
            own,
            () =>
              `${id}  ${at.slice(0, 16)}Z  ${kind} from ${file}: ${added} added, ${updated} updated, ${removed} removed (${state})`,
          );
        }
      }),
    );

  program
    .command("undo-import")
    .description("take back an import, apart from the rows that have been changed or used since")
    .argument("<id>", "as imports lists it", wholeNumber)
    .addOption(dryRunOption())
    .addOption(reasonOption())
    .addHelpText("after", example("undo-import 12 --dry-run"))
    .action((id: number, options: { dryRun?: true; reason?: string }, command: Command) =>
      inSession(command, async (session) => {
        const result = await session.call(undoImport, { id, ...options });
        warn(result.cautions);
        printEffects(session, result, options.dryRun);
      }),
    );
}
