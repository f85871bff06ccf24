import { Argument, type Command, Option } from "commander";
import { DAMAGED_COMMAND, describeWaiting, SCAN_MODES, type ScanMode } from "../../../core/floor/scan.ts";
import { countOf } from "../../../core/text.ts";
import type { CommandLine, Session } from "../../runtime/command.ts";
import { CommandFailure, example, reasonOption, warn, wholeNumber } from "../../runtime/command.ts";
import { SHORT_CAUSES, type ShortCause } from "./exceptions.ts";
import { removeRental } from "./operations/rentals.ts";
import { releaseLabel, scan, undoScans } from "./operations/scans.ts";
import { cancelShipment, cancelWave, markShipped, shortPick } from "./operations/shipping.ts";
import { cautions } from "./operations/waves.ts";
import { reportOfScan } from "./scanning.ts";

const SHIPMENT = "an order reference, or the barcode of the copy on the line";

async function runScans(session: Session, mode: ScanMode | "undo", barcodes: string[]): Promise<void> {
  if (mode === "undo") {
    for (const undo of await session.call(undoScans, { scans: barcodes })) {
      session.print(
        { ...undo, outcome: "undone" },
        () =>
          `${undo.barcode}: no longer ${undo.undone}.${undo.undone === "swapped" ? " The copy that was listed is on the list again." : ""}`,
      );
    }
    return;
  }
  for (const taken of await session.call(scan, { date: session.date, mode, barcodes })) {
    const { barcode, outcome, message, caution, waiting, titleName: title } = taken;
    session.print(reportOfScan(taken), () =>
      [`${barcode}: ${outcome}.`, title && `“${title}”.`, message, caution, describeWaiting(waiting)]
        .filter(Boolean)
        .join(" "),
    );
  }
}

interface CancelOptions {
  wave?: number;
  rest?: true;
  reason?: string;
}

async function cancel(
  session: Session,
  shipment: string | undefined,
  { wave, rest, reason }: CancelOptions,
): Promise<void> {
  const result = await (wave === undefined
    ? session.call(cancelShipment, { shipment: shipment ?? "", reason })
    : session.call(cancelWave, { date: session.date, wave, onlyRest: rest, reason }));
  warn(result.cautions);
  session.print(result, () => `Cancelled ${countOf(result.cancelled, "disc")}.`);
}

export function addFloorCommands({ program, inSession }: CommandLine): void {
  program
    .command("scan")
    .description("record discs as they leave or come back, or undo a copy's last scan")
    .addArgument(new Argument("<mode>", "what the scans mean").choices([...SCAN_MODES, "undo"]))
    .argument("<barcode...>", "the copies")
    .option("--damaged", "for return: also mark each as damaged")
    .addHelpText("after", example("scan return 00003001 00003002"))
    .action((mode: ScanMode | "undo", barcodes: string[], { damaged }: { damaged?: true }, command: Command) => {
      if (damaged && mode !== "return") throw new CommandFailure("invalid", "--damaged goes with scan return.");
      const scanned = barcodes.flatMap((barcode) => (damaged ? [barcode, DAMAGED_COMMAND] : barcode));
      return inSession(command, (session) => runScans(session, mode, scanned));
    });

  program
    .command("ship")
    .description("mark the day's approved discs as shipped, without scanning")
    .option("--wave <number>", "only this approval of the day (default: all)", wholeNumber)
    .option("--left-on <date>", "the day that they left (default: the day of the list)")
    .addHelpText("after", example("ship --wave 1"))
    .action((options: { wave?: number; leftOn?: string }, command: Command) =>
      inSession(command, async (session) => {
        const result = await session.call(markShipped, { date: session.date, ...options });
        warn(result.cautions);
        session.print(result, () => `Marked ${countOf(result.shipped, "disc")} as shipped.`);
      }),
    );

  program
    .command("short-pick")
    .description("take a listed copy out of stock, and send another copy or the next choice")
    .argument("<shipment>", SHIPMENT)
    .addOption(new Option("--cause <cause>", "what is wrong with it").choices(SHORT_CAUSES).default("missing"))
    .option("--no-substitute", "send nothing in its place")
    .option("--dry-run", "say what would be sent, and change nothing")
    .addOption(reasonOption())
    .addHelpText("after", example("short-pick 00003001 --cause damaged"))
    .action(
      (
        shipment: string,
        options: { cause: ShortCause; substitute: boolean; dryRun?: true; reason?: string },
        command: Command,
      ) =>
        inSession(command, async (session) => {
          const result = await session.call(shortPick, {
            shipment,
            ...options,
            accept: options.substitute && undefined,
          });
          warn(result.cautions);
          session.print(result, () => `${options.dryRun ? "A dry run. " : ""}${result.outcome}.`);
        }),
    );

  program
    .command("cancel")
    .description("give back a shipment, or a whole approval, that has not left")
    .argument("[shipment]", SHIPMENT)
    .option("--wave <number>", "this approval of the day", wholeNumber)
    .option("--rest", "with --wave: what has not left, even if some of it has")
    .addOption(reasonOption())
    .addHelpText("after", example("cancel R20260302-1-42", "cancel --wave 1"))
    .action((shipment: string | undefined, options: CancelOptions, command: Command) => {
      if ((shipment === undefined) === (options.wave === undefined)) {
        throw new CommandFailure("invalid", "Give either a shipment or --wave.");
      }
      return inSession(command, (session) => cancel(session, shipment, options));
    });

  program
    .command("cautions")
    .description("list the approved discs that have not left, and that something speaks against sending")
    .addHelpText("after", example("cautions"))
    .action((_, command: Command) =>
      inSession(command, async (session) => {
        const { notes, ...found } = await session.call(cautions, {});
        session.print(found, () => notes.join("\n") || "Nothing speaks against any disc that is waiting to leave.");
      }),
    );

  program
    .command("release-label")
    .description("put down the address label that was scanned last, as Escape does in the console")
    .addHelpText("after", example("release-label"))
    .action((_, command: Command) =>
      inSession(command, async (session) => {
        const result = await session.call(releaseLabel, {});
        session.print(result, () =>
          result.released ? `Released the label of ${result.released}.` : "No label was in hand.",
        );
      }),
    );

  program
    .command("remove-rental")
    .description("remove an imported rental that never took place")
    .argument("<barcode>", "its copy")
    .requiredOption("--shipped-on <date>", "its first day")
    .option("--customer <id>", "whose it is, if the copy has several rentals of that day")
    .addOption(reasonOption())
    .addHelpText("after", example("remove-rental 00003001 --shipped-on 2026-03-09"))
    .action((barcode: string, options: { shippedOn: string; customer?: string; reason?: string }, command: Command) =>
      inSession(command, async (session) =>
        session.print(await session.call(removeRental, { barcode, ...options }), () => "The rental is removed."),
      ),
    );
}
