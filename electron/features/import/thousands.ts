/** Tells from the rest of its column whether a number such as 1.000 has a thousands separator. */
import type { Field } from "../../../core/catalog/fields.ts";
import type { Header } from "./header.ts";

const ONE_GROUP = /^\p{Sc}?\s*[1-9]\d{0,2}([.,])\d{3}\s*\p{Sc}?$/u;

function showsGrouping(cell: string, mark: string, isWhole: boolean): boolean {
  // Whole numbers that are written with three decimals all end in 000.
  if (isWhole) return /^\d+$/.test(cell) || (ONE_GROUP.test(cell) && !cell.endsWith("000"));
  const decimalMark = /([.,])\d{1,2}\D*$/.exec(cell)?.[1];
  return decimalMark !== undefined && decimalMark !== mark;
}

/** Returns a function that takes the separator out of such a number, or leaves one that stays ambiguous as it is. */
export function thousandsSettler({ table, columnsOf, line }: Header): (field: Field, cell: string) => string {
  const settled = new Map<string, boolean>();
  function isGrouping({ name, type }: Field, mark: string): boolean {
    // A file with decimal commas has another delimiter.
    let isShown = mark === table.delimiter;
    const [column] = columnsOf.get(name) ?? [];
    table.forEachRow((row) => {
      isShown ||= row.line > line && showsGrouping(row.cells[column] ?? "", mark, type.input === "whole");
      return !isShown;
    });
    return isShown;
  }
  return (field, cell) => {
    const isNumber = field.type.input === "whole" || field.type.input === "decimal";
    // A sheet's numbers come without separators.
    const mark = isNumber && cell.length > 4 ? ONE_GROUP.exec(cell)?.[1] : undefined;
    if (!mark || (mark === "." && table.sheet !== undefined)) return cell;
    const key = field.name + mark;
    if (!settled.has(key)) settled.set(key, isGrouping(field, mark));
    return settled.get(key) ? cell.replace(mark, "") : cell;
  };
}
