import { z } from "zod";
import { Refusal } from "../../../core/refusal.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import { dropBrokenProposals, PROPOSAL_DISCARDED } from "../../../db/day/broken-proposals.ts";
import { watchCautions } from "../../../db/floor/cautions.ts";
import { findImport, listImports, UNDOABLE_IMPORTS } from "../../../db/import/journal.ts";
import { takeBackImport } from "../../../db/import/undo/index.ts";
import { RentalStore } from "../../../db/rentals/store.ts";
import { reasonInput } from "../../runtime/inputs.ts";
import { operation } from "../../runtime/operation.ts";
import { dryRunInput, sentences, unlessDryRun } from "../../runtime/rehearsal.ts";
import { importFile } from "./import-file.ts";
import type { ImportReport } from "./request.ts";
import { importInput } from "./request.ts";

const NAMED_ROWS = 200;

export const importTable = operation("write", importInput, (context, request): ImportReport => {
  const { db, report, audit } = context;
  const result = importFile(db, context, request, (share) => report({ label: `Reading ${request.file.name}`, share }));
  const { imported, added, updated, removed } = result;
  if (imported && added + updated + removed > 0) {
    audit(
      `Imported ${request.kind} from ${request.file.name}${request.trustFile ? ", trusting the file" : ""}: ${added} added, ${updated} updated, ${removed} removed`,
    );
  }
  return result;
});

export const imports = operation("read", z.object({}), ({ db }) => listImports(db));

export const undoImport = operation(
  "write",
  z.object({ id: z.int(), reason: reasonInput, dryRun: dryRunInput }),
  (context, { id, reason, dryRun }) =>
    unlessDryRun(context.db, dryRun, () => {
      const { db, audit, report, today } = context;
      const found = findImport(db, id);
      if (!found) throw new Refusal(`There is no import ${id}.`);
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
