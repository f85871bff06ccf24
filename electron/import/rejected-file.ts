import { parse } from "node:path";
import { writeCsv } from "../export/csv.ts";
import type { NamedFile } from "../operations/operation.ts";
import type { Header } from "./header.ts";
import type { ImportRequest } from "./request.ts";

/**
 * The rejected rows under their own header, with the line and the problem in front, to mend and import.
 * A queue file replaces whole queues, so each comes with the rest of its customer's rows.
 */
export function rejectedFile(
  { table, cells, columnsOf, line: headerLine }: Header,
  { kind, file }: ImportRequest,
  reasons: Map<number, string>,
): NamedFile {
  const [ownerColumn] = columnsOf.get("customer_id") ?? [-1];
  const owners = new Set<string | undefined>();
  if (kind === "queues") {
    table.forEachRow((row) => {
      if (reasons.has(row.line)) owners.add(row.cells[ownerColumn]);
      return true;
    });
  }
  const fieldOf = new Map([...columnsOf].map(([field, [column]]) => [column, field]));
  const rows: (string | number)[][] = [
    ["line", "problem", ...(headerLine > 0 ? cells : cells.map((cell, i) => fieldOf.get(i) ?? cell))],
  ];
  table.forEachRow((row) => {
    const isWanted = reasons.has(row.line) || (row.line > headerLine && owners.has(row.cells[ownerColumn]));
    if (isWanted) rows.push([row.line, reasons.get(row.line) ?? "", ...row.cells]);
    return true;
  });
  return { name: `${parse(file.name).name}-to-mend.csv`, bytes: writeCsv(rows, true) };
}
