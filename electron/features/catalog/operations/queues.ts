import { z } from "zod";
import type { QueueEdit, QueueRow } from "../../../../core/catalog/queue-edits.ts";
import { editRows, positionsOf } from "../../../../core/catalog/queue-edits.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { countOf, ordinal } from "../../../../core/text.ts";
import { accountReader } from "../../../../db/catalog/accounts.ts";
import { presentId } from "../../../../db/catalog/former-ids.ts";
import { requireById } from "../../../../db/catalog/names.ts";
import { readQueueRows, writeQueueRows } from "../../../../db/catalog/queues.ts";
import { watchCautions } from "../../../../db/floor/cautions.ts";
import type { Db } from "../../../../db/storage/connection.ts";
import { reasonInput } from "../../../runtime/inputs.ts";
import { operation } from "../../../runtime/operation.ts";

const id = z.string();

const queueRow = z.object({ id, isTied: z.boolean(), sendAgain: z.boolean() });

const queueEdit = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["add", "move"]), title: id, to: z.int().min(0) }),
  z.object({ kind: z.literal("remove"), title: id }),
  z.object({ kind: z.enum(["tie", "send-again"]), title: id, on: z.boolean() }),
  z.object({
    kind: z.literal("restore"),
    rows: z.array(queueRow),
  }),
]);

/** Refuses a title that is not in the catalog. */
function describeEdit(db: Db, edit: QueueEdit, after: QueueRow[]): string {
  if (edit.kind === "restore") {
    for (const row of edit.rows) requireById(db, "title", row.id);
    return `put back as it was, with ${countOf(after.length, "title")}`;
  }
  const title = `“${requireById(db, "title", edit.title).name}”`;
  const place = ordinal(positionsOf(after)[after.findIndex((row) => row.id === edit.title)] ?? 0);
  switch (edit.kind) {
    case "add":
      return `added ${title} in ${place} place`;
    case "move":
      return `moved ${title} to ${place} place`;
    case "remove":
      return `removed ${title}`;
    case "tie":
      return edit.on ? `tied ${title} for ${place} place` : `untied ${title}`;
    case "send-again":
      return `${edit.on ? "marked" : "unmarked"} ${title} as “send again”`;
  }
}

/** A title may have been merged since the page read its id. */
function withPresentIds(db: Db, edit: QueueEdit): QueueEdit {
  const present = (id: string): string => presentId(db, "titles", id) ?? id;
  if (edit.kind !== "restore") return { ...edit, title: present(edit.title) };
  return { ...edit, rows: edit.rows.map((row) => ({ ...row, id: present(row.id) })) };
}

function isQueue(rows: QueueRow[], expected: (string | QueueRow)[]): boolean {
  const matches = (row: QueueRow, other: string | QueueRow): boolean =>
    typeof other === "string"
      ? other === row.id
      : other.id === row.id && other.isTied === row.isTied && other.sendAgain === row.sendAgain;
  return rows.length === expected.length && rows.every((row, i) => matches(row, expected[i]));
}

/** If `expected` is given, the edit is refused unless the queue still matches it. */
export const editQueue = operation(
  "write",
  z.object({
    customer: id,
    edit: queueEdit,
    expected: z.array(z.union([id, queueRow])).optional(),
    reason: reasonInput,
  }),
  ({ db, audit, today }, { expected, reason, ...input }) => {
    const edit = withPresentIds(db, input.edit);
    const customer = requireById(db, "customer", input.customer);
    if (accountReader(db, today)(customer.key).erasedOn)
      throw new Refusal("This customer has been erased, and has no queue.");
    const before = readQueueRows(db, customer.key);
    if (expected && !isQueue(before, expected))
      throw new Refusal("This queue has been changed elsewhere since, so it stays as it is.");
    const after = editRows(before, edit);
    const what = describeEdit(db, edit, after);
    const cautionsSince = watchCautions(db, today, { customer: customer.key });
    if (JSON.stringify(after) !== JSON.stringify(before)) {
      writeQueueRows(db, customer.key, after);
      audit(`Queue of ${customer.name} (${customer.id}): ${what}`, reason);
    }
    // Tied titles are stored in the order of the catalog.
    return { before, after: readQueueRows(db, customer.key), what, cautions: cautionsSince() };
  },
);
