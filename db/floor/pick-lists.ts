/** A wave's lines, one by one, for a file. */
import { ADDRESS_FIELDS } from "../../core/catalog/fields.ts";
import type { Stop } from "../../core/floor/parts.ts";
import { formatReference } from "../../core/floor/reference.ts";
import { type Db, reading, withCacheSize } from "../storage/connection.ts";
import { SHIPMENTS, type ShipmentState } from "./shipments.ts";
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
