/** The order of a table's rows. */
import type { Value } from "../catalog/field-types.ts";

/** The most rows that are read in one piece, to be exported or to be sorted by the page. */
export const MOST_ROWS_AT_ONCE = 250_000;

const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

const isEmpty = (value: Value): boolean => value === null || value === "";

/** Returns the rows in the order of their values, with A-2 before A-10. Empty values come last, and ties stay in place. */
export function sortedBy<Row>(rows: Row[], read: (row: Row) => Value, descending: boolean): Row[] {
  const values = rows.map(read);
  function compare(i: number, j: number): number {
    const [a, b] = [values[i], values[j]];
    if (a === b) return 0;
    if (isEmpty(a) || isEmpty(b)) return Number(isEmpty(a)) - Number(isEmpty(b));
    const order = typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b));
    return descending ? -order : order;
  }
  return [...rows.keys()].sort(compare).map((i) => rows[i]);
}
