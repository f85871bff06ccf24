/** Reads what was typed into a form as if it were a row of a table file. */

import { Refusal } from "../refusal.ts";
import type { Row, TableKind } from "./fields.ts";
import { FIELDS } from "./fields.ts";
import { meansEmpty, readFilledCell, visibleText } from "./read-cell.ts";

function noDateOrder(): never {
  throw new Refusal("could have the day or the month first; write it as YYYY-MM-DD");
}

/** With "all", each required field has to be among the cells. */
export function readCells(kind: TableKind, cells: Record<string, string>, needed: "all" | "some" = "all"): Row {
  const unknown = Object.keys(cells).find((name) => !FIELDS[kind].some((field) => field.name === name));
  if (unknown) throw new Refusal(`There is no field “${unknown}” in ${kind}.`);
  const row: Row = {};
  for (const field of FIELDS[kind]) {
    const { name, required, ifEmpty } = field;
    if (!(name in cells) && !(required && needed === "all")) continue;
    const cell = visibleText(cells[name] ?? "");
    const isEmpty = meansEmpty(cell, field);
    if (isEmpty && ifEmpty === undefined) throw new Refusal(`${name} cannot be empty.`);
    try {
      row[name] = isEmpty ? ifEmpty : readFilledCell(field, cell, noDateOrder);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`${error.message}.`) : error;
    }
  }
  return row;
}
