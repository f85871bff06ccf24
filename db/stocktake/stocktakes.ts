/** The stock-takes that are under way. Work goes on meanwhile, so each remembers how things stood when it began. */
import type { IsoDate } from "../../core/dates.ts";
import { type BinRange, type Sighting, sortBounds } from "../../core/stocktake/findings.ts";
import { sortKey } from "../../core/text.ts";
import { keyOfId } from "../catalog/former-ids.ts";
import type { Db } from "../storage/connection.ts";

export interface Stocktake extends BinRange {
  id: number;
  startedOn: IsoDate;
  /** In a range: the bin that is being counted, if that is known. */
  inBin: string | null;
  /** How many barcodes it has seen. */
  seen: number;
}

export interface CountedCopy extends Sighting {
  copy: number | null;
  titleName: string | null;
  seenOn: IsoDate;
}

const IN_RANGE = "sort_bin BETWEEN :first AND :last";

/** This changes whenever the copy `c` is approved, shipped, returned or marked. */
const STATE = `concat_ws(' ', c.status, c.marked_on, (
  SELECT max(key) FROM (
    SELECT key FROM rentals WHERE copy = c.key AND returned_on IS NULL
    UNION ALL SELECT key FROM rentals WHERE copy = c.key AND returned_on IS NOT NULL)))`;

/** By copy, how many of its lines were dropped on or after a day. A cancelled rental leaves no other trace. */
const droppedSince = (
  day: string,
): string => `(SELECT copy, count(*) AS lines FROM shipments INDEXED BY dropped_shipments
  WHERE state = 'dropped' AND dropped_on >= ${day} GROUP BY copy) dropped`;

export function listStocktakes(db: Db, station = ""): Stocktake[] {
  return db
    .prepare<[string], Stocktake>(
      `SELECT key AS id, from_bin AS "from", to_bin AS "to", started_on AS startedOn,
         (SELECT bin FROM counted_bins WHERE stocktake = s.key AND station = ?) AS inBin,
         (SELECT count(*) FROM sightings WHERE stocktake = s.key) AS seen FROM stocktakes s ORDER BY key`,
    )
    .all(station);
}

/** The spelling that the catalog has for the first and the last bin of a range, or undefined if it has no bin there. */
export function binsWithin(db: Db, range: BinRange): BinRange | undefined {
  const end = (pick: string): string =>
    `(SELECT bin FROM (SELECT bin, ${pick}(sort_bin) FROM copies WHERE ${IN_RANGE}))`;
  const [from, to] =
    db
      .prepare<object, string[]>(`SELECT ${end("min")}, ${end("max")}`)
      .raw()
      .get(sortBounds(range)) ?? [];
  return from ? { from, to } : undefined;
}

export function beginStocktake(db: Db, range: BinRange, date: IsoDate): number {
  const id = db
    .prepare(
      `INSERT INTO stocktakes (from_bin, to_bin, started_on, last_rental, last_scan)
       VALUES (:from, :to, :date, (SELECT coalesce(max(key), 0) FROM rentals), (SELECT coalesce(max(key), 0) FROM scans))`,
    )
    .run({ ...range, date }).lastInsertRowid;
  db.prepare(
    `INSERT INTO stocktake_copies SELECT :id, key, coalesce(dropped.lines, 0)
     FROM copies LEFT JOIN ${droppedSince(":date")} ON dropped.copy = key WHERE +status = 'shelf' AND ${IN_RANGE}`,
  ).run({ id, date, ...sortBounds(range) });
  return Number(id);
}

export function setCountedBin(db: Db, id: number, station: string, bin: string | null): void {
  db.prepare("REPLACE INTO counted_bins (stocktake, station, bin) VALUES (?, ?, ?)").run(id, station, bin);
}

export function endStocktake(db: Db, id: number): void {
  db.prepare("DELETE FROM stocktakes WHERE key = ?").run(id);
}

const SIGHTINGS = `
  SELECT coalesce(c.barcode, s.barcode) AS barcode, seen_on AS seenOn, s.bin AS seenIn, c.key AS copy, c.status, c.bin,
    t.title AS titleName, s.state IS NOT ${STATE} AS hasMovedOn, s.recorded_bin IS NOT c.bin AS hasNewBin
  FROM sightings s LEFT JOIN copies c ON c.key = coalesce(s.copy, (SELECT key FROM copies WHERE barcode = s.barcode))
    LEFT JOIN titles t ON t.key = c.title`;

/** A copy is in one place, so this replaces any earlier sighting of it, in any stock-take. */
export function recordSighting(
  db: Db,
  stocktake: number,
  barcode: string,
  bin: string | null,
  date: IsoDate,
): CountedCopy {
  const copy = db
    .prepare(`SELECT ${keyOfId("copies")}`)
    .pluck()
    .get({ id: barcode });
  db.prepare("DELETE FROM sightings WHERE copy = ?").run(copy);
  const { lastInsertRowid } = db
    .prepare(
      `REPLACE INTO sightings (stocktake, barcode, seen_on, bin, copy, state, recorded_bin)
       VALUES (:stocktake, :barcode, :date, :bin, :copy, (SELECT ${STATE} FROM copies c WHERE key = :copy),
         (SELECT bin FROM copies WHERE key = :copy))`,
    )
    .run({ stocktake, barcode, date, bin, copy });
  return db.prepare(`${SIGHTINGS} WHERE s.key = ?`).get(lastInsertRowid) as CountedCopy;
}

export function readSightings(db: Db, stocktake: number): CountedCopy[] {
  return db.prepare<[number], CountedCopy>(`${SIGHTINGS} WHERE stocktake = ? ORDER BY s.key`).all(stocktake);
}

/** The copies that have been on the shelf in its bins throughout, and that no stock-take has seen. */
export function readUnseen(
  db: Db,
  stocktake: Stocktake,
): Pick<CountedCopy, "barcode" | "copy" | "bin" | "titleName">[] {
  const since = (column: string): string => `(SELECT ${column} FROM stocktakes WHERE key = :id)`;
  return db
    .prepare<object, CountedCopy>(
      `SELECT barcode, c.key AS copy, bin, t.title AS titleName
       FROM stocktake_copies e CROSS JOIN copies c ON c.key = e.copy JOIN titles t ON t.key = c.title
         LEFT JOIN ${droppedSince(since("started_on"))} ON dropped.copy = c.key
       WHERE stocktake = :id AND status = 'shelf' AND ${IN_RANGE} AND coalesce(dropped.lines, 0) = e.dropped_lines AND c.key NOT IN (
         SELECT copy FROM sightings WHERE copy IS NOT NULL
         UNION SELECT copy FROM rentals WHERE key > ${since("last_rental")} AND coalesce(returned_on >= ${since("started_on")}, TRUE)
         UNION SELECT copy FROM scans WHERE key > ${since("last_scan")} AND copy IS NOT NULL)
       ORDER BY sort_bin, barcode`,
    )
    .all({ id: stocktake.id, ...sortBounds(stocktake) });
}

/** A copy that an applied stock-take has seen is no longer one that another could miss. */
export function confirmSeen(db: Db, stocktake: number): void {
  db.prepare("DELETE FROM stocktake_copies WHERE copy IN (SELECT copy FROM sightings WHERE stocktake = ?)").run(
    stocktake,
  );
}

export function moveToBin(db: Db, copy: number, bin: string): void {
  db.prepare("UPDATE copies SET bin = ?, sort_bin = ?, import = NULL WHERE key = ?").run(bin, sortKey(bin), copy);
}
