/** Detects a file's format, sheet, header and columns, and adds what it finds to the report. */

import { FIELDS, LIST_FIELDS } from "../../../core/catalog/fields.ts";
import { LIMITS, refuseIfLarger } from "../../../core/limits.ts";
import { Refusal } from "../../../core/refusal.ts";
import { countOf } from "../../../core/text.ts";
import { readingsOf } from "../../formats/csv/read.ts";
import { decodeText } from "../../formats/encoding.ts";
import type { Table } from "../../formats/table.ts";
import { sheetsOf } from "../../formats/xlsx/read.ts";
import {
  findHeaders,
  type Header,
  type Mapping,
  numberedHeader,
  repeatedColumn,
  signatureOf,
  unreadColumns,
} from "./header.ts";
import { type ImportReport, type ImportRequest, NeedsAnswer } from "./request.ts";

const ZIP = "504b0304";
const OLD_OFFICE = "d0cf11e0";
/** Any one of these can stand in for a queue's title_id. */
const NAMING_FIELDS = ["title", "imdb_id", "tmdb_id"];

const listed = (columns: string[]): string =>
  columns
    .slice(0, 30)
    .map((name) => name.slice(0, 40))
    .join(", ");

function openTables({ file, encoding, sheet }: ImportRequest, result: ImportReport): Table[] {
  refuseIfLarger(file.name, file.bytes.length, LIMITS.fileBytes);
  const start = Buffer.from(file.bytes.subarray(0, 4)).toString("hex");
  if (start === OLD_OFFICE)
    throw new Refusal(`${file.name} is an old or a password-protected Excel file. Save it as plain XLSX or CSV.`);
  if (start === ZIP) {
    const sheets = sheetsOf(file.bytes);
    result.sheets = sheets.map((table) => table.sheet ?? "");
    if (sheet !== undefined && !result.sheets.includes(sheet)) {
      throw new NeedsAnswer(
        "sheet",
        `${file.name} has no sheet “${sheet}”. Its sheets are ${result.sheets.join(", ")}.`,
      );
    }
    return sheets.filter((table) => sheet === undefined || table.sheet === sheet);
  }
  const { utf8, guessedEncoding, doubt } = decodeText(file.bytes, encoding);
  if (utf8.subarray(0, 1000).includes(0))
    throw new Refusal(`${file.name} is neither a text file nor an Excel workbook.`);
  result.isEncodingGuessed = guessedEncoding !== undefined;
  if (doubt)
    throw new NeedsAnswer(
      "encoding",
      `${file.name}, line ${doubt.line}: ${doubt.cause}. Save it as UTF-8, or name its encoding.`,
    );
  if (guessedEncoding)
    result.notes.push(`The file is not UTF-8, and was read as ${guessedEncoding}. Check a name with an accent.`);
  return readingsOf(utf8);
}

function missingFields({ columnsOf }: Header, { kind, customer }: ImportRequest): string[] {
  const isSupplied = (name: string): boolean =>
    columnsOf.has(name) ||
    (kind === "queues" &&
      (name === "customer_id" ? customer !== undefined : NAMING_FIELDS.some((own) => columnsOf.has(own))));
  return FIELDS[kind].filter(({ name, required }) => required && !isSupplied(name)).map(({ name }) => name);
}

/** Of several sheets that have the required columns, only one that is named for the kind is taken without asking. */
function chooseHeader(headers: Header[], request: ImportRequest): Header | undefined {
  const { kind, file } = request;
  const best = headers.filter(
    (header) => header.table.sheet !== undefined && missingFields(header, request).length === 0,
  );
  if (best.length < 2) return best[0] ?? headers[0];
  const named = best.find(({ table }) => table.sheet?.toLowerCase() === kind);
  if (named) return named;
  throw new NeedsAnswer(
    "sheet",
    `${file.name}: the ${kind} could be on any of the sheets ${best.map(({ table }) => table.sheet).join(", ")}.`,
  );
}

/** Stripe's export has a column Plan with its own price ids. It counts only if the warehouse's plans go by those. */
function hasStripesPlans({ table, cells, columnsOf, line }: Header, isPlan: (id: string) => boolean): boolean {
  const [column] = columnsOf.get("plan_id") ?? [];
  if (cells[column] !== "Plan" || !cells.includes("Created (UTC)")) return false;
  let isOurs = false;
  table.forEachRow((row) => {
    isOurs = row.line > line && isPlan(row.cells[column] ?? "");
    return !isOurs;
  });
  return !isOurs;
}

/** `remembered` holds the mappings of earlier imports, by the signature of their columns. */
export function findLayout(
  request: ImportRequest,
  remembered: Map<string, Mapping>,
  isPlan: (id: string) => boolean,
  result: ImportReport,
): Header {
  const { file, kind, map, hasHeader, customer } = request;
  const tables = openTables(request, result);
  const chosenFor = (cells: string[]): Mapping => ({ ...remembered.get(signatureOf(cells)), ...map });
  const fields = FIELDS[kind].filter(({ name }) => hasHeader || name !== "customer_id" || customer === undefined);
  if (!hasHeader && tables.length > 1 && tables[0].sheet !== undefined)
    throw new NeedsAnswer("sheet", `${file.name} has several sheets.`);
  const header = hasHeader
    ? chooseHeader(findHeaders(tables, fields, chosenFor), request)
    : numberedHeader(tables, fields, map);
  if (!header) throw new Refusal(`${file.name} is empty.`);

  const { cells, columnsOf, rowsAbove, table } = header;
  if (kind === "queues" && columnsOf.has("title_id")) for (const name of LIST_FIELDS) columnsOf.delete(name);
  if (!Object.hasOwn(chosenFor(cells), "plan_id") && hasStripesPlans(header, isPlan)) columnsOf.delete("plan_id");
  result.sheet = table.sheet;
  result.columns = cells.filter(Boolean);
  result.mapping = Object.fromEntries(
    [...columnsOf].map(([field, columns]) => [field, columns.map((column) => cells[column]).join(" + ")]),
  );
  requireColumns(header, request);
  if (result.sheets.length > 1) result.notes.push(`The sheet “${table.sheet}” was read.`);
  if (rowsAbove > 0)
    result.notes.push(
      `The header is on line ${header.line}. Above it, ${countOf(rowsAbove, "row was", "rows were")} skipped.`,
    );
  if (hasHeader && remembered.has(signatureOf(cells)))
    result.notes.push("The columns were chosen as they were for the last file like this one.");
  if (header.addresses.length > 0) {
    const streets = header.addresses.flatMap((columns) => columns.get("address1") ?? []).map((column) => cells[column]);
    result.notes.push(
      `Each customer gets the first address that is filled in, of those with ${streets.join(" and ")}.`,
    );
  }
  const unread = unreadColumns(header);
  if (unread.length > 0) result.notes.push(`Columns that are not read: ${listed(unread)}.`);
  return header;
}

function requireColumns(header: Header, request: ImportRequest): void {
  const { kind, map, file } = request;
  const { cells, columnsOf, line } = header;
  const place = `${file.name}, line ${Math.max(1, line)}`;
  const has = `Its columns are ${listed(cells.filter(Boolean))}.`;
  const absent = Object.entries(map).find(
    ([field, column]) =>
      column !== "" &&
      !columnsOf.has(field) &&
      !(kind === "queues" && columnsOf.has("title_id") && LIST_FIELDS.includes(field)),
  );
  if (absent) throw new NeedsAnswer("columns", `${place}: there is no column “${absent[1]}”. ${has}`);
  const missing = missingFields(header, request);
  if (missing.length > 0) {
    const about =
      columnsOf.size === 0 ? "header" : kind === "queues" && missing.join() === "customer_id" ? "customer" : "columns";
    const doubt = about === "header" ? " It may have no header." : "";
    throw new NeedsAnswer(about, `${place}: no column was found for ${missing.join(" or ")}. ${has}${doubt}`);
  }
  const repeated = repeatedColumn(header);
  if (repeated)
    throw new NeedsAnswer("columns", `${place}: there are two columns called “${repeated}”. Rename or remove one.`);
}
