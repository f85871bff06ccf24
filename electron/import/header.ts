import { BrokenCsv, type CsvRow, DELIMITERS, forEachRow } from "./csv.ts";
import type { Field } from "./fields.ts";

/** Rows above the header, such as a report's title or Excel's sep= line, are passed over. */
const ROWS_SEARCHED = 20;

export interface Header extends CsvRow {
  delimiter: string;
  /** The columns that each field is read from. A name may come from two. */
  columnsOf: Map<string, number[]>;
}

const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** `chosen` maps fields to column names, and wins over any guess. An empty name leaves the field out. */
function matchColumns(cells: string[], fields: Field[], chosen: Record<string, string>): Header["columnsOf"] {
  const names = cells.map(plain);
  const columnsOf: Header["columnsOf"] = new Map();
  for (const [field, name] of Object.entries(chosen)) {
    const column = cells.includes(name) ? cells.indexOf(name) : names.indexOf(plain(name));
    if (name !== "" && column >= 0) columnsOf.set(field, [column]);
  }
  // Exact names go first, so that a looser one cannot take another field's column.
  for (const exact of [true, false]) {
    for (const field of fields) {
      if (Object.hasOwn(chosen, field.name) || columnsOf.has(field.name)) continue;
      const taken = [...columnsOf.values()].flat();
      const found = (exact ? [field.name] : field.otherNames)
        .map((other) => other.split("+").map((part) => names.indexOf(plain(part))))
        .find((columns) => columns.every((column) => column >= 0 && !taken.includes(column)));
      if (found) columnsOf.set(field.name, found);
    }
  }
  return columnsOf;
}

/** The early row, under any delimiter, that names the most fields; failing that, the widest. */
export function findHeader(text: Buffer, fields: Field[], chosen: Record<string, string>): Header | undefined {
  let best: Header | undefined;
  let broken: BrokenCsv | undefined;
  for (const delimiter of DELIMITERS) {
    let rows = 0;
    try {
      forEachRow(text, delimiter, (row) => {
        const columnsOf = matchColumns(row.cells, fields, chosen);
        const isWider = best?.columnsOf.size === 0 && row.cells.length > best.cells.length;
        if (!best || columnsOf.size > best.columnsOf.size || isWider) best = { ...row, delimiter, columnsOf };
        return ++rows < ROWS_SEARCHED;
      });
    } catch (error) {
      if (!(error instanceof BrokenCsv)) throw error;
      broken ??= error;
    }
  }
  if (!best && broken) throw broken;
  return best;
}

/** The name of a column that a field is read from, and that the header has twice. */
export function repeatedColumn({ cells, columnsOf }: Header): string | undefined {
  const used = [...columnsOf.values()].flat().map((column) => cells[column]);
  return used.find((name) => cells.filter((cell) => plain(cell) === plain(name)).length > 1);
}
