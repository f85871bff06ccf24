import { CsvError, parse } from "csv-parse/sync";
import { formatSize, LIMITS } from "../../../core/limits.ts";
import { formatCount } from "../../../core/text.ts";
import { BrokenTable, type Table, type TableRow } from "../table.ts";
import { unescapeFormula } from "./write.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const CAUSES: Record<string, string> = {
  CSV_QUOTE_NOT_CLOSED: "a quote is opened and never closed",
  CSV_MAX_RECORD_SIZE: `the row is longer than ${formatSize(LIMITS.rowBytes)}; a quote may be opened and never closed`,
};
const SPLITTING = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  max_record_size: LIMITS.rowBytes,
  skip_empty_lines: true,
};
const [LF, CR] = [10, 13];
const STOP = Symbol("stop");

function countLineEnds(text: Buffer, from: number, to: number): number {
  let ends = 0;
  for (let at = from; at < to; at++) if (text[at] === LF || (text[at] === CR && text[at + 1] !== LF)) ends++;
  return ends;
}

/** This runs before any row is parsed, so that a file past the limits is refused at once. */
function refuseIfPastLimits(text: Buffer): void {
  const end = text.includes(LF) ? LF : CR;
  for (let line = 1, at = 0; at < text.length; line++) {
    if (line > LIMITS.rows) throw new BrokenTable(line, `a file can have ${formatCount(LIMITS.rows)} rows at most`);
    const next = text[at] === end ? at + 1 : text.indexOf(end, at) + 1 || text.length;
    const isLong = next - at > LIMITS.rowBytes && !text.subarray(at, at + LIMITS.rowBytes).includes(CR);
    if (isLong) throw new BrokenTable(line, `the row is longer than ${formatSize(LIMITS.rowBytes)}`);
    at = next;
  }
}

/** Returns a table for each delimiter that the text could have. */
export function readingsOf(utf8: Buffer): Table[] {
  refuseIfPastLimits(utf8);
  return DELIMITERS.map((delimiter) => ({ delimiter, forEachRow: (visit) => forEachRow(utf8, delimiter, visit) }));
}

/** As in ="007", which is how a file keeps a spreadsheet from dropping the zeros. */
const plainText = (cell: string): string =>
  cell.startsWith('="') ? cell.replace(/^="([^"]*)"$/, "$1") : unescapeFormula(cell);

/**
 * The lenient reading keeps the quotes of a cell that does not end at its closing quote. That is right for
 * “"Weird Al" Live”, but not before a space or after MySQL's backslash, and a stray quote swallows whole rows.
 */
function withQuotesSettled(record: string[], raw: Buffer, delimiter: string, line: number): string[] {
  for (const own of ['"', "\\"]) {
    try {
      const options = { ...SPLITTING, delimiter, escape: own, trim: delimiter !== "\t" };
      const [strict, ...more] = parse(raw, options);
      if (more.length === 0) return strict;
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
    }
  }
  if (record.some((cell) => /^".*[\r\n]/.test(cell)))
    throw new BrokenTable(line, "a quote is opened and not closed, and runs into the rows below");
  return record;
}

function splitUnquoted(row: string, delimiter: string): string[] | undefined {
  const pieces = row.replace(/[\r\n]+$/, "").split(delimiter);
  return pieces.some((piece) => piece.startsWith('"')) ? undefined : pieces;
}

function forEachRow(text: Buffer, delimiter: string, visit: (row: TableRow) => boolean): void {
  let line = 1;
  let offset = 0;
  try {
    parse(text, {
      ...SPLITTING,
      delimiter,
      // A quote inside a plain cell, as in 12" single, is text.
      relax_quotes: true,
      ltrim: delimiter !== "\t",
      on_record(record, { bytes }) {
        for (; text[offset] === LF || text[offset] === CR; offset++) line += countLineEnds(text, offset, offset + 1);
        const isOdd = record.some((cell) => cell.startsWith('"'));
        const settled = isOdd ? withQuotesSettled(record, text.subarray(offset, bytes), delimiter, line) : record;
        const cells = settled.map((cell) => plainText(cell.trim()));
        const start = offset;
        const untrimmed = (): string[] | undefined => splitUnquoted(text.toString("utf8", start, bytes), delimiter);
        if (cells.some(Boolean) && !visit({ cells, untrimmed, line, share: bytes / text.length })) throw STOP;
        line += countLineEnds(text, offset, bytes);
        offset = bytes;
        return null;
      },
    });
  } catch (error) {
    if (error === STOP) return;
    if (!(error instanceof CsvError)) throw error;
    throw new BrokenTable(line, CAUSES[error.code] ?? error.message);
  }
}
