/** Reads one table file into the catalog. A preview is the same work, undone at the end. */
import { Refusal } from "../../core/refusal.ts";
import { type Db, tentatively } from "../../db/connection.ts";
import { WRITERS } from "../../db/import/index.ts";
import { emptyTally, type Row, type Tally } from "../../db/import/writer.ts";
import { requireById } from "../../db/names.ts";
import type { TableKind } from "../../db/warehouse.ts";
import type { NamedFile } from "../operations/operation.ts";
import { BrokenCsv, forEachRow } from "./csv.ts";
import { type DateOrder, orderShownBy, readDate } from "./dates.ts";
import { decodeText } from "./encoding.ts";
import { FIELDS, type Field, meansEmpty } from "./fields.ts";
import { findHeader, type Header, repeatedColumn } from "./header.ts";

const LISTED_REJECTIONS = 10_000;
const ROWS_BETWEEN_REPORTS = 2000;

export interface ImportRequest {
  kind: TableKind;
  file: NamedFile;
  /** From fields to the file's columns, where the guess is wrong. */
  map: Record<string, string>;
  /** The owner of a single queue. */
  customer?: string;
  encoding?: string;
  dateOrder?: DateOrder;
  dryRun: boolean;
  skipBadRows: boolean;
}

export interface ImportReport extends Tally {
  /** False after a dry run, or when bad rows or a question stopped it. */
  imported: boolean;
  rejected: { line: number; reason: string }[];
  rejectedCount: number;
  columns: string[];
  /** The column that each field was read from. */
  mapping: Record<string, string>;
  /** Whether the file does not say how its text is encoded, and is not UTF-8. */
  isEncodingGuessed: boolean;
  /** What the user has to settle before the file can be read. */
  question: { about: "columns" | "date-order" | "encoding"; message: string } | null;
}

class UnclearDates extends Error {}

function emptyReport(): ImportReport {
  return {
    ...emptyTally(),
    imported: false,
    rejected: [],
    rejectedCount: 0,
    columns: [],
    mapping: {},
    isEncodingGuessed: false,
    question: null,
  };
}

export function importFile(db: Db, request: ImportRequest, report: (share: number) => void): ImportReport {
  const { file, kind, customer, map } = request;
  const unknown = Object.keys(map).find((name) => !FIELDS[kind].some((field) => field.name === name));
  if (unknown)
    throw new Refusal(`The fields of ${kind} are ${FIELDS[kind].map((f) => f.name).join(", ")}; not “${unknown}”.`);
  if (customer !== undefined) {
    if (kind !== "queues") throw new Refusal("Only a file of queues can belong to one customer.");
    requireById(db, "customer", customer);
  }
  const { utf8, guessedEncoding, doubt } = decodeText(file.bytes, request.encoding);
  if (utf8.subarray(0, 1000).includes(0)) {
    throw new Refusal(`${file.name} is not a text file. If it is a spreadsheet, save it as CSV and import that.`);
  }
  if (doubt) {
    const message = `${file.name}, line ${doubt.line}: ${doubt.cause}. Save it as UTF-8, or name its encoding.`;
    return { ...emptyReport(), isEncodingGuessed: true, question: { about: "encoding", message } };
  }
  try {
    const result = tentatively(
      db,
      () => readTable(db, request, utf8, report),
      ({ imported }) => imported,
    );
    if (guessedEncoding)
      result.notes.push(`The file is not UTF-8, and was read as ${guessedEncoding}. Check a name with an accent.`);
    return { ...result, isEncodingGuessed: guessedEncoding !== undefined };
  } catch (error) {
    throw error instanceof BrokenCsv ? new Refusal(`${file.name}, line ${error.line}: ${error.message}.`) : error;
  }
}

function readTable(db: Db, request: ImportRequest, text: Buffer, report: (share: number) => void): ImportReport {
  const { file, kind, map } = request;
  const header = findHeader(text, FIELDS[kind], map);
  if (!header) throw new Refusal(`${file.name} is empty.`);
  const result: ImportReport = {
    ...emptyReport(),
    columns: header.cells.filter(Boolean),
    mapping: Object.fromEntries(
      [...header.columnsOf].map(([field, columns]) => [
        field,
        columns.map((column) => header.cells[column]).join(" + "),
      ]),
    ),
  };
  const fault = headerFault(header, request);
  if (fault)
    return { ...result, question: { about: "columns", message: `${file.name}, line ${header.line}: ${fault}` } };

  const reject = (line: number, reason: string): void => {
    if (result.rejectedCount++ < LISTED_REJECTIONS) result.rejected.push({ line, reason });
  };
  const writer = WRITERS[kind](db);
  const readRow = rowReader(header, request, text);
  let rows = 0;
  forEachRow(text, header.delimiter, ({ cells, line, share }) => {
    if (rows++ % ROWS_BETWEEN_REPORTS === 0) report(share);
    try {
      if (line > header.line) writer.write(readRow(cells), line);
    } catch (error) {
      if (error instanceof Refusal) reject(line, error.message);
      else if (error instanceof UnclearDates)
        result.question = { about: "date-order", message: `${file.name}, line ${line}: ${error.message}` };
      else throw error;
    }
    return result.question === null;
  });
  if (result.question) return result;
  Object.assign(result, writer.finish(reject));
  result.rejected.sort((a, b) => a.line - b.line);
  result.imported = !request.dryRun && (request.skipBadRows || result.rejectedCount === 0);
  return result;
}

function headerFault(header: Header, { kind, map, customer }: ImportRequest): string | undefined {
  const has = `Its columns are ${header.cells.filter(Boolean).slice(0, 30).join(", ")}.`;
  const absent = Object.entries(map).find(([field, column]) => column !== "" && !header.columnsOf.has(field));
  if (absent) return `there is no column “${absent[1]}”. ${has}`;
  const missing = FIELDS[kind]
    .filter(
      ({ name, required }) =>
        required && !header.columnsOf.has(name) && (name !== "customer_id" || customer === undefined),
    )
    .map(({ name }) => name);
  if (missing.length > 0) return `no column was found for ${missing.join(" or ")}. ${has}`;
  const repeated = repeatedColumn(header);
  return repeated && `there are two columns called “${repeated}”. Rename or remove one.`;
}

function rowReader(
  header: Header,
  { kind, customer, dateOrder }: ImportRequest,
  text: Buffer,
): (cells: string[]) => Row {
  const fields = FIELDS[kind].flatMap((field) => {
    const columns = header.columnsOf.get(field.name);
    return columns ? { field, columns } : [];
  });
  const dateColumns = fields.filter(({ field }) => field.read === readDate).flatMap(({ columns }) => columns);
  let order = dateOrder;

  function readCell(field: Field, cell: string): Row[string] {
    if (meansEmpty(cell, field)) {
      if (field.ifEmpty === undefined) throw new Refusal(`${field.name} is empty`);
      return field.ifEmpty;
    }
    try {
      return field.read(cell, () => {
        order ??= findDateOrder(text, header, dateColumns);
        if (!order)
          throw new UnclearDates(
            `“${cell}” could have the day or the month first, and no date in the file tells which.`,
          );
        return order;
      });
    } catch (error) {
      throw error instanceof Refusal
        ? new Refusal(`${field.name} “${cell.slice(0, 60).replace(/\p{Cc}/gu, " ")}” ${error.message}`)
        : error;
    }
  }

  return (cells) => {
    if (cells.findLastIndex(Boolean) >= header.cells.length) {
      throw new Refusal(
        `it has ${cells.length} cells, but the header has ${header.cells.length}; a cell may need quotes`,
      );
    }
    const row: Row = {};
    for (const { field, columns } of fields) {
      row[field.name] = readCell(
        field,
        columns
          .map((column) => cells[column] ?? "")
          .join(" ")
          .trim(),
      );
    }
    if (customer === undefined) return row;
    if ((row.customer_id ?? customer) !== customer)
      throw new Refusal(`it is for customer ${row.customer_id}, not ${customer}`);
    return { ...row, customer_id: customer };
  };
}

/** The order shown by the first date in the file that can be read in only one. */
function findDateOrder(text: Buffer, header: Header, columns: number[]): DateOrder | undefined {
  let order: DateOrder | undefined;
  forEachRow(text, header.delimiter, ({ cells }) => {
    for (const column of columns) order ??= orderShownBy(cells[column] ?? "");
    return order === undefined;
  });
  return order;
}
