import { z } from "zod";
import { readCells } from "../../../../core/catalog/read-form.ts";
import { DAMAGED_COMMAND } from "../../../../core/floor/scan.ts";
import { TITLE_FILTERS } from "../../../../core/lists/filters.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { countOf } from "../../../../core/text.ts";
import { accountReader } from "../../../../db/catalog/accounts.ts";
import { countCopies, findCopy, pageOfCopies, requireCopy, unusedBarcodes } from "../../../../db/catalog/copies.ts";
import { readRecord } from "../../../../db/catalog/export.ts";
import {
  isQuickToList,
  pageOfTitles,
  shownBinReader,
  TITLE_SORTS,
  titleMatchReader,
} from "../../../../db/catalog/lists/titles.ts";
import { requireById } from "../../../../db/catalog/names.ts";
import { countWaiting, pageOfWaiting } from "../../../../db/catalog/queues.ts";
import { countQueued, discsOfSeries, titleReader } from "../../../../db/catalog/titles.ts";
import { WRITERS } from "../../../../db/import/index.ts";
import { reading } from "../../../../db/storage/connection.ts";
import { MOST_FOUND } from "../../../../db/storage/search.ts";
import { PAPER_SIZES } from "../../../formats/label-sheets.ts";
import type { NamedFile } from "../../../formats/named-file.ts";
import { PrintJob } from "../../../formats/print-job.ts";
import { deliver } from "../../../runtime/files.ts";
import { dateInput, filterInput, listInput, pageInput, searchInput, usedLabelsInput } from "../../../runtime/inputs.ts";
import { operation, pagedRead } from "../../../runtime/operation.ts";

const MOST_NEW_COPIES = 5000;
const NO_LIMIT = -1;
const COMMAND_LABEL = { barcode: DAMAGED_COMMAND, bin: "", titleId: "", titleName: "Mark the last disc damaged" };
const id = z.string();

const bounded = (count: number): { count: number; isCut: boolean } => ({
  count: Math.min(count, MOST_FOUND),
  isCut: count > MOST_FOUND,
});

export const titles = pagedRead(
  z.object({ sort: z.enum(TITLE_SORTS).optional(), show: filterInput(TITLE_FILTERS), bin: searchInput, ...listInput }),
  ({ db, today }, request) => {
    const page = pageOfTitles(db, today, request);
    const [read, readBin] = [titleReader(db), shownBinReader(db, request.bin)];
    const readMatch = titleMatchReader(db, request.search);
    // A list of the most wanted has to tell them apart, and runs on a thread of its own.
    const countOfQueues = (key: number): ReturnType<typeof bounded> =>
      request.sort === "queued"
        ? { count: countQueued(db, key, NO_LIMIT), isCut: false }
        : bounded(countQueued(db, key, MOST_FOUND + 1));
    const rows = page.rows.map((key) => ({
      ...read(key),
      bin: readBin(key),
      queued: countOfQueues(key),
      match: readMatch(key),
    }));
    return { ...page, rows };
  },
  isQuickToList,
);

export const title = operation("read", z.object({ title: id }), ({ db }, input) => {
  const { key } = requireById(db, "title", input.title);
  const row = titleReader(db)(key);
  return {
    ...row,
    byStatus: countCopies(db, key),
    waiting: bounded(countWaiting(db, key, MOST_FOUND + 1)),
    seriesDiscs: row.series === null ? [] : discsOfSeries(db, row.series),
    fields: { ...readRecord(db, "titles", row.id) },
  };
});

export const titleCopies = pagedRead(z.object({ title: id, ...pageInput }), ({ db }, input) =>
  pageOfCopies(db, requireById(db, "title", input.title).key, input),
);

export const titleWaiting = operation("work", z.object({ date: dateInput, title: id, ...pageInput }), ({ db }, input) =>
  reading(db, () => {
    const page = pageOfWaiting(db, requireById(db, "title", input.title).key, input);
    const readAccount = accountReader(db, input.date);
    return { ...page, rows: page.rows.map(({ key, place }) => ({ ...readAccount(key), place })) };
  }),
);

/** `copies` is a count, for new barcodes, or the barcodes that the discs already have. */
export const addCopies = operation(
  "write",
  z.object({
    title: id,
    bin: z.string(),
    copies: z.union([
      z.int().min(1, "must be at least 1").max(MOST_NEW_COPIES, `must be at most ${MOST_NEW_COPIES}`),
      z.array(id).min(1).max(MOST_NEW_COPIES),
    ]),
  }),
  ({ db, audit, today, latestDay }, { bin, copies, ...input }) => {
    const title = requireById(db, "title", input.title);
    const writer = WRITERS.copies(db, { today, latestDay, source: "staff", newIds: true });
    const barcodes = (typeof copies === "number" ? unusedBarcodes(db, copies) : copies).map((barcode, i) => {
      const row = readCells("copies", { barcode, title_id: title.id, bin });
      const taken = findCopy(db, String(row.barcode));
      if (taken) throw new Refusal(`The barcode ${taken.barcode} is already on a copy of “${taken.titleName}”.`);
      writer.write(row, i + 1);
      return String(row.barcode);
    });
    const span =
      typeof copies === "number" && copies > 2 ? `${barcodes[0]} to ${barcodes.at(-1)}` : barcodes.join(", ");
    audit(`Added ${countOf(barcodes.length, "copy", "copies")} of “${title.name}”: ${span}`);
    return { barcodes };
  },
);

export const copyLabels = operation(
  "work",
  z.object({ barcodes: z.array(id).min(1), sheet: z.enum(PAPER_SIZES).default("a4"), used: usedLabelsInput }),
  async ({ db, path, report }, { barcodes, ...paper }): Promise<NamedFile & { warnings: string[] }> => {
    const copies = reading(db, () =>
      barcodes.map((barcode) => (barcode === DAMAGED_COMMAND ? COMMAND_LABEL : requireCopy(db, barcode))),
    );
    const { drawCopyLabels } = await import("../copy-labels.ts");
    const job = new PrintJob((share) => report({ label: "Laying out the labels", share }));
    const bytes = deliver(drawCopyLabels(copies, paper, job), path);
    return { name: "copy-labels.pdf", bytes, warnings: job.warnings };
  },
);
