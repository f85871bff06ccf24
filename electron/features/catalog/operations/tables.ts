import { z } from "zod";
import { FIELDS, TABLE_KINDS } from "../../../../core/catalog/fields.ts";
import { exportRows } from "../../../../db/catalog/export.ts";
import { reading } from "../../../../db/storage/connection.ts";
import { countRows } from "../../../../db/storage/warehouse.ts";
import { csvPieces } from "../../../formats/csv/write.ts";
import type { NamedFile } from "../../../formats/named-file.ts";
import { writeXlsx } from "../../../formats/xlsx/write.ts";
import { deliver } from "../../../runtime/files.ts";
import { operation } from "../../../runtime/operation.ts";

export const tables = operation("work", z.object({}), ({ db }) => {
  const counts = reading(db, () => countRows(db));
  return TABLE_KINDS.map((kind) => ({
    kind,
    fields: FIELDS[kind].map(({ name, label, required }) => ({ name, label, required })),
    rows: counts[kind],
  }));
});

/** `forExcel` gives a CSV file the byte-order mark and the line ends that Excel expects. */
export const exportTable = operation(
  "work",
  z.object({
    kind: z.enum(TABLE_KINDS),
    format: z.enum(["csv", "xlsx"]).default("csv"),
    forExcel: z.boolean().default(false),
  }),
  ({ db, path }, { kind, format, forExcel }): NamedFile => {
    const rows = exportRows(db, kind);
    const pieces = format === "csv" ? csvPieces(rows, { forExcel }) : writeXlsx(kind, rows);
    return { name: `${kind}.${format}`, bytes: reading(db, () => deliver(pieces, path)) };
  },
);
