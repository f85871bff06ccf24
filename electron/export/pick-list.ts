import type { IsoDate } from "../../core/dates.ts";
import { PICK_COLUMNS, type Pick } from "../../db/pick-lists.ts";
import { writeCsv } from "./csv.ts";

export const PICK_LIST_FORMATS = ["pdf", "xlsx", "csv"] as const;
export type PickListFormat = (typeof PICK_LIST_FORMATS)[number];

export const PAPER_SIZES = ["a4", "letter"] as const;
export type PaperSize = (typeof PAPER_SIZES)[number];

export interface PickList {
  date: IsoDate;
  wave?: number;
  picks: Pick[];
}

const WIDE_COLUMNS: Partial<Record<keyof Pick, number>> = { title: 48, name: 26, address1: 30, city: 18 };

/** The PDF and XLSX libraries are large, so they load only when they are needed. */
export async function writePickList(
  list: PickList,
  format: PickListFormat,
  paper: PaperSize,
  report: (share: number) => void,
): Promise<Uint8Array> {
  if (format === "pdf") {
    const { drawPickList } = await import("./pick-list-pdf.ts");
    return drawPickList(list, paper, report);
  }
  const rows = list.picks.map((pick) => PICK_COLUMNS.map((column) => pick[column]));
  return format === "csv" ? writeCsv([[...PICK_COLUMNS], ...rows], true) : writeSheet(rows);
}

/** Every cell is text, so leading zeros stay and nothing is run as a formula. */
async function writeSheet(rows: string[][]): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import("write-excel-file/node");
  const header = PICK_COLUMNS.map((value) => ({ value, fontWeight: "bold" as const }));
  const body = rows.map((row) => row.map((value) => (value ? { value, type: String, format: "@" } : null)));
  const columns = PICK_COLUMNS.map((column) => ({ width: WIDE_COLUMNS[column] ?? 13 }));
  return writeExcelFile([header, ...body], { sheet: "Pick list", stickyRowsCount: 1, columns }).toBuffer();
}
