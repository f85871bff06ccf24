/** Reads one table file into the catalog. A preview does the same work, and rolls it back. */

import { FIELDS } from "../../../core/catalog/fields.ts";
import { RejectionGrouper } from "../../../core/catalog/rejections.ts";
import { Refusal } from "../../../core/refusal.ts";
import { countOf } from "../../../core/text.ts";
import { requireById } from "../../../db/catalog/names.ts";
import { watchCautions } from "../../../db/floor/cautions.ts";
import { WRITERS } from "../../../db/import/index.ts";
import { ImportJournal } from "../../../db/import/journal.ts";
import { likelyIdHinter, SIMILAR_ID } from "../../../db/import/likely-ids.ts";
import { readMappings, rememberMapping } from "../../../db/import/mappings.ts";
import { emptyQueue } from "../../../db/import/queues.ts";
import { TRUST_ADVICE } from "../../../db/import/remarks.ts";
import type { Days } from "../../../db/rentals/store.ts";
import { type Db, tentatively } from "../../../db/storage/connection.ts";
import { BrokenTable } from "../../formats/table.ts";
import { BadWorkbook } from "../../formats/xlsx/package.ts";
import { type Header, signatureOf } from "./header.ts";
import { findLayout } from "./layout.ts";
import { overwriteWarning } from "./overwriting.ts";
import { rejectedFile } from "./rejected-file.ts";
import { emptyReport, type ImportReport, type ImportRequest, NeedsAnswer } from "./request.ts";
import { rowReader } from "./rows.ts";

const REJECTIONS = { listed: 10_000, inFile: 1_000_000 };
const ROWS_BETWEEN_REPORTS = 2000;

export function importFile(db: Db, days: Days, request: ImportRequest, report: (share: number) => void): ImportReport {
  const { file, kind, customer, map } = request;
  const unknown = Object.keys(map).find((name) => !FIELDS[kind].some((field) => field.name === name));
  if (unknown)
    throw new Refusal(`The fields of ${kind} are ${FIELDS[kind].map((f) => f.name).join(", ")}; not “${unknown}”.`);
  if (customer !== undefined) {
    if (kind !== "queues") throw new Refusal("Only a file of queues can belong to one customer.");
    requireById(db, "customer", customer);
  }
  const result = emptyReport();
  try {
    const remembered = readMappings(db, kind);
    const header = findLayout(request, remembered, result);
    tentatively(
      db,
      () => storeRows(db, days, header, request, result, report),
      () => result.imported,
    );
    if (result.imported && request.hasHeader && Object.keys(map).length > 0) {
      const signature = signatureOf(header.cells);
      rememberMapping(db, kind, signature, { ...remembered.get(signature), ...map });
    }
  } catch (error) {
    if (error instanceof BrokenTable) throw new Refusal(`${file.name}, line ${error.line}: ${error.message}.`);
    if (error instanceof BadWorkbook) throw new Refusal(`${file.name} ${error.message}`);
    if (!(error instanceof NeedsAnswer)) throw error;
    return {
      ...result,
      rows: 0,
      rejected: [],
      rejectedCount: 0,
      question: { about: error.about, message: error.message },
    };
  }
  return result;
}

/** Only the first row of a merged block has its value, so the others would be read as cleared. */
function refuseMergedRows({ table, columnsOf, line }: Header): void {
  const columns = [...columnsOf.values()].flat();
  const block = table.merged?.find(({ column, lines }) => lines[0] > line && columns.includes(column));
  if (block)
    throw new BrokenTable(block.lines[0], `the cells ${block.name} are merged; unmerge them, and fill each row`);
}

function storeRows(
  db: Db,
  { today, latestDay }: Days,
  header: Header,
  request: ImportRequest,
  result: ImportReport,
  report: (share: number) => void,
): void {
  const reasons = new Map<number, string>();
  const mostReasons = request.withRejectedFile ? REJECTIONS.inFile : REJECTIONS.listed;
  const groups = new RejectionGrouper();
  const journal = new ImportJournal(db, request.kind, request.file.name);
  const reject = (line: number, reason: string): void => {
    groups.add(line, reason);
    result.hasSimilarIds ||= reason.includes(SIMILAR_ID);
    if (result.rejectedCount++ < mostReasons) reasons.set(line, reason);
  };
  const writer = WRITERS[request.kind](db, {
    today,
    latestDay,
    journal,
    newIds: request.newIds,
    source: request.trustFile ? "trusted-file" : "file",
  });
  const cautionsSince = watchCautions(db, today);
  const readRow = rowReader(header, request, likelyIdHinter(db));
  const headerText = header.cells.join();
  const lastColumn = header.table.sheet === undefined ? Math.max(...[...header.columnsOf.values()].flat()) : -1;
  const short = { rows: 0, first: 0 };
  let repeatedHeaders = 0;
  header.table.forEachRow((row) => {
    if (row.line <= header.line) return true;
    if (header.line > 0 && row.cells[0] === header.cells[0] && row.cells.join() === headerText) {
      repeatedHeaders++;
      return true;
    }
    if (result.rows++ % ROWS_BETWEEN_REPORTS === 0) report(row.share);
    try {
      const values = readRow(row);
      result.sample ??= values;
      writer.write(values, row.line);
      if (row.cells.length <= lastColumn && short.rows++ === 0) short.first = row.line;
    } catch (error) {
      if (!(error instanceof Refusal) || error instanceof BrokenTable || error instanceof BadWorkbook) throw error;
      reject(row.line, error.message);
      const cells = [...header.columnsOf].map(([field, [column]]) => [field, row.cells[column]]);
      writer.skip?.({ ...Object.fromEntries(cells), ...(request.customer && { customer_id: request.customer }) });
    }
    return true;
  });
  refuseMergedRows(header);

  const { notes, ...counts } = writer.finish(reject);
  Object.assign(result, counts);
  result.notes.push(...notes);
  if (request.customer !== undefined && result.rows === 0) result.removed = emptyQueue(db, request.customer, journal);
  result.canBeTrusted = notes.includes(TRUST_ADVICE);
  if (result.added + result.updated + result.removed > 0) result.notes.push(...cautionsSince());
  if (short.rows > 0) {
    result.notes.push(
      `${countOf(short.rows, "row has", "rows have")} fewer cells than the header, first on line ${short.first}. The missing cells keep their stored values.`,
    );
  }
  if (repeatedHeaders > 0)
    result.notes.push(`The header is repeated on ${countOf(repeatedHeaders, "line")}, and was skipped.`);
  result.rejected = [...reasons]
    .sort(([a], [b]) => a - b)
    .slice(0, REJECTIONS.listed)
    .map(([line, reason]) => ({ line, reason }));
  if (request.withRejectedFile && reasons.size > 0) result.rejectedFile = rejectedFile(header, request, reasons);
  result.imported = !request.dryRun && (request.skipBadRows || result.rejectedCount === 0);
  result.rejectedGroups = groups.list();
  result.changes = journal.shown;
  result.warning = overwriteWarning(request.kind, journal.overwritten);
  if (result.imported && journal.close(result)) result.id = journal.id;
}
