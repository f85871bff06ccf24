/** Reads one table file into the catalog. A preview does the same work, and rolls it back. */

import { FIELDS, type Row } from "../../../core/catalog/fields.ts";
import { RejectionGrouper } from "../../../core/catalog/rejections.ts";
import { Refusal } from "../../../core/refusal.ts";
import { countOf } from "../../../core/text.ts";
import { requireById } from "../../../db/catalog/names.ts";
import { watchCautions } from "../../../db/floor/cautions.ts";
import { WRITERS } from "../../../db/import/index.ts";
import { ImportJournal } from "../../../db/import/journal.ts";
import { isStoredId, likelyIdHinter, SIMILAR_ID } from "../../../db/import/likely-ids.ts";
import { readMappings, rememberMapping } from "../../../db/import/mappings.ts";
import { emptyQueue } from "../../../db/import/queues.ts";
import { TRUST_ADVICE } from "../../../db/import/remarks.ts";
import type { Days } from "../../../db/rentals/store.ts";
import { type Db, tentatively } from "../../../db/storage/connection.ts";
import { BrokenTable, type TableRow } from "../../formats/table.ts";
import { BadWorkbook } from "../../formats/xlsx/package.ts";
import { type Header, signatureOf } from "./header.ts";
import { findLayout } from "./layout.ts";
import { overwriteWarning } from "./overwriting.ts";
import { rejectedFile } from "./rejected-file.ts";
import { emptyReport, type ImportReport, type ImportRequest, NeedsAnswer } from "./request.ts";
import { RowNotes } from "./row-notes.ts";
import { rowReader, type StoredIds } from "./rows.ts";
import { commaJoiner } from "./unquoted-commas.ts";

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
  for (const id of Object.values(request.choices)) if (id !== null) requireById(db, "title", id);
  const result = emptyReport();
  try {
    const remembered = readMappings(db, kind);
    const stored: StoredIds = { has: (field, id) => isStoredId(db, field, id), hintFor: likelyIdHinter(db) };
    const header = findLayout(request, remembered, (plan) => stored.has("plan_id", plan), result);
    tentatively(
      db,
      () => storeRows(db, days, header, rowReader(header, request, stored), request, result, report),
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
  readRow: (row: TableRow) => Row,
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
    choices: request.choices,
    skipUnstocked: request.skipUnstocked,
    source: request.trustFile ? "trusted-file" : "file",
  });
  const cautionsSince = watchCautions(db, today);
  const joinCommas = commaJoiner(header, FIELDS[request.kind]);
  const headerText = header.cells.join();
  const rowNotes = new RowNotes(header, request.kind);
  let repeatedHeaders = 0;
  header.table.forEachRow((asSplit) => {
    if (asSplit.line <= header.line) return true;
    const row = joinCommas(asSplit);
    if (header.line > 0 && row.cells[0] === header.cells[0] && row.cells.join() === headerText) {
      repeatedHeaders++;
      return true;
    }
    if (result.rows++ % ROWS_BETWEEN_REPORTS === 0) report(row.share);
    try {
      const values = readRow(row);
      result.sample ??= values;
      writer.write(values, row.line);
      rowNotes.add(row, values, row !== asSplit);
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
  if (request.customer !== undefined && result.rows === 0)
    Object.assign(result, emptyQueue(db, request.customer, journal));
  const stray = Object.keys(request.choices).find((line) => !result.films.some((film) => film.line === Number(line)));
  if (stray) throw new Refusal(`${request.file.name} has no film on line ${stray} to choose a title for.`);
  result.canBeTrusted = notes.includes(TRUST_ADVICE);
  if (result.added + result.updated + result.removed > 0) result.notes.push(...cautionsSince());
  result.notes.push(...rowNotes.list());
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
