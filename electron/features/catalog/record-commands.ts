import { Argument, type Command, Option } from "commander";
import { RECORD_KINDS, type RecordKind } from "../../../core/catalog/fields.ts";
import {
  CommandFailure,
  type CommandLine,
  dryRunOption,
  example,
  printEffects,
  reasonOption,
  type Session,
  warn,
  wholeNumber,
} from "../../runtime/command.ts";
import type { InputOf } from "../../runtime/operation.ts";
import { saveRecord } from "./operations/editing.ts";
import { eraseCustomer, exportCustomer, previewErasure } from "./operations/privacy.ts";
import { deleteRecord, mergeRecords, nextId, relabel } from "./operations/records.ts";

interface Common {
  dryRun?: true;
  reason?: string;
}

const withCommon = (command: Command): Command => command.addOption(dryRunOption()).addOption(reasonOption());

async function save(session: Session, input: InputOf<typeof saveRecord>, done: string): Promise<void> {
  const saved = await session.call(saveRecord, input);
  warn(saved.cautions);
  session.print(saved, () => done);
}

function addMendingCommands({ program, inSession }: CommandLine): void {
  withCommon(program.command("merge"))
    .description("merge a duplicate into the record that stays, with its history")
    .addArgument(new Argument("<kind>", "the table").choices(["titles", "customers"]))
    .argument("<from>", "the id of the duplicate")
    .argument("<into>", "the id that stays")
    .addHelpText("after", example("merge titles T204 T17 --dry-run"))
    .action((kind: "titles" | "customers", from: string, into: string, options: Common, command: Command) =>
      inSession(command, async (session) =>
        printEffects(session, await session.call(mergeRecords, { kind, from, into, ...options }), options.dryRun),
      ),
    );

  withCommon(program.command("relabel"))
    .description("give a copy another barcode; the old one still finds it")
    .argument("<old>", "its barcode")
    .argument("<new>", "the one to give it")
    .addHelpText("after", example("relabel 00003001 00009001"))
    .action((old: string, barcode: string, options: Common, command: Command) =>
      inSession(command, async (session) =>
        printEffects(session, await session.call(relabel, { old, barcode, ...options }), options.dryRun),
      ),
    );

  withCommon(program.command("delete"))
    .description("delete a record that was never used")
    .addArgument(new Argument("<kind>", "the table").choices(RECORD_KINDS))
    .argument("<id>", "its id, barcode or date")
    .addHelpText("after", example("delete titles T204"))
    .action((kind: RecordKind, id: string, options: Common, command: Command) =>
      inSession(command, async (session) =>
        printEffects(session, await session.call(deleteRecord, { kind, id, ...options }), options.dryRun),
      ),
    );
}

function addEditingCommands({ program, inSession }: CommandLine): void {
  program
    .command("hold")
    .description("keep some copies of a title on the shelf, out of the allocation")
    .argument("<title>", "its id")
    .requiredOption("--copies <count>", "how many; 0 releases them", wholeNumber)
    .addOption(reasonOption())
    .addHelpText("after", example("hold T17 --copies 2"))
    .action((id: string, { copies, reason }: { copies: number; reason?: string }, command: Command) =>
      inSession(command, (session) =>
        save(
          session,
          { kind: "titles", id, cells: { held_back: String(copies) }, reason },
          `Copies of ${id} held back: ${copies}.`,
        ),
      ),
    );

  program
    .command("pause")
    .description("send a customer nothing for a time")
    .requiredOption("--customer <id>", "whom it concerns")
    .option("--until <date>", "discs go out again from this day")
    .option("--from <date>", "the first day with no discs (default: now)")
    .addOption(new Option("--clear", "end the pause, or call it off").conflicts(["from", "until"]))
    .addOption(reasonOption())
    .addHelpText("after", example("pause --customer C10042 --from 2026-08-01 --until 2026-08-22"))
    .action(({ customer: id, from = "", until = "", clear, reason }: Record<string, string>, command: Command) => {
      if (!until && !clear) throw new CommandFailure("invalid", "Give --until, or --clear.");
      const done = clear ? `${id} is not paused.` : `${id} is paused ${from && `from ${from} `}until ${until}.`;
      return inSession(command, (session) =>
        save(session, { kind: "customers", id, cells: { paused_from: from, paused_until: until }, reason }, done),
      );
    });

  program
    .command("next-id")
    .description("print a free id for a new record")
    .addArgument(new Argument("<kind>", "the table").choices(["plans", "titles", "customers"]))
    .addHelpText("after", example("next-id customers"))
    .action((kind: InputOf<typeof nextId>["kind"], _, command: Command) =>
      inSession(command, async (session) => {
        const next = await session.call(nextId, { kind });
        session.print(next, () => next.id);
      }),
    );
}

function addPrivacyCommands({ program, inSession }: CommandLine): void {
  program
    .command("export-customer")
    .description("write all that is held on one customer, as JSON")
    .requiredOption("--customer <id>", "whom it concerns")
    .option("--out <file>", "where to write it (default: standard output)")
    .addHelpText("after", example("export-customer --customer C10042 --out C10042.json"))
    .action(({ customer, out }: { customer: string; out?: string }, command: Command) =>
      inSession(command, async (session) => {
        const write = out && session.outputTo(out, "json");
        const { bytes } = await session.call(exportCustomer, { customer });
        const text = Buffer.from(bytes).toString();
        if (!write) return session.print(JSON.parse(text), () => text.trimEnd());
        write(bytes);
        session.print({ out }, () => `Wrote ${out}.`);
      }),
    );

  program
    .command("erase")
    .description("remove a customer's personal details for good")
    .requiredOption("--customer <id>", "whom it concerns")
    .addOption(dryRunOption())
    .addHelpText("after", example("erase --customer C10042 --dry-run"))
    .action(({ customer, dryRun }: { customer: string; dryRun?: true }, command: Command) =>
      inSession(command, async (session) =>
        printEffects(
          session,
          await (dryRun ? session.call(previewErasure, { customer }) : session.call(eraseCustomer, { customer })),
          dryRun,
        ),
      ),
    );
}

export const RECORD_COMMANDS = [addEditingCommands, addMendingCommands, addPrivacyCommands];
