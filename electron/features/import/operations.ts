import { z } from "zod";
import { SETTING_KINDS } from "../../../core/catalog/fields.ts";
import { Refusal } from "../../../core/refusal.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import { dropBrokenProposals, PROPOSAL_DISCARDED } from "../../../db/day/broken-proposals.ts";
import { watchCautions } from "../../../db/floor/cautions.ts";
import { queueStockedFilms, readBuyersList } from "../../../db/import/buyers-list.ts";
import { findImport, listImports, UNDOABLE_IMPORTS } from "../../../db/import/journal.ts";
import { takeBackImport } from "../../../db/import/undo/index.ts";
import { RentalStore } from "../../../db/rentals/store.ts";
import { reading } from "../../../db/storage/connection.ts";
import { writeCsv } from "../../formats/csv/write.ts";
import type { NamedFile } from "../../formats/named-file.ts";
import { reasonInput } from "../../runtime/inputs.ts";
import { operation } from "../../runtime/operation.ts";
import { dryRunInput, sentences, unlessDryRun } from "../../runtime/rehearsal.ts";
import { importFile } from "./import-file.ts";
import type { ImportReport } from "./request.ts";
import { importInput } from "./request.ts";

const NAMED_ROWS = 200;

export const importTable = operation("write", importInput, (context, request): ImportReport => {
  const { db, report, audit } = context;
  if (SETTING_KINDS.includes(request.kind)) context.requireRole("manager");
  const result = importFile(db, context, request, (share) => report({ label: `Reading ${request.file.name}`, share }));
  const { imported, added, updated, removed, wantedChanged } = result;
  const choices = Object.keys(request.choices).length;
  if (imported && added + updated + removed + wantedChanged + choices > 0) {
    audit(
      `Imported ${request.kind} from ${request.file.name}${request.trustFile ? ", trusting the file" : ""}: ${added} added, ${updated} updated, ${removed} removed${choices > 0 ? `, ${countOf(choices, "film")} matched by hand` : ""}`,
    );
  }
  return result;
});

/** The films on customers' lists that no title was found for. */
export const buyersList = operation("work", z.object({}), ({ db }) =>
  reading(db, () => ({ rows: readBuyersList(db) })),
);

export const exportBuyersList = operation(
  "work",
  z.object({ forExcel: z.boolean().default(false) }),
  ({ db }, { forExcel }): NamedFile => {
    const rows = reading(db, () => readBuyersList(db)).map((line) => [
      line.name,
      line.year,
      line.isSeries ? "series" : "film",
      line.imdbId,
      line.tmdbId,
      line.customers,
      line.stockedAs,
      line.mayBe,
    ]);
    const header = ["title", "year", "type", "imdb_id", "tmdb_id", "customers", "stocked_as", "may_be"];
    return { name: "wanted-films.csv", bytes: writeCsv([header, ...rows], forExcel) };
  },
);

export const queueWantedFilms = operation(
  "write",
  z.object({ reason: reasonInput, dryRun: dryRunInput }),
  ({ db, audit }, { reason, dryRun }) =>
    unlessDryRun(db, dryRun, () => {
      const { added, matches } = queueStockedFilms(db);
      if (added > 0) audit(`Queued films that have been stocked since customers listed them: ${added} added`, reason);
      const effects = sentences(
        added === 0
          ? "No queue gets a title."
          : `${countOf(added, "title goes", "titles go")} to the end of the queues of those who listed them.`,
        added > 0 && "Those films leave the buyer's list.",
        ...matches.slice(0, NAMED_ROWS),
        matches.length > NAMED_ROWS && `And ${formatCount(matches.length - NAMED_ROWS)} more.`,
      );
      return { added, effects };
    }),
);

export const imports = operation("read", z.object({}), ({ db }) => listImports(db));

export const undoImport = operation(
  "write",
  z.object({ id: z.int(), reason: reasonInput, dryRun: dryRunInput }),
  (context, { id, reason, dryRun }) =>
    unlessDryRun(context.db, dryRun, () => {
      const { db, audit, report, today } = context;
      const found = findImport(db, id);
      if (!found) throw new Refusal(`There is no import ${id}.`);
      if (SETTING_KINDS.includes(found.kind)) context.requireRole("manager");
      if (found.state === "undone") throw new Refusal(`Import ${id} has been undone already.`);
      if (found.state === "expired") {
        throw new Refusal(
          `Only the last ${UNDOABLE_IMPORTS} imports of ${found.kind} can be undone. For this one, restore a backup.`,
        );
      }
      report({ label: `Undoing ${found.file}` });
      const cautionsSince = watchCautions(db, today);
      const { restored, deleted, kept, keptCount } = takeBackImport(db, new RentalStore(context), found);
      audit(
        `Undid import ${id}, of ${found.kind} from ${found.file}: ${restored} put back, ${deleted} deleted, ${keptCount} left`,
        reason,
      );
      const noun = found.kind === "queues" ? "queue" : "row";
      const effects = sentences(
        restored > 0 && `${countOf(restored, `${noun} gets its`, `${noun}s get their`)} old values back.`,
        deleted > 0 && `${countOf(deleted, "row that it added is", "rows that it added are")} deleted.`,
        restored + deleted === 0 &&
          `Nothing of it can be taken back${keptCount > 0 ? " as things stand. You can try again later" : ""}.`,
        ...kept
          .slice(0, NAMED_ROWS)
          .map((row) => `${row.name === row.id ? row.id : `${row.name} (${row.id})`} stays, because ${row.reason}.`),
        keptCount > NAMED_ROWS && `And ${formatCount(keptCount - NAMED_ROWS)} more stay.`,
        dropBrokenProposals(db) && PROPOSAL_DISCARDED,
      );
      return { id, restored, deleted, kept, keptCount, effects, cautions: cautionsSince() };
    }),
);
