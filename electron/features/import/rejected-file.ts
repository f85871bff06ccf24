import { parse } from "node:path";
import { FIELDS } from "../../../core/catalog/fields.ts";
import { readsText } from "../../../core/catalog/read-cell.ts";
import { writeCsv } from "../../formats/csv/write.ts";
import type { NamedFile } from "../../formats/named-file.ts";
import { type Header, MEND_COLUMNS } from "./header.ts";
import type { ImportRequest } from "./request.ts";
import { commaJoiner } from "./unquoted-commas.ts";

/**
 * Writes the rejected rows under their own header, with the line and the problem in front, to correct and import again.
 * A queue file replaces whole queues, so each row comes with the rest of its customer's rows. A row with a bad
 * customer_id most likely belongs with the rows beside it.
 */
export function rejectedFile(header: Header, { kind, file }: ImportRequest, reasons: Map<number, string>): NamedFile {
  const { table, cells, columnsOf, line: headerLine } = header;
  const [ownerColumn] = columnsOf.get("customer_id") ?? [-1];
  const owners = new Set<string | undefined>();
  if (kind === "queues") {
    let before: { owner?: string; isStray: boolean } = { isStray: false };
    table.forEachRow((row) => {
      const [owner, reason] = [row.cells[ownerColumn], reasons.get(row.line)];
      const isStray = reason?.startsWith("customer_id") === true;
      if (reason !== undefined || before.isStray) owners.add(owner);
      if (isStray) owners.add(before.owner);
      before = { owner, isStray };
      return true;
    });
  }
  const fieldOf = new Map([...columnsOf].map(([field, [column]]) => [column, field]));
  const textColumns = new Set(FIELDS[kind].filter(readsText).flatMap(({ name }) => columnsOf.get(name) ?? []));
  const joinCommas = commaJoiner(header, FIELDS[kind]);
  // A file that has been mended once already has the two columns.
  const firstOwn = MEND_COLUMNS.every((name, column) => cells[column] === name) ? MEND_COLUMNS.length : 0;
  const rows: (string | number)[][] = [
    [...MEND_COLUMNS, ...(headerLine > 0 ? cells.slice(firstOwn) : cells.map((cell, i) => fieldOf.get(i) ?? cell))],
  ];
  table.forEachRow((row) => {
    const isWanted = reasons.has(row.line) || (row.line > headerLine && owners.has(row.cells[ownerColumn]));
    if (!isWanted) return true;
    const own = joinCommas(row).cells.map(
      (cell, column) => (textColumns.has(column) && row.shown?.[column]?.()) || cell,
    );
    rows.push([row.line, reasons.get(row.line) ?? "", ...own.slice(firstOwn)]);
    return true;
  });
  return { name: `${parse(file.name).name}-to-mend.csv`, bytes: writeCsv(rows, true) };
}
