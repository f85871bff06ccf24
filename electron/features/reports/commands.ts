import type { Command } from "commander";
import { countOf, formatCount } from "../../../core/text.ts";
import type { CommandLine } from "../../runtime/command.ts";
import { alignColumns, example, wholeNumber } from "../../runtime/command.ts";
import type { OutputOf } from "../../runtime/operation.ts";
import { exportAuditLog, exportOverdue, waits } from "./operations.ts";

const SHOWN = { customers: 25, titles: 10 };

function describeWaits({ customers, titles }: OutputOf<typeof waits>): string {
  if (customers.length === 0) return "Nobody is waiting.";
  const wanted = titles
    .slice(0, SHOWN.titles)
    .map((title) => [`${title.name} (${title.id})`, ...[title.copies, title.customers, title.days].map(formatCount)]);
  return [
    ...customers
      .slice(0, SHOWN.customers)
      .map(({ id, name, days, advice }) => `${name} (${id}) has waited ${countOf(days, "shipping day")}. ${advice}`),
    ...(customers.length > SHOWN.customers ? ["… add --json for all of them"] : []),
    ...(wanted.length > 0 ? ["", alignColumns([["To buy", "Owned", "Waiting", "Days waited"], ...wanted])] : []),
  ].join("\n");
}

export function addReportCommands({ program, inSession }: CommandLine): void {
  program
    .command("waits")
    .description("list who has waited longest, and what would end their waits")
    .addHelpText("after", example("waits"))
    .action((_, command: Command) =>
      inSession(command, async (session) => {
        const found = await session.call(waits, { date: session.date });
        session.print(found, () => describeWaits(found));
      }),
    );

  program
    .command("overdue")
    .description("write the discs that are out too long as CSV, for reminders")
    .option("--days <count>", "out for at least so many days", wholeNumber, 21)
    .option("--out <file>", "where to write it (default: standard output)")
    .addHelpText("after", example("overdue --days 30 --out reminders.csv"))
    .action(({ days, out }: { days: number; out?: string }, command: Command) =>
      inSession(command, async (session) => {
        const write = out && session.outputTo(out, "csv");
        const { bytes } = await session.call(exportOverdue, { date: session.date, days, forExcel: Boolean(out) });
        if (!write) return void process.stdout.write(bytes);
        write(bytes);
        session.print({ out }, () => `Wrote ${out}.`);
      }),
    );

  program
    .command("audit-log")
    .description("write the audit log as CSV, on standard output")
    .addHelpText("after", example("audit-log > audit.csv"))
    .action((_, command: Command) =>
      inSession(command, async (session) => void process.stdout.write((await session.call(exportAuditLog, {})).bytes)),
    );
}
