/** Reads the tables by the fields of their table files. */

import type { Value } from "../../core/catalog/field-types.ts";
import type { Row } from "../../core/catalog/fields.ts";
import {
  FIELDS,
  type Field,
  type FieldName,
  RECORD_IDS,
  type RecordKind,
  type TableKind,
} from "../../core/catalog/fields.ts";
import type { Db } from "../storage/connection.ts";

interface Source<Kind extends TableKind> {
  /** Queries give this table the alias `own`. */
  table: string;
  joins?: string;
  order?: string;
  /** The fields that are not a column of `table`. */
  expressions?: Partial<Record<FieldName<Kind>, string>>;
}

const SOURCES: { [Kind in TableKind]: Source<Kind> } = {
  plans: { table: "plans" },
  titles: { table: "titles" },
  holidays: { table: "holidays", order: "own.date" },
  copies: { table: "copies", joins: "JOIN titles t ON t.key = own.title", expressions: { title_id: "t.title_id" } },
  customers: {
    table: "customers",
    joins: "LEFT JOIN plans p ON p.key = own.plan",
    expressions: { plan_id: "p.plan_id" },
  },
  queues: {
    table: "queue_entries",
    joins: "JOIN customers c ON c.key = own.customer JOIN titles t ON t.key = own.title",
    order: "own.customer, own.position, own.title",
    expressions: { customer_id: "c.customer_id", title_id: "t.title_id" },
  },
  rentals: {
    table: "rentals",
    joins: "JOIN copies ON copies.key = own.copy JOIN customers c ON c.key = own.customer",
    expressions: { barcode: "copies.barcode", customer_id: "c.customer_id", lost: "(own.ending IS 'lost')" },
  },
};

function expressionOf(kind: TableKind, { name }: Field): string {
  const expressions: Partial<Record<string, string>> = SOURCES[kind].expressions ?? {};
  return expressions[name] ?? `own.${name}`;
}

function selectFields(kind: TableKind, fields: Field[]): string {
  const { table, joins = "" } = SOURCES[kind];
  return `SELECT ${fields.map((field) => `${expressionOf(kind, field)} AS ${field.name}`)} FROM ${table} own ${joins}`;
}

/** The header, and then every row. */
export function* exportRows(db: Db, kind: TableKind): Generator<Value[]> {
  const { table, order = "own.key" } = SOURCES[kind];
  const isUsed = (field: Field): boolean =>
    db.prepare(`SELECT 1 FROM ${table} own WHERE ${expressionOf(kind, field)} IS NOT ?`).get(field.ifEmpty) !==
    undefined;
  const fields = FIELDS[kind].filter((field) => !field.exported || (field.exported === "if-used" && isUsed(field)));
  yield fields.map((field) => field.name);
  yield* db
    .prepare<[], Value[]>(`${selectFields(kind, fields)} ORDER BY ${order}`)
    .raw()
    .iterate();
}

/** One row, with every field. */
export function readRecord<Kind extends RecordKind>(db: Db, kind: Kind, id: string): Required<Row<Kind>> | undefined {
  const query = `${selectFields(kind, FIELDS[kind])} WHERE own.${RECORD_IDS[kind]} = ?`;
  return db.prepare<[string], Required<Row<Kind>>>(query).get(id);
}
