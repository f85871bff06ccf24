/** A wave's lines, one by one for a file or a page at a time for the screen. */
import { ADDRESS_FIELDS } from "../../core/catalog/fields.ts";
import type { Stop } from "../../core/floor/parts.ts";
import { formatReference } from "../../core/floor/reference.ts";
import { type Db, reading, withCacheSize } from "../storage/connection.ts";
import { findKeys, IN_BIN, matching, type Page, type PageRequest } from "../storage/search.ts";
import { SHIPMENTS, type Shipment, type ShipmentState, selectShipments } from "./shipments.ts";
import type { Wave } from "./waves.ts";

export const PICK_COLUMNS = ["bin", "barcode", "title_id", "title", "customer_id", "name", ...ADDRESS_FIELDS] as const;

export type PickLine = Record<(typeof PICK_COLUMNS)[number] | "email" | "reference", string> & {
  lacksAddress: number;
};

/** Enough of a line to choose and sort it by. The rest is read when its turn comes. */
export interface ListedStop extends Stop {
  of: Pick<Wave, "date" | "number">;
  bin: string;
  state: ShipmentState;
}

export const referenceOf = ({ of, envelope }: ListedStop): string =>
  formatReference({ date: of.date, wave: of.number, step: envelope });

const SMALL_CACHE_KIB = 8 * 1024;

/** Runs the work on one snapshot. A file reads most pages only once, so a large cache would be filled for nothing. */
export function readingOnce<T>(db: Db, work: () => T): T {
  return withCacheSize(db, SMALL_CACHE_KIB, () => reading(db, work));
}

/** Every line of the waves, dropped ones too. */
export function stopsOf(db: Db, waves: Wave[]): ListedStop[] {
  const select = db
    .prepare<[number], [number, number, string, string | null, ShipmentState]>(
      `SELECT step, coalesce(replaces, step), bin,
         (SELECT old_bin FROM copy_changes WHERE wave = s.wave AND step = s.step ORDER BY key LIMIT 1), state
       FROM shipments s WHERE wave = ? ORDER BY step`,
    )
    .raw();
  const stops: ListedStop[] = [];
  for (const of of waves) {
    for (const [step, envelope, bin, listedBin, state] of select.iterate(of.key))
      stops.push({ of, wave: of.key, step, envelope, bin, listedBin: listedBin ?? bin, state });
  }
  return stops;
}

/** Lines that are read one by one, so they have to be used inside the transaction that chose them. */
export interface Picks extends Iterable<PickLine> {
  length: number;
  readonly longest: { bin: string; barcode: string };
}

/** Bins are those of the day; names and addresses are today's. */
export function picksAt(db: Db, stops: ListedStop[]): Picks {
  const line = "WHERE wave = ? AND step = ?";
  const select = db.prepare<[number, number], PickLine>(
    `SELECT s.bin, barcode, title_id, t.title, customer_id, name, lacks_address AS lacksAddress,
       ${[...ADDRESS_FIELDS, "email"].map((column) => `coalesce(${column}, '') AS ${column}`)}, '' AS reference
     FROM ${SHIPMENTS} ${line}`,
  );
  const barcodeAt = db.prepare(`SELECT barcode FROM shipments JOIN copies ON key = copy ${line}`).pluck();
  const longer = (a: string, b: string): string => (b.length > a.length ? b : a);
  return {
    length: stops.length,
    get longest() {
      return {
        bin: stops.reduce((most, { bin }) => longer(most, bin), ""),
        barcode: stops.reduce((most, { wave, step }) => longer(most, barcodeAt.get(wave, step) as string), ""),
      };
    },
    *[Symbol.iterator]() {
      for (const stop of stops)
        yield Object.assign(select.get(stop.wave, stop.step) as PickLine, { reference: referenceOf(stop) });
    },
  };
}

const OF_TAB = "wave = :wave AND state = :state";

export const SHIPMENT_SEARCHES = [
  `SELECT step FROM ${matching("customer", "shipments INDEXED BY shipments_by_customer")} AND customer = found.rowid AND ${OF_TAB}`,
  `SELECT step FROM ${matching("title", "shipments s INDEXED BY shipments_by_title")} AND s.title = found.rowid AND ${OF_TAB}`,
  `SELECT step FROM shipments INDEXED BY shipments_by_bin WHERE ${OF_TAB} AND ${IN_BIN}`,
  `SELECT step FROM copies c CROSS JOIN shipments s INDEXED BY shipments_by_title
   WHERE barcode = :search AND s.title = c.title AND copy = c.key AND ${OF_TAB}`,
  `SELECT step FROM shipments WHERE step = :order AND replaces IS NULL AND ${OF_TAB}`,
  `SELECT step FROM shipments INDEXED BY replacements WHERE replaces = :order AND ${OF_TAB}`,
];

export function pageOfShipments(
  db: Db,
  { key: wave, lines }: Wave,
  { state, order, offset, limit, search }: PageRequest & { state: ShipmentState; order: number | null },
): Page<Shipment> {
  const found = search ? findKeys(db, SHIPMENT_SEARCHES, search, { wave, state, order }) : undefined;
  const among = found ? "wave = :wave AND step IN (SELECT value FROM json_each(:found))" : OF_TAB;
  const steps = `SELECT step FROM shipments WHERE ${among} ORDER BY sort_bin, step LIMIT :limit OFFSET :offset`;
  return {
    rows: selectShipments(db, `WHERE wave = :wave AND step IN (${steps}) ORDER BY s.sort_bin, step`, {
      wave,
      state,
      found: found?.keys,
      offset,
      limit,
    }),
    total: found?.total ?? lines[state],
    isCut: found?.isCut,
  };
}
