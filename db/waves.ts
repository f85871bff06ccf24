import type { IsoDate } from "../core/dates.ts";
import type { Summary } from "../core/day/summary.ts";
import type { Db } from "./connection.ts";
import type { StoredOverride } from "./overrides.ts";
import { findKeys, IN_BIN, matching, type Page, type PageRequest } from "./search.ts";

export type RecordedOverride = Omit<StoredOverride, "key" | "customer" | "title">;

/** One approval. */
export interface Wave {
  key: number;
  date: IsoDate;
  number: number;
  summary: Summary;
  overrides: RecordedOverride[];
}

export const PICK_COLUMNS = [
  "bin",
  "barcode",
  "title_id",
  "title",
  "customer_id",
  "name",
  "address1",
  "address2",
  "city",
  "region",
  "postcode",
  "country",
] as const;

export type Pick = Record<(typeof PICK_COLUMNS)[number], string>;

export interface ShipmentRow {
  step: number;
  bin: string;
  barcode: string;
  titleName: string;
  customerId: string;
  customerName: string;
  rank: number;
  pinned: number;
}

const SHIPMENTS = `shipments s JOIN rentals r ON r.key = rental JOIN copies ON copies.key = copy
  JOIN titles t ON t.key = r.title JOIN customers c ON c.key = customer`;

function selectWaves(db: Db, clause: string, ...values: unknown[]): Wave[] {
  return db
    .prepare<unknown[], Omit<Wave, "summary" | "overrides"> & { summary: string; overrides: string }>(
      `SELECT * FROM waves ${clause}`,
    )
    .all(...values)
    .map((row) => ({ ...row, summary: JSON.parse(row.summary), overrides: JSON.parse(row.overrides) }));
}

export function wavesOf(db: Db, date: IsoDate): Wave[] {
  return selectWaves(db, "WHERE date = ? ORDER BY number", date);
}

/** Latest first. */
export function pageOfWaves(db: Db, offset: number, limit: number): Page<Wave> {
  return {
    rows: selectWaves(db, "ORDER BY date DESC, number DESC LIMIT ? OFFSET ?", limit, offset),
    total: db.prepare("SELECT count(*) FROM waves").pluck().get() as number,
  };
}

/** In walking order. Bins are those of the day; names and addresses are today's. */
export function picksOf(db: Db, wave: Wave): Pick[] {
  return db
    .prepare<[number], Pick>(
      `SELECT s.bin, barcode, title_id, t.title, customer_id, name,
         ${PICK_COLUMNS.slice(6).map((column) => `coalesce(${column}, '') AS ${column}`)}
       FROM ${SHIPMENTS} WHERE wave = ? ORDER BY step`,
    )
    .all(wave.key);
}

export const SHIPMENT_SEARCHES = [
  `SELECT step FROM ${matching("customer", "rentals r CROSS JOIN shipments")}
     AND customer = found.rowid AND rental = r.key AND +wave = :wave`,
  `SELECT step FROM ${matching("title", "shipments s INDEXED BY shipments_by_title")} AND wave = :wave AND s.title = found.rowid`,
  `SELECT step FROM shipments INDEXED BY shipments_by_bin WHERE wave = :wave AND ${IN_BIN}`,
  `SELECT step FROM copies c CROSS JOIN shipments s INDEXED BY shipments_by_title CROSS JOIN rentals r
   WHERE barcode = :search AND wave = :wave AND s.title = c.title AND r.key = rental AND copy = c.key`,
];

export function pageOfShipments(
  db: Db,
  { key: wave, summary }: Wave,
  { offset, limit, search }: PageRequest,
): Page<ShipmentRow> {
  const found = search ? findKeys(db, SHIPMENT_SEARCHES, search, { wave }) : undefined;
  const steps = found ? "SELECT value FROM json_each(:found)" : "SELECT step FROM shipments WHERE wave = :wave";
  return {
    rows: db
      .prepare<object, ShipmentRow>(
        `SELECT step, s.bin, barcode, t.title AS titleName, customer_id AS customerId, name AS customerName, rank, pinned
         FROM ${SHIPMENTS} WHERE wave = :wave AND step IN (${steps} ORDER BY 1 LIMIT :limit OFFSET :offset) ORDER BY step`,
      )
      .all({ wave, found: found?.keys, offset, limit }),
    total: found?.total ?? summary.shipments,
    isCut: found?.isCut,
  };
}
