import { type Command, Option } from "commander";
import { longDate } from "../../../core/dates.ts";
import { describeRange, FINDING_NAMES, FINDINGS } from "../../../core/stocktake/findings.ts";
import { someOf, sortKey } from "../../../core/text.ts";
import { CommandFailure, type CommandLine, example, reasonOption, type Session } from "../../runtime/command.ts";
import { discardStocktake, stocktakes, takeStock } from "./operations.ts";

const SHOWN_BARCODES = 30;

interface Options {
  bin: string;
  toBin?: string;
  apply?: boolean;
  discard?: true;
  reason?: string;
}

async function discard(session: Session, { bin: from, toBin: to = from }: Options): Promise<void> {
  const open = (await session.call(stocktakes, {})).find(
    (own) => sortKey(own.from) === sortKey(from) && sortKey(own.to) === sortKey(to),
  );
  if (!open) throw new CommandFailure("refused", `No stock-take of ${describeRange({ from, to })} is under way.`);
  await session.call(discardStocktake, { id: open.id });
  session.print({ discarded: open.seen }, () => "The stock-take is discarded, and no copy has changed.");
}

async function sit(
  session: Session,
  barcodes: string[],
  { bin: from, toBin: to, apply = false, reason }: Options,
): Promise<void> {
  const { startedOn, findings, effects } = await session.call(takeStock, { from, to, barcodes, apply, reason });
  const lists = FINDINGS.map((finding) => [finding, findings[finding].map(({ barcode }) => barcode)] as const);
  session.print({ ...Object.fromEntries(lists), startedOn, applied: apply, effects }, () =>
    [
      `The stock-take that began on ${longDate(startedOn)}:`,
      ...lists.flatMap(([finding, own]) =>
        own.length > 0 ? `  ${FINDING_NAMES[finding]}: ${someOf(own.slice(0, SHOWN_BARCODES), own.length)}` : [],
      ),
      apply ? "It is applied." : "Scan more, or add --apply. Then:",
      ...effects.map((effect) => `  ${effect}`),
    ].join("\n"),
  );
}

export function addStocktakeCommands({ program, inSession }: CommandLine): void {
  program
    .command("stocktake")
    .description("count a bin or a range of bins, over one or more sittings")
    .argument("[barcode...]", "the discs that are there; in a range, a bin's name says where the next ones are")
    .requiredOption("--bin <bin>", "the bin, or the first of a range")
    .option("--to-bin <bin>", "the last bin of a range")
    .option("--apply", "bring the records into line, and end the stock-take")
    .addOption(new Option("--discard", "forget what has been counted").conflicts("apply"))
    .addOption(reasonOption())
    .addHelpText("after", example("stocktake --bin A-1 00003001 00003002", "stocktake --bin A-1 --apply"))
    .action((barcodes: string[], options: Options, command: Command) =>
      inSession(command, (session) => (options.discard ? discard(session, options) : sit(session, barcodes, options))),
    );
}
