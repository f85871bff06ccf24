import type { IsoDate } from "../../core/dates.ts";
import { compareBins } from "../../core/text.ts";
import { PICK_COLUMNS, type Pick } from "../../db/waves.ts";
import type { NamedFile } from "../operations/operation.ts";
import { writeCsv } from "./csv.ts";

export const PICK_LIST_FORMATS = ["pdf", "xlsx", "csv"] as const;
export type PickListFormat = (typeof PICK_LIST_FORMATS)[number];

export const PAPER_SIZES = ["a4", "letter"] as const;
export type PaperSize = (typeof PAPER_SIZES)[number];

export interface PickList {
  date: IsoDate;
  wave: number | undefined;
  picks: Pick[];
  /** The picks are those of several waves, one after another. */
  isMerged: boolean;
}

const WIDE_COLUMNS: Partial<Record<keyof Pick, number>> = { title: 48, name: 26, address1: 30, city: 18 };

/** The PDF and XLSX libraries are large, so they load only when they are needed. */
export async function writePickList(
  list: PickList,
  format: PickListFormat,
  paper: PaperSize,
  report: (share: number) => void,
): Promise<NamedFile> {
  const { date, wave, picks } = list;
  if (list.isMerged) picks.sort((a, b) => compareBins(a.bin, b.bin));
  const name = `pick-list-${date}${wave === undefined ? "" : `-wave-${wave}`}.${format}`;
  if (format === "pdf") {
    const { drawPickList } = await import("./pick-list-pdf.ts");
    return { name, bytes: await drawPickList(list, paper, report) };
  }
  const rows = picks.map((pick) => PICK_COLUMNS.map((column) => pick[column]));
  return { name, bytes: format === "csv" ? writeCsv([[...PICK_COLUMNS], ...rows], true) : await writeSheet(rows) };
}

/** Every cell is text, so leading zeros stay and nothing is run as a formula. */
async function writeSheet(rows: string[][]): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import("write-excel-file/node");
  const header = PICK_COLUMNS.map((value) => ({ value, fontWeight: "bold" as const }));
  const body = rows.map((row) => row.map((value) => (value ? { value, type: String, format: "@" } : null)));
  const columns = PICK_COLUMNS.map((column) => ({ width: WIDE_COLUMNS[column] ?? 13 }));
  return writeExcelFile([header, ...body], { sheet: "Pick list", stickyRowsCount: 1, columns }).toBuffer();
}
