import type { IsoDate } from "../core/dates.ts";
import type { Summary } from "../core/day/summary.ts";
import type { Db } from "./connection.ts";
import type { StoredOverride } from "./overrides.ts";
import { MATCHING_CUSTOMERS, MATCHING_TITLES, type Page, type PageRequest, wordQuery } from "./search.ts";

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

export function pageOfShipments(db: Db, wave: Wave, { offset, limit, search }: PageRequest): Page<ShipmentRow> {
  const found = `shipments s JOIN rentals r ON r.key = rental WHERE wave = :wave AND (
    customer IN (${MATCHING_CUSTOMERS}) OR title IN (${MATCHING_TITLES})
    OR copy = (SELECT key FROM copies WHERE barcode = :search) OR instr(lower(bin) || '-', lower(:search) || '-') = 1)`;
  const values = { wave: wave.key, offset, limit, search, words: wordQuery(search) };
  const steps = `SELECT step FROM ${search ? found : "shipments WHERE wave = :wave"} ORDER BY step LIMIT :limit OFFSET :offset`;
  return {
    rows: db
      .prepare<object, ShipmentRow>(
        `SELECT step, s.bin, barcode, t.title AS titleName, customer_id AS customerId, name AS customerName, rank, pinned
         FROM ${SHIPMENTS} WHERE wave = :wave AND step IN (${steps}) ORDER BY step`,
      )
      .all(values),
    total: search
      ? (db.prepare(`SELECT count(*) FROM ${found}`).pluck().get(values) as number)
      : wave.summary.shipments,
  };
}
