import type { IsoDate } from "../../core/dates.ts";
import type { Judgement, ScanMode } from "../../core/floor/scan.ts";
import type { BeforeReturn } from "../../core/rentals/events.ts";
import type { Db } from "../storage/connection.ts";
import type { Page, Span } from "../storage/search.ts";
import { prepared } from "../storage/statements.ts";

/** How things stood before a scan that changed them. */
export interface BeforeScan extends BeforeReturn {
  /** The barcode of the copy that a swap released. */
  released?: string;
  /** It released the label in hand. */
  hadLabel?: boolean;
  /** For a swap: what the scan changed when it found the copy, before it shipped it. */
  found?: BeforeReturn;
}

export interface Scan extends Judgement {
  key: number;
  at: string;
  date: IsoDate;
  mode: ScanMode;
  /** Empty for the host. */
  station: string;
  barcode: string;
  titleName: string | null;
  /** The order that it concerned. */
  reference: string | null;
  /** Why to think again, although the scan took effect. Or empty. */
  caution: string;
  waiting: number;
  before: BeforeScan | null;
  isUndone: boolean;
}

type StoredScan = Omit<Scan, "before" | "isUndone"> & { before: string | null; isUndone: number };

function selectScans(db: Db, clause: string, ...values: unknown[]): Scan[] {
  const select = prepared(
    db,
    `SELECT s.key, at, date, mode, station, s.barcode, t.title AS titleName, outcome, message, caution, waiting, before,
       reference, is_undone AS isUndone
     FROM scans s LEFT JOIN copies c ON c.key = copy LEFT JOIN titles t ON t.key = c.title ${clause}`,
  );
  return (select.all(...values) as StoredScan[]).map((row) => ({
    ...row,
    before: JSON.parse(row.before ?? "null"),
    isUndone: row.isUndone === 1,
  }));
}

export function findScan(db: Db, key: number): Scan | undefined {
  return selectScans(db, "WHERE s.key = ?", key)[0];
}

export function lastScan(db: Db, date: IsoDate, mode: ScanMode, station: string): Scan | undefined {
  const last = "SELECT max(key) FROM scans WHERE date = ? AND mode = ? AND station = ?";
  return selectScans(db, `WHERE s.key = (${last})`, date, mode, station)[0];
}

export function firstTokenFrom(db: Db, start: string): string | undefined {
  const select = prepared(db, "SELECT token FROM scans WHERE token >= ? AND token < ? ORDER BY token");
  return select.pluck().get(start, `${start}\uffff`) as string | undefined;
}

export function scanWithToken(db: Db, token: string): Scan | undefined {
  return selectScans(db, "WHERE token = ?", token)[0];
}

export function recordScan(
  db: Db,
  scan: Omit<Scan, "key" | "titleName" | "isUndone"> & { copy: number | null; token: string | null },
): Scan {
  const { lastInsertRowid } = prepared(
    db,
    `INSERT INTO scans (at, date, mode, station, barcode, copy, outcome, message, caution, waiting, before, reference, token)
     VALUES (:at, :date, :mode, :station, :barcode, :copy, :outcome, :message, :caution, :waiting, :before, :reference, :token)`,
  ).run({ ...scan, before: scan.before && JSON.stringify(scan.before) });
  return findScan(db, Number(lastInsertRowid)) as Scan;
}

/** A copy's latest scan that changed something and has not been undone. */
export function scanInForce(db: Db, copy: number): Scan | undefined {
  return selectScans(
    db,
    "WHERE copy = ? AND before IS NOT NULL AND NOT is_undone ORDER BY s.key DESC LIMIT 1",
    copy,
  )[0];
}

/** The station that has tried in vain to ship the copy on that day, after the instant `at`. */
export function failedShipScanAfter(db: Db, date: IsoDate, copy: number, at: string): string | undefined {
  const select = prepared(
    db,
    `SELECT station FROM scans INDEXED BY scans_without_effect
     WHERE date = ? AND mode = 'ship' AND before IS NULL AND outcome <> 'label' AND copy = ? AND at > ?`,
  );
  return select.pluck().get(date, copy, at) as string | undefined;
}

export function markScanUndone(db: Db, key: number): void {
  db.prepare("UPDATE scans SET is_undone = 1 WHERE key = ?").run(key);
}

export interface ScanList {
  date: IsoDate;
  mode: ScanMode;
  /** Those that went wrong. */
  onlyProblems: boolean;
  /** Null for those of every station. */
  station: string | null;
}

const listed = ({ onlyProblems, station }: ScanList): string =>
  `scans WHERE date = :date AND mode = :mode ${station === null ? "" : "AND station = :station"} ${onlyProblems ? "AND before IS NULL AND outcome <> 'label'" : ""}`;

export function countScans(db: Db, list: ScanList): number {
  return db
    .prepare(`SELECT count(*) FROM ${listed(list)}`)
    .pluck()
    .get(list) as number;
}

/** Latest first. */
export function pageOfScans(db: Db, list: ScanList & Span): Page<Scan> {
  const keys = `SELECT key FROM ${listed(list)} ORDER BY key DESC LIMIT :limit OFFSET :offset`;
  return { rows: selectScans(db, `WHERE s.key IN (${keys}) ORDER BY s.key DESC`, list), total: countScans(db, list) };
}

/** The order reference of the address label that is waiting for its disc. The host's console and command line share one. */
export function labelInHand(db: Db, station: string): string | undefined {
  return prepared(db, "SELECT reference FROM labels_in_hand WHERE station = ?").pluck().get(station) as
    | string
    | undefined;
}

export function setLabelInHand(db: Db, station: string, reference: string | null): void {
  if (reference === null) prepared(db, "DELETE FROM labels_in_hand WHERE station = ?").run(station);
  else prepared(db, "REPLACE INTO labels_in_hand (station, reference) VALUES (?, ?)").run(station, reference);
}

/** From the order references that other stations have in hand to those stations. */
export function labelsHeldElsewhere(db: Db, station: string): Map<string, string> {
  const select = prepared(db, "SELECT reference, station FROM labels_in_hand WHERE station <> ?");
  return new Map(select.raw().all(station) as [string, string][]);
}

/** The first day from `from` on when a copy was scanned as a return, and so was here. */
export function firstReturnScan(db: Db, copy: number, from: IsoDate): IsoDate | undefined {
  const select = prepared(
    db,
    `SELECT min(date) FROM scans INDEXED BY return_scans WHERE mode = 'return' AND copy = ? AND date >= ? AND NOT is_undone
       AND outcome IN ('returned', 'found', 'duplicate', 'unfit')`,
  );
  return (select.pluck().get(copy, from) as IsoDate | null) ?? undefined;
}

/** Whether staff have undone a return, or a loss, of that day. */
export function wasReturnUndone(db: Db, copy: number, date: IsoDate): boolean {
  const select = prepared(
    db,
    `SELECT 1 FROM scans INDEXED BY return_scans
     WHERE mode = 'return' AND copy = :copy AND date = :date AND is_undone AND outcome <> 'damaged'
     UNION ALL SELECT 1 FROM undone_losses WHERE copy = :copy AND lost_on = :date`,
  );
  return select.get({ copy, date }) !== undefined;
}
