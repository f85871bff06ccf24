/** Some files, such as the Netflix Prize's titles, never quote their last column, although it has commas. */
import type { Field } from "../../../core/catalog/fields.ts";
import type { Table, TableRow } from "../../formats/table.ts";
import type { Columns } from "./addresses.ts";

interface Layout extends Pick<TableRow, "cells" | "line"> {
  table: Table;
  columnsOf: Columns;
}

/** Whether the comma before this piece reads as part of a text, as in "Good, The" or "20,000 Leagues". */
function continuesText(pieces: string[], at: number): boolean {
  // A file that puts a space after every comma tells nothing by it.
  if (pieces[1].startsWith(" ")) return false;
  return /^ +\S/.test(pieces[at]) || (/\d$/.test(pieces[at - 1]) && /^\d00\b|^\d{3} \S/.test(pieces[at]));
}

/** A spreadsheet that has saved such a file pads every row to the widest. */
const filledWidth = ({ cells }: Pick<TableRow, "cells">): number => cells.findLastIndex(Boolean) + 1;

/** The row's filled cells, less those at its end that only continue a text. */
function ownWidth({ delimiter }: Table, row: TableRow): number {
  const pieces = delimiter === "," ? row.untrimmed?.() : undefined;
  let width = filledWidth(row);
  while (pieces?.length === row.cells.length && width > 2 && continuesText(pieces, width - 1)) width--;
  return width;
}

/** How many columns a file with no header has. */
export function widthLessText(table: Table, rows: TableRow[]): number {
  const hasText = rows.some((row) => ownWidth(table, row) < filledWidth(row));
  return Math.max(...rows.map((row) => (hasText ? ownWidth(table, row) : row.cells.length)));
}

/** The columns that could hold a comma: those of text, and those that are not read. */
export function textColumns({ cells, columnsOf }: Layout, fields: Field[]): number[] {
  const strict = fields.flatMap(({ name, type }) => (type.isFreeText ? [] : (columnsOf.get(name) ?? [])));
  return [...cells.slice(0, filledWidth({ cells })).keys()].filter((column) => !strict.includes(column));
}

/** Returns a function that joins a row's surplus cells to its last column, if no other column could have had them. */
export function commaJoiner(header: Layout, fields: Field[]): (row: TableRow) => TableRow {
  const { table, line } = header;
  const last = filledWidth(header) - 1;
  if (table.delimiter !== "," || last < 1 || textColumns(header, fields).join() !== String(last)) return (row) => row;
  const hasSurplus = (row: TableRow): boolean => filledWidth(row) > last + 1;
  const isText = (row: TableRow): boolean => ownWidth(table, row) <= last + 1;

  // A bare comma, as in "Heat,1995", could as well start a column with no name. The other rows tell which.
  let isHabit: boolean | undefined;
  function findHabit(): boolean {
    let lead = 0;
    table.forEachRow((row) => {
      if (row.line > line && hasSurplus(row)) lead += isText(row) ? 1 : -1;
      return true;
    });
    return lead > 0;
  }
  return (row) => {
    const pieces = hasSurplus(row) && row.untrimmed?.();
    if (!pieces) return row;
    if (!isText(row)) isHabit ??= findHabit();
    return isText(row) || isHabit
      ? { ...row, cells: [...row.cells.slice(0, last), pieces.slice(last, filledWidth(row)).join().trim()] }
      : row;
  };
}
