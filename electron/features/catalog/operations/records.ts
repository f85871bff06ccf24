/** Mending the catalog: duplicates, barcodes, and records that should never have been added. */
import { z } from "zod";
import {
  RECORD_KINDS,
  RECORD_NOUNS,
  type RecordKind,
  type Row,
  SETTING_KINDS,
} from "../../../../core/catalog/fields.ts";
import { readCells } from "../../../../core/catalog/read-form.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { countOf } from "../../../../core/text.ts";
import { accountReader } from "../../../../db/catalog/accounts.ts";
import { findCopy, requireCopy } from "../../../../db/catalog/copies.ts";
import { deleteRecords, findUses } from "../../../../db/catalog/deletion.ts";
import { readRecord } from "../../../../db/catalog/export.ts";
import { findKey, presentId, suggestId } from "../../../../db/catalog/former-ids.ts";
import { mergeCustomers, mergeTitles, replaceBarcode } from "../../../../db/catalog/merging.ts";
import { type Named, requireById } from "../../../../db/catalog/names.ts";
import { readQueueRows, writeQueueRows } from "../../../../db/catalog/queues.ts";
import { dropBrokenProposals, PROPOSAL_DISCARDED } from "../../../../db/day/broken-proposals.ts";
import { countWaitingToLeave } from "../../../../db/floor/rentals.ts";
import { recordMerge } from "../../../../db/rentals/feed.ts";
import { reasonInput } from "../../../runtime/inputs.ts";
import { type Context, operation } from "../../../runtime/operation.ts";
import { dryRunInput, sentences, unlessDryRun } from "../../../runtime/rehearsal.ts";

const id = z
  .string()
  .trim()
  .transform((text) => text.normalize());
const common = { reason: reasonInput, dryRun: dryRunInput };

const INSTEAD: Partial<Record<RecordKind, string>> = {
  copies: " Retire it instead.",
  titles: " If it is a duplicate, merge it.",
  customers: " Close the account, or erase them, instead.",
};

function refuseUnmergeable({ db, today }: Context, from: Named, into: Named): void {
  if ([from, into].some(({ key }) => accountReader(db, today)(key).erasedOn))
    throw new Refusal("An erased customer cannot be merged.");
  if (countWaitingToLeave(db, from.key, { from: today, to: today }).all > 0) {
    throw new Refusal(
      `${from.name} (${from.id}) has a disc waiting to leave, under that address. Ship or cancel it first.`,
    );
  }
}

export const mergeRecords = operation(
  "write",
  z.object({ kind: z.enum(["titles", "customers"]), from: id, into: id, ...common }),
  (context, { kind, reason, dryRun, ...ids }) =>
    unlessDryRun(context.db, dryRun, () => {
      const { db, audit, today } = context;
      const noun = kind === "titles" ? "title" : "customer";
      const [from, into] = [requireById(db, noun, ids.from), requireById(db, noun, ids.into)];
      if (from.key === into.key) throw new Refusal(`“${ids.from}” and “${ids.into}” are the same ${noun} already.`);
      // Otherwise a repeated command could merge away the record that had stayed.
      if (from.id !== ids.from)
        throw new Refusal(`“${ids.from}” has been merged into ${from.name} (${from.id}) already.`);
      if (kind === "customers") refuseUnmergeable(context, from, into);
      const moved = (kind === "titles" ? mergeTitles : mergeCustomers)(db, from, into);
      recordMerge(db, kind, from.id, into.id, today);
      audit(`Merged ${noun} ${from.name} (${from.id}) into ${noun} ${into.name} (${into.id})`, reason);
      const counts = [
        ...(kind === "titles" ? [countOf(moved.copies, "copy", "copies")] : []),
        countOf(moved.queueEntries, "queue entry", "queue entries"),
        countOf(moved.rentals, "rental"),
      ];
      const account = kind === "customers" ? accountReader(db, today)(into.key).account : undefined;
      const effects = sentences(
        `${into.name} (${into.id}) takes over the ${new Intl.ListFormat("en-GB").format(counts)} of ${from.name} (${from.id}).`,
        kind === "titles"
          ? "It keeps its own details, and takes those that it lacks."
          : "They keep their own plan and details, and take those that they lack, such as a pause or the formats that they can play.",
        account?.active === false && "Their account is closed, and stays so.",
        account &&
          account.discsOut > account.plan.maxOut &&
          `They then have ${countOf(account.discsOut, "disc")} out, which is more than their plan allows.`,
        `The id ${from.id} then finds ${into.id}. A merge cannot be undone.`,
        dropBrokenProposals(db) && PROPOSAL_DISCARDED,
      );
      return { kind, from: from.id, into: into.id, ...moved, effects };
    }),
);

export const relabel = operation(
  "write",
  z.object({ old: id, barcode: id, ...common }),
  ({ db, audit }, { old, reason, dryRun, ...input }) =>
    unlessDryRun(db, dryRun, () => {
      const copy = requireCopy(db, old);
      const barcode = String(readCells("copies", { barcode: input.barcode }, "some").barcode);
      const other = findCopy(db, barcode);
      if (barcode === copy.barcode) throw new Refusal(`That copy has the barcode ${barcode} already.`);
      if (other && other.key !== copy.key) {
        throw new Refusal(
          `The barcode ${barcode} ${other.barcode === barcode ? "is" : "was"} on another copy, of “${other.titleName}”.`,
        );
      }
      replaceBarcode(db, copy, barcode);
      audit(`Replaced the barcode ${copy.barcode} of “${copy.titleName}” with ${barcode}`, reason);
      const effects = [
        `This copy of “${copy.titleName}” gets the barcode ${barcode}, and keeps its history.`,
        `A scan or a file with ${copy.barcode} still finds it.`,
      ];
      return { old: copy.barcode, barcode, effects };
    }),
);

/** A customer's own queue is deleted with them. */
export const deleteRecord = operation(
  "write",
  z.object({ kind: z.enum(RECORD_KINDS), id, ...common }),
  ({ db, audit, requireRole }, { kind, id, reason, dryRun }) =>
    unlessDryRun(db, dryRun, () => {
      if (SETTING_KINDS.includes(kind)) requireRole("manager");
      const noun = RECORD_NOUNS[kind];
      const key = findKey(db, kind, id);
      const row: Row | undefined = readRecord(db, kind, id);
      if (key === undefined) throw new Refusal(`No ${noun} has the id “${id}”.`);
      if (!row)
        throw new Refusal(`“${id}” is a former id of ${noun} ${presentId(db, kind, id)}, so nothing was deleted.`);
      const name = row.name ?? row.title;
      const subject = `${noun} ${name ? `${name} (${id})` : id}`;
      const queued = kind === "customers" ? readQueueRows(db, key).length : 0;
      if (queued > 0) writeQueueRows(db, key, []);
      const use = findUses(db, kind, [key]).get(key);
      if (use) throw new Refusal(`The ${subject} cannot be deleted, because ${use}.${INSTEAD[kind] ?? ""}`);
      deleteRecords(db, kind, [key]);
      audit(`Deleted ${subject}`, reason);
      const effects = sentences(
        `The ${subject} is deleted${queued > 0 ? `, with a queue of ${countOf(queued, "title")}` : ""}.`,
        dropBrokenProposals(db) && PROPOSAL_DISCARDED,
      );
      return { kind, id, effects };
    }),
);

export const nextId = operation(
  "read",
  z.object({ kind: z.enum(["plans", "titles", "customers"]) }),
  ({ db }, { kind }) => ({ id: suggestId(db, kind) }),
);
