/** Reads one cell for its field. Files and forms share this, so whatever can be stored reads back from an export. */
import { LIMITS } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import { formatCount } from "../text.ts";
import type { Value } from "./field-types.ts";
import type { Field } from "./fields.ts";
import type { DateOrderSource } from "./read-date.ts";

/** Stands for a formula that was saved without its result. Like Excel's own errors, no field takes it. */
export const NO_RESULT = "#FORMULA!";

const SPREADSHEET_ERRORS = new Set([
  "#N/A",
  "#REF!",
  "#VALUE!",
  "#NAME?",
  "#DIV/0!",
  "#NUM!",
  "#NULL!",
  "#SPILL!",
  NO_RESULT,
]);

/** Zero-width spaces, which come with text that is pasted from the web. */
const INVISIBLE = /[\u200B\u2060\uFEFF]/g;

export const visibleText = (cell: string): string => cell.replace(INVISIBLE, "").trim();

export const isSpreadsheetError = (cell: string): boolean => SPREADSHEET_ERRORS.has(cell);

/** Whether the field takes a number as a sheet shows it, such as 02134, and not by its value. */
export const readsText = ({ type }: Field): boolean => type.input === "text";

export const isNull = (cell: string): boolean => cell === "NULL" || cell === "null" || cell === "\\N";

/** How databases write a missing value. A required field reads it as text, since a film may be called NULL. */
export function meansEmpty(cell: string, { ifEmpty, type }: Field): boolean {
  if (cell === "" || cell === "\\N") return true;
  return ifEmpty !== undefined && (isNull(cell) || (type.input === "date" && cell.startsWith("0000-00-00")));
}

/** The cell is not empty. A refusal names the field and the cell, and has no full stop. */
export function readFilledCell({ name, type }: Field, cell: string, dateOrder: DateOrderSource): Value {
  try {
    if (cell.length > LIMITS.cellLength)
      throw new Refusal(`is longer than ${formatCount(LIMITS.cellLength)} characters`);
    if (isSpreadsheetError(cell)) throw new Refusal("is a spreadsheet's formula that has no result");
    if (cell.includes("\0")) throw new Refusal("has a zero byte in it, so the file may be damaged");
    return type.read(cell, dateOrder);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`${name} “${cell.slice(0, 60).replace(/\p{Cc}/gu, " ")}” ${error.message}`);
  }
}
