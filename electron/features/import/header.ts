import type { Field } from "../../../core/catalog/fields.ts";
import { BrokenTable, type Table, type TableRow } from "../../formats/table.ts";
import { type Columns, findAddresses } from "./addresses.ts";
import { widthLessText } from "./unquoted-commas.ts";

/** Rows above the header, such as a report's title or Excel's sep= line, are skipped. */
const ROWS_SEARCHED = 20;

/** From fields to the names of columns. An empty name leaves the field out. */
export type Mapping = Record<string, string>;

export interface Header extends Pick<TableRow, "cells" | "line"> {
  table: Table;
  /** The columns that each field is read from. A name may come from two. */
  columnsOf: Columns;
  /** The columns that stand in for a field's own where that is empty, in order of preference. */
  spareColumnsOf: Map<string, number[][]>;
  /** If the file has several addresses: the columns of each, the preferred one first. */
  addresses: Columns[];
  /** The number of rows above the header that are not blank. */
  rowsAbove: number;
}

const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** The columns that a file of bad rows has before the original ones. */
export const MEND_COLUMNS = ["line", "problem"];

const isOwnColumn = (cell: string, column: number): boolean => plain(cell) !== "" && cell !== MEND_COLUMNS[column];

/** Files with the same columns have the same signature. */
export const signatureOf = (cells: string[]): string => cells.filter(isOwnColumn).map(plain).join();

export function unreadColumns({ cells, columnsOf, spareColumnsOf, addresses }: Header): string[] {
  const read = new Set([columnsOf, spareColumnsOf, ...addresses].flatMap((columns) => [...columns.values()].flat(2)));
  return cells.filter((cell, column) => isOwnColumn(cell, column) && !read.has(column));
}

/** The cells that a row of a text file may have: the header's, or more if the first rows all end in a delimiter. */
export function usualWidth({ table, cells, line }: Header): number {
  const widths: number[] = [];
  table.forEachRow((row) => row.line <= line || widths.push(row.cells.length) < ROWS_SEARCHED);
  return Math.max(cells.length, Math.min(...widths));
}

type Matched = Pick<Header, "columnsOf" | "spareColumnsOf" | "addresses">;

/** `chosen` wins over any guess. */
function matchColumns(cells: string[], fields: Field[], chosen: Mapping): Matched {
  const names = cells.map(plain);
  const columnsOf: Columns = new Map();
  const spareColumnsOf: Header["spareColumnsOf"] = new Map();
  const find = (name: string): number =>
    cells.includes(name) || !plain(name) ? cells.indexOf(name) : names.indexOf(plain(name));
  for (const [field, name] of Object.entries(chosen)) {
    const columns = find(name) >= 0 ? [find(name)] : name.split("+").map(find);
    if (name !== "" && !columns.includes(-1)) columnsOf.set(field, columns);
  }
  const isFree = (column: number): boolean => column >= 0 && ![...columnsOf.values()].flat().includes(column);
  const firstFree = (others: string[] = []): number[] | undefined =>
    others.map((other) => other.split("+").map((part) => names.indexOf(plain(part)))).find((own) => own.every(isFree));

  const hasAddress = fields.some(({ name }) => name === "address1");
  let addresses = hasAddress ? findAddresses((name) => names.indexOf(plain(name))) : [];
  // A street that is chosen, or that has the field's own name, says which address is meant.
  const street = columnsOf.get("address1")?.[0] ?? cells.indexOf("address1");
  if (street >= 0) addresses = addresses.filter((columns) => columns.get("address1")?.[0] === street);
  for (const field of Object.keys(chosen)) for (const columns of addresses) columns.delete(field);
  for (const field of new Set(addresses.flatMap((columns) => [...columns.keys()]))) {
    const columns = addresses.find((own) => own.has(field))?.get(field) ?? [];
    if (columns.every(isFree)) columnsOf.set(field, columns);
  }

  const guessed = fields.filter(({ name }) => !Object.hasOwn(chosen, name));
  // Exact names go first, so that a looser one cannot take another field's column.
  for (const exact of [true, false]) {
    for (const { name, otherNames, spareNames = [] } of guessed) {
      const found = columnsOf.get(name) ?? firstFree(exact ? [name] : [...(otherNames ?? []), ...spareNames]);
      if (found) columnsOf.set(name, found);
    }
  }
  for (const { name, spareNames = [] } of guessed) {
    const found = spareNames.map((spare) => firstFree([spare])).filter((columns) => columns !== undefined);
    if (found.length > 0) spareColumnsOf.set(name, found);
  }
  return { columnsOf, spareColumnsOf, addresses: addresses.length > 1 ? addresses : [] };
}

/** A delimiter or sheet that cannot be parsed is ignored, unless none can be parsed. */
function firstRows(tables: Table[]): Map<Table, TableRow[]> {
  let broken: BrokenTable | undefined;
  const found = tables.map((table): [Table, TableRow[]] => {
    const rows: TableRow[] = [];
    try {
      table.forEachRow((row) => rows.push(row) < ROWS_SEARCHED);
    } catch (error) {
      if (!(error instanceof BrokenTable)) throw error;
      broken ??= error;
    }
    return [table, rows];
  });
  if (broken && found.every(([, rows]) => rows.length === 0)) throw broken;
  return new Map(found);
}

/** For each way to read the file, the early row that names the most fields, or else the widest. The best come first. */
export function findHeaders(tables: Table[], fields: Field[], chosenFor: (cells: string[]) => Mapping): Header[] {
  const bestFirst = (a: Header, b: Header): number =>
    b.columnsOf.size - a.columnsOf.size || (a.columnsOf.size === 0 ? b.cells.length - a.cells.length : 0);
  return [...firstRows(tables)]
    .flatMap(([table, rows]) =>
      rows
        .map(({ cells, line }, rowsAbove) => ({
          table,
          cells,
          line,
          rowsAbove,
          ...matchColumns(cells, fields, chosenFor(cells)),
        }))
        .sort(bestFirst)
        .slice(0, 1),
    )
    .sort(bestFirst);
}

/** Some catalogs have the year before the title. */
function usualOrder(fields: Field[], rows: TableRow[]): Field[] {
  const holdsYears = (column: number): boolean =>
    rows.every(({ cells }) => /^(\d{4}|NULL|)$/.test(cells[column] ?? ""));
  const [id, title, year, ...rest] = fields;
  return year?.name === "year" && holdsYears(1) && !holdsYears(2) ? [id, year, title, ...rest] : fields;
}

/** Makes a header for a file with none. Its columns are called 1, 2, 3, …, and hold the fields in their usual order. */
export function numberedHeader(tables: Table[], fields: Field[], chosen: Mapping): Header | undefined {
  const narrowest = (rows: TableRow[]): number =>
    rows.length === 0 ? 0 : Math.min(...rows.map((row) => row.cells.length));
  // A comma in every title splits as evenly as the real delimiter, but leaves that one inside the first cell.
  const isClean = (rows: TableRow[]): number =>
    Number(narrowest(rows) > 1 && !rows.some(({ cells }) => /[;|\t]/.test(cells[0])));
  const bestFirst = (a: TableRow[], b: TableRow[]): number => isClean(b) - isClean(a) || narrowest(b) - narrowest(a);
  const [table, rows = []] = [...firstRows(tables)].sort(([, a], [, b]) => bestFirst(a, b))[0] ?? [];
  if (rows.length === 0) return undefined;
  const width = widthLessText(table, rows);
  const cells = Array.from({ length: width }, (_, i) => String(i + 1));
  const usual = usualOrder(fields, rows)
    .slice(0, cells.length)
    .map(({ name }, i) => [name, cells[i]])
    .filter(([, column]) => !Object.values(chosen).includes(column));
  return {
    table,
    cells,
    line: 0,
    rowsAbove: 0,
    ...matchColumns(cells, fields, { ...Object.fromEntries(usual), ...chosen }),
  };
}

/** The name of a column that a field is read from, and that the header has twice. */
export function repeatedColumn({ cells, columnsOf }: Header): string | undefined {
  const used = [...columnsOf.values()].flat().map((column) => cells[column]);
  return used.find((name) => cells.filter((cell) => plain(cell) === plain(name)).length > 1);
}
