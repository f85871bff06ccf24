/** A table file as rows of text, whatever its format. */
import { Refusal } from "../../core/refusal.ts";

export interface TableRow {
  /** Trimmed. */
  cells: string[];
  /** By column: the cell as a sheet shows it, where a number format makes that differ. */
  shown?: ((() => string) | undefined)[];
  /** A sheet hides the row, by hand or by a filter. */
  isHidden?: boolean;
  /** For a text file: the cells with the spaces around them. Undefined if any is in quotes. */
  untrimmed?: () => string[] | undefined;
  /** Where the row starts in the file, from 1. */
  line: number;
  /** The share of the file that has been read. */
  share: number;
}

export interface MergedCells {
  name: string;
  column: number;
  lines: [first: number, last: number];
}

/** One way to read a file: a CSV file with one delimiter, or one sheet of a workbook. */
export interface Table {
  sheet?: string;
  delimiter?: string;
  /** The blocks of merged cells, which are known once the last row has been visited. */
  merged?: MergedCells[];
  /** Visits each row that has anything in it, without keeping them, until `visit` returns false. */
  forEachRow(visit: (row: TableRow) => boolean): void;
}

/** The file cannot be split into rows from this line on. */
export class BrokenTable extends Refusal {
  readonly line: number;

  constructor(line: number, cause: string) {
    super(cause);
    this.line = line;
  }
}
