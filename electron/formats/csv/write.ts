import { stringify } from "csv-stringify/sync";
import type { Value } from "../../../core/catalog/field-types.ts";
import type { Pieces } from "../named-file.ts";

const ROWS_AT_ONCE = 5000;

/**
 * A spreadsheet would run a cell that starts like a formula, so such a cell gets an apostrophe in
 * front. So does one that already has apostrophes there, which makes the step safe to reverse.
 */
function escapeFormula(cell: string): string {
  return /^'*[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
}

export function unescapeFormula(cell: string): string {
  return cell.startsWith("'") && /^'+[=+\-@\t\r]/.test(cell) ? cell.slice(1) : cell;
}

interface CsvOptions {
  /** Excel needs a byte-order mark to see that a file is UTF-8. */
  forExcel?: boolean;
  /** Leaves cells that start like a formula as they are, for a file that only programs read. */
  raw?: boolean;
}

export function* csvPieces(rows: Iterable<Value[]>, { forExcel, raw }: CsvOptions): Pieces {
  const options = {
    cast: raw ? {} : { string: escapeFormula },
    record_delimiter: forExcel ? "\r\n" : "\n",
    // Otherwise only a cell with this file's own line end is quoted, though a reader takes any for the end of a row.
    quote_record_delimiter: true,
  };
  if (forExcel) yield Buffer.from("\uFEFF");
  const batch: Value[][] = [];
  for (const row of rows) if (batch.push(row) === ROWS_AT_ONCE) yield Buffer.from(stringify(batch.splice(0), options));
  yield Buffer.from(stringify(batch, options));
}

export function writeCsv(rows: Iterable<Value[]>, forExcel: boolean): Uint8Array {
  return Buffer.concat([...csvPieces(rows, { forExcel })]);
}
