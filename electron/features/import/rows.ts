/** Converts the cells of a row to the values of its fields. */

import type { Value } from "../../../core/catalog/field-types.ts";
import type { Row } from "../../../core/catalog/fields.ts";
import { FIELDS, type Field } from "../../../core/catalog/fields.ts";
import {
  isNull,
  isSpreadsheetError,
  meansEmpty,
  readFilledCell,
  readsText,
  visibleText,
} from "../../../core/catalog/read-cell.ts";
import { type DateOrder, type DateOrderSource, orderShownBy } from "../../../core/catalog/read-date.ts";
import { Refusal } from "../../../core/refusal.ts";
import type { TableRow } from "../../formats/table.ts";
import { type Columns, filledAddress } from "./addresses.ts";
import { type Header, usualWidth } from "./header.ts";
import { type ImportRequest, NeedsAnswer } from "./request.ts";
import { thousandsSettler } from "./thousands.ts";
import { textColumns } from "./unquoted-commas.ts";

export interface StoredIds {
  has(field: string, id: string): boolean;
  /** May point to the stored id that a damaged one once was. */
  hintFor(field: string, id: string): string;
}

const NAMED_COLUMNS = 4;

/** Returns the date orders that the file's dates imply, in order of first appearance. */
function ordersShown({ table, line: headerLine }: Header, columns: number[]): DateOrder[] {
  const orders = new Set<DateOrder | undefined>([undefined]);
  table.forEachRow(({ cells, line }) => {
    if (line > headerLine) for (const column of columns) orders.add(orderShownBy(cells[column] ?? ""));
    return orders.size < 3;
  });
  return [...orders].filter((order) => order !== undefined);
}

function cellOf({ cells, shown }: TableRow, field: Field, columns: number[]): string {
  const at = (column: number): string =>
    visibleText((readsText(field) && shown?.[column]?.()) || (cells[column] ?? ""));
  if (columns.length === 1) return at(columns[0]);
  const parts = columns.map(at).filter((part) => part !== "" && !isNull(part));
  return parts.find(isSpreadsheetError) ?? parts.join(" ");
}

function describeSurplus(header: Header, fields: Field[], { cells }: TableRow): string {
  const suspects = textColumns(header, fields).map((column) => header.cells[column] || "a column with no name");
  const where = suspects.length > 0 && suspects.length <= NAMED_COLUMNS ? suspects.join(" or ") : "a cell";
  const mark = header.table.delimiter === "," ? "comma" : "delimiter";
  return `it has ${cells.length} cells, but the header has ${header.cells.length}; if ${where} has a ${mark} in it, it needs quotes`;
}

export function rowReader(
  header: Header,
  { kind, customer, dateOrder, file }: ImportRequest,
  stored: StoredIds,
): (row: TableRow) => Row {
  const fields = FIELDS[kind].flatMap((field) => {
    const columns = header.columnsOf.get(field.name);
    return columns ? { field, columns } : [];
  });
  const dateColumns = fields.filter(({ field }) => field.type.input === "date").flatMap(({ columns }) => columns);
  let shown: DateOrder[] | undefined;
  let line = 0;
  const isText = header.table.sheet === undefined;
  const width = isText ? usualWidth(header) : Infinity;

  const orderOf: DateOrderSource = (cell, hasShortYear) => {
    if (dateOrder) return dateOrder;
    const ask = (cause: string): NeedsAnswer =>
      new NeedsAnswer("date-order", `${file.name}, line ${line}: “${cell}” ${cause}.`);
    shown ??= ordersShown(header, dateColumns);
    // 24/05/26 could as well have the year first.
    if (hasShortYear && shown.join() !== "month-first")
      throw ask("has no four-digit year, so its order cannot be told");
    if (shown.length === 1 || (shown.length > 0 && orderShownBy(cell))) return shown[0];
    throw ask(
      `could have the day or the month first, and ${shown.length === 0 ? "no date in the file tells which" : "the file has dates in both orders"}`,
    );
  };

  const settleThousands = thousandsSettler(header);
  /** Shopify puts an apostrophe before an id. One that was stored with it keeps it. */
  const withoutApostrophe = ({ name }: Field, cell: string): string =>
    cell.startsWith("'") && /(_id|^barcode)$/.test(name) && !stored.has(name, cell)
      ? cell.replace(/^'+(?=\d+$)/, "")
      : cell;

  function readCell(field: Field, cell: string): Value {
    if (meansEmpty(cell, field)) {
      if (field.ifEmpty === undefined) throw new Refusal(`${field.name} is empty`);
      return field.ifEmpty;
    }
    try {
      return readFilledCell(field, settleThousands(field, withoutApostrophe(field, cell)), orderOf);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(error.message + stored.hintFor(field.name, cell)) : error;
    }
  }

  const hasAlternatives = header.addresses.length + header.spareColumnsOf.size > 0;
  /** Where this row has its address and its spare values. The address that it has may lack a part. */
  function alternativesIn({ cells }: TableRow): Columns {
    const cellAt = (column: number): string => (isNull(cells[column] ?? "") ? "" : (cells[column] ?? ""));
    const columnsOf: Columns = new Map();
    for (const [name, spares] of header.spareColumnsOf) {
      const filled = [header.columnsOf.get(name), ...spares].find((columns) => columns?.some(cellAt));
      if (filled) columnsOf.set(name, filled);
    }
    if (header.addresses.length === 0) return columnsOf;
    const address = filledAddress(header.addresses, cellAt);
    for (const other of header.addresses) for (const name of other.keys()) columnsOf.set(name, address.get(name) ?? []);
    return columnsOf;
  }

  return (tableRow) => {
    const { cells } = tableRow;
    line = tableRow.line;
    // In a sheet, a cell beyond the header is only a column with no name. In a text file it has shifted the others.
    if (isText && (cells.length > width || cells.findLastIndex(Boolean) >= header.cells.length))
      throw new Refusal(describeSurplus(header, FIELDS[kind], tableRow));
    const row: Row = {};
    const alternatives = hasAlternatives ? alternativesIn(tableRow) : undefined;
    for (const { field, columns: usual } of fields) {
      const columns = alternatives?.get(field.name) ?? usual;
      // A cell that is missing from a short row does not clear the stored value.
      const isLacking = isText && columns[0] >= cells.length && field.ifEmpty !== undefined;
      if (!isLacking) row[field.name] = readCell(field, cellOf(tableRow, field, columns));
    }
    if (customer === undefined) return row;
    if ((row.customer_id ?? customer) !== customer)
      throw new Refusal(`it is for customer ${row.customer_id}, not ${customer}`);
    return { ...row, customer_id: customer };
  };
}
