/** What the user should know about rows that were read without fault. */
import { canBeEmail } from "../../../core/catalog/email.ts";
import type { Row, TableKind } from "../../../core/catalog/fields.ts";
import { startOfPartialDate } from "../../../core/catalog/read-date.ts";
import { countOf } from "../../../core/text.ts";
import type { TableRow } from "../../formats/table.ts";
import type { Header } from "./header.ts";

/** `rows` is as in "2 rows have", and `first` as in "first on line 3". */
const NOTES = {
  short: (rows: string, first: string) =>
    `${rows} fewer cells than the header, ${first}. The missing cells keep their stored values.`,
  hidden: (rows: string, first: string) =>
    `${rows} been hidden in the sheet, ${first}. Hidden rows are read like the others.`,
  joined: (rows: string, first: string) =>
    `${rows} commas without quotes, ${first}. They were read as part of the last column.`,
  partialDate: (rows: string, first: string) =>
    `${rows} only a year or a month for a release date, ${first}. Its first day was taken.`,
  badEmail: (rows: string, first: string) =>
    `${rows} an email that cannot be one, ${first}. It is kept as it is, and Customers lists those to check.`,
};

export class RowNotes {
  private readonly seen = new Map<keyof typeof NOTES, { rows: number; first: number }>();
  private readonly lastColumn: number;
  private readonly releaseColumn: number | undefined;

  constructor({ table, columnsOf }: Header, kind: TableKind) {
    this.lastColumn = table.sheet === undefined ? Math.max(...[...columnsOf.values()].flat()) : -1;
    this.releaseColumn = kind === "titles" ? columnsOf.get("release_date")?.[0] : undefined;
  }

  add({ cells, line, isHidden }: TableRow, { email }: Row, wasJoined: boolean): void {
    if (cells.length <= this.lastColumn) this.count("short", line);
    if (email && !canBeEmail(String(email))) this.count("badEmail", line);
    if (isHidden) this.count("hidden", line);
    if (wasJoined) this.count("joined", line);
    if (this.releaseColumn !== undefined && startOfPartialDate(cells[this.releaseColumn] ?? ""))
      this.count("partialDate", line);
  }

  private count(kind: keyof typeof NOTES, line: number): void {
    const own = this.seen.get(kind) ?? { rows: 0, first: line };
    this.seen.set(kind, { ...own, rows: own.rows + 1 });
  }

  list(): string[] {
    return [...this.seen].map(([kind, { rows, first }]) =>
      NOTES[kind](countOf(rows, "row has", "rows have"), `first on line ${first}`),
    );
  }
}
