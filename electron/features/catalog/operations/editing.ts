import { z } from "zod";
import { describeEdits } from "../../../../core/catalog/edits.ts";
import type { Row } from "../../../../core/catalog/fields.ts";
import { RECORD_IDS, RECORD_KINDS, RECORD_NOUNS, SETTING_KINDS } from "../../../../core/catalog/fields.ts";
import { readCells } from "../../../../core/catalog/read-form.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { readRecord } from "../../../../db/catalog/export.ts";
import { presentId } from "../../../../db/catalog/former-ids.ts";
import { requireById } from "../../../../db/catalog/names.ts";
import { watchCautions } from "../../../../db/floor/cautions.ts";
import { WRITERS } from "../../../../db/import/index.ts";
import { reasonInput as reason } from "../../../runtime/inputs.ts";
import { operation } from "../../../runtime/operation.ts";

/** Adds or changes one row, under the rules of an import. `cells` holds only the fields to set, as typed. */
export const saveRecord = operation(
  "write",
  z.object({
    kind: z.enum(RECORD_KINDS),
    id: z.string(),
    isNew: z.boolean().default(false),
    cells: z.record(z.string(), z.string().max(1000)),
    reason,
  }),
  ({ db, audit, today, latestDay, requireRole }, { kind, isNew, cells, reason, ...input }) => {
    if (SETTING_KINDS.includes(kind)) requireRole("manager");
    const idField = RECORD_IDS[kind];
    const typedId = String(readCells(kind, { [idField]: input.id }, "some")[idField]);
    const id = presentId(db, kind, typedId) ?? typedId;
    const before: Row | undefined = readRecord(db, kind, id);
    if (isNew && before)
      throw new Refusal(
        `There is already a ${RECORD_NOUNS[kind]} ${id === typedId ? "with" : "that had"} the id “${typedId}”.`,
      );
    if (!isNew && !before) throw new Refusal(`No ${RECORD_NOUNS[kind]} has the id “${id}”.`);
    const row = { ...before, ...readCells(kind, { ...cells, [idField]: id }, isNew ? "all" : "some") };
    const scope =
      before &&
      (kind === "customers"
        ? { customer: requireById(db, "customer", id).key }
        : kind === "titles" && { title: requireById(db, "title", id).key });
    const cautionsSince = scope ? watchCautions(db, today, scope) : () => [];
    WRITERS[kind](db, { today, latestDay, source: "staff", newIds: true }).write(row, 1);

    const after: Row = readRecord(db, kind, id) ?? {};
    const changes = describeEdits(kind, before ?? {}, after);
    if (changes) {
      const name = after.name ?? after.title;
      const subject = `${RECORD_NOUNS[kind]} ${name ? `${name} (${id})` : id}`;
      audit(isNew ? `Added ${subject}` : `Changed ${subject}: ${changes}`, reason);
    }
    return { id, cautions: cautionsSince() };
  },
);
