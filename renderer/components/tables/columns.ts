/** What a table's column is, and how rows are searched, sorted and exported by their columns. */
import type { ReactNode } from "react";
import type { Value } from "../../../core/catalog/field-types.ts";
import { sortedBy } from "../../../core/lists/order.ts";
import { isExactly, isFound } from "../../../core/lists/search.ts";
import type { Sort } from "../../hooks/pages.ts";
import { useViewText } from "../../hooks/useView.ts";

export interface Column<Row> {
  /** Where the host sorts the list, this is its name for the order. */
  id: string;
  header: string;
  /** What is sorted, searched and exported. A column of buttons has none. */
  value?: (row: Row) => Value;
  /** By default, the value. */
  cell?: (row: Row) => ReactNode;
  /** Where the value's own order would be wrong. */
  order?: (row: Row) => Value;
  /** What else the cell shows, by the header that it gets in an export. */
  extras?: Record<string, (row: Row) => Value>;
  /** A definition, which stands under the table. */
  meaning?: string;
  /** The header's tooltip. */
  hint?: string;
  width?: string;
  isNumber?: boolean;
  /** The first press sorts it downwards, as it does a number. */
  isTime?: boolean;
  isUnsorted?: boolean;
}

export const isSortable = <Row>({ value, isUnsorted }: Column<Row>): boolean => value !== undefined && !isUnsorted;

function readersOf<Row>(columns: Column<Row>[]): [string, (row: Row) => Value][] {
  return columns.flatMap(({ header, value, extras }) => (value ? Object.entries({ [header]: value, ...extras }) : []));
}

/** The headers, and then the rows. */
export function asCells<Row>(rows: Row[], columns: Column<Row>[]): Value[][] {
  const readers = readersOf(columns);
  return [readers.map(([header]) => header), ...rows.map((row) => readers.map(([, read]) => read(row)))];
}

/** The rows that the search finds, in the chosen order. A row with a cell that is exactly the search comes first. */
export function arrange<Row>(rows: Row[], columns: Column<Row>[], search: string, sort: Sort | undefined): Row[] {
  const column = columns.find(({ id }) => id === sort?.id);
  const read = column?.order ?? column?.value;
  const sorted = sort && read ? sortedBy(rows, read, sort.desc) : rows;
  if (!search) return sorted;
  const readers = readersOf(columns);
  const textsOf = (row: Row): string[] =>
    readers.map(([, own]) => own(row)).filter((value) => typeof value === "string");
  const found = sorted.filter((row) => isFound(search, textsOf(row)));
  return sortedBy(found, (row) => Number(textsOf(row).some((text) => isExactly(search, text))), true);
}

/** The order that the user has chosen, if it is by one of these columns. In the address it reads `name` or `-name`. */
export function useSort<Row>(name: string, columns: Column<Row>[]): [Sort | undefined, (sort: Sort) => void] {
  const [text, setText] = useViewText(name);
  const sort = { id: text.replace(/^-/, ""), desc: text.startsWith("-") };
  const isKnown = columns.some((column) => column.id === sort.id && isSortable(column));
  return [isKnown ? sort : undefined, ({ id, desc }) => setText(desc ? `-${id}` : id)];
}
