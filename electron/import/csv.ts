import { CsvError, parse } from "csv-parse/sync";
import { Refusal } from "../../core/refusal.ts";
import { unescapeFormula } from "../export/csv.ts";

export const DELIMITERS = [",", ";", "\t", "|"];

export interface CsvRow {
  /** Trimmed. */
  cells: string[];
  /** Where the row starts in the file, from 1. */
  line: number;
  /** The share of the file that has been read. */
  share: number;
}

/** The file cannot be split into rows from this line on. */
export class BrokenCsv extends Refusal {
  readonly line: number;

  constructor(line: number, cause: string) {
    super(cause);
    this.line = line;
  }
}

const [LF, CR] = [10, 13];
const STOP = Symbol("stop");

function countLineEnds(text: Buffer, from: number, to: number): number {
  let ends = 0;
  for (let at = from; at < to; at++) if (text[at] === LF || (text[at] === CR && text[at + 1] !== LF)) ends++;
  return ends;
}

/** Visits each row that has anything in it, without keeping them, until `visit` returns false. */
export function forEachRow(text: Buffer, delimiter: string, visit: (row: CsvRow) => boolean): void {
  let line = 1;
  let offset = 0;
  try {
    parse(text, {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      // A quote inside a plain cell, as in 12" single, is text.
      relax_quotes: true,
      ltrim: delimiter !== "\t",
      on_record(record, { bytes }) {
        const cells = record.map((cell) => unescapeFormula(cell.trim()));
        if (cells.some(Boolean) && !visit({ cells, line, share: bytes / text.length })) throw STOP;
        line += countLineEnds(text, offset, bytes);
        offset = bytes;
        return null;
      },
    });
  } catch (error) {
    if (error === STOP) return;
    if (!(error instanceof CsvError)) throw error;
    throw new BrokenCsv(
      line,
      error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quote is opened and never closed" : error.message,
    );
  }
}
