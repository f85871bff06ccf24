import { type IsoDate, longDate } from "../../core/dates.ts";
import type { Summary } from "../../core/day/summary.ts";
import { Refusal } from "../../core/refusal.ts";
import type { StoredOverride } from "../day/overrides.ts";
import { forgetWaits } from "../day/waits.ts";
import type { Db } from "../storage/connection.ts";
import { readRevision } from "../storage/revision.ts";
import type { Page, Span } from "../storage/search.ts";
import { HAS_LINES_TO_PICK, type ShipmentState } from "./shipments.ts";

/** Format 1 did not record the key. */
export type RecordedOverride = Omit<StoredOverride, "key" | "customer" | "title"> & { key?: number };

/** One approval. */
export interface Wave {
  key: number;
  date: IsoDate;
  number: number;
  approvedOn: IsoDate;
  revision: string;
  /** As it was approved. */
  summary: Summary;
  overrides: RecordedOverride[];
  isCancelled: boolean;
  /** As they are now. */
  lines: Record<ShipmentState, number>;
}

interface WaveRow extends Pick<Wave, "key" | "date" | "number" | "approvedOn" | "revision"> {
  summary: string;
  overrides: string;
  isCancelled: number;
  total: number;
  toPick: number;
  dropped: number;
}

/** Most lines of most waves have shipped, so those are the ones that are not counted one by one. */
function selectWaves(db: Db, clause: string, ...values: unknown[]): Wave[] {
  return db
    .prepare<unknown[], WaveRow>(
      `SELECT key, date, number, approved_on AS approvedOn, revision, summary, overrides, is_cancelled AS isCancelled,
         (SELECT coalesce(max(step), 0) FROM shipments WHERE wave = key) AS total,
         (SELECT count(*) FROM shipments WHERE wave = key AND state = 'to-pick') AS toPick,
         (SELECT count(*) FROM shipments WHERE wave = key AND state = 'dropped') AS dropped
       FROM waves ${clause}`,
    )
    .all(...values)
    .map(({ total, toPick, dropped, ...row }) => ({
      ...row,
      summary: JSON.parse(row.summary),
      overrides: JSON.parse(row.overrides),
      isCancelled: row.isCancelled === 1,
      lines: { "to-pick": toPick, shipped: total - toPick - dropped, dropped },
    }));
}

/** Those that have not been cancelled. */
export function wavesOf(db: Db, date: IsoDate): Wave[] {
  return selectWaves(db, "WHERE date = ? AND NOT is_cancelled ORDER BY number", date);
}

export function requireWave(db: Db, date: IsoDate, number: number): Wave {
  const [wave] = selectWaves(db, "WHERE date = ? AND number = ?", date, number);
  if (!wave) throw new Refusal(`${longDate(date)} has no wave ${number}.`);
  return wave;
}

/** Call it after the approval's last change to the catalog. */
export function noteRevisionAfter(db: Db, date: IsoDate, number: number): void {
  db.prepare("UPDATE waves SET revision_after = ? WHERE date = ? AND number = ?").run(readRevision(db), date, number);
}

export function isCatalogAsApproved(db: Db, { key }: Wave): boolean {
  return db.prepare("SELECT revision_after FROM waves WHERE key = ?").pluck().get(key) === readRevision(db);
}

/** One wave that stands or, without a number, all those of the date. */
export function requireStandingWaves(db: Db, date: IsoDate, number: number | undefined): Wave[] {
  const waves = number === undefined ? wavesOf(db, date) : [requireWave(db, date, number)];
  if (waves.length === 0) throw new Refusal(`Nothing has been approved for ${longDate(date)}.`);
  if (waves[0].isCancelled) throw new Refusal(`Wave ${number} of ${longDate(date)} was cancelled.`);
  return waves;
}

/** Those with discs that have not left, the oldest first. */
export function openWaves(db: Db): Wave[] {
  return selectWaves(db, `WHERE ${HAS_LINES_TO_PICK} ORDER BY date, number`);
}

/** Latest first. */
export function pageOfWaves(db: Db, { offset, limit }: Span): Page<Wave> {
  return {
    rows: selectWaves(db, "ORDER BY date DESC, number DESC LIMIT ? OFFSET ?", limit, offset),
    total: db.prepare("SELECT count(*) FROM waves").pluck().get() as number,
  };
}

/** For a wave whose lines have all been dropped. Nobody was passed over by it after all. */
export function markWaveCancelled(db: Db, { key, date, number }: Wave): void {
  db.prepare("UPDATE waves SET is_cancelled = 1 WHERE key = ?").run(key);
  db.prepare("DELETE FROM skips WHERE date = ? AND wave = ?").run(date, number);
  forgetWaits(db, date, number);
}

/** `at` is an ISO instant. */
export function wasApprovedAfter(db: Db, wave: number, at: string): boolean {
  return db.prepare("SELECT 1 FROM waves WHERE key = ? AND approved_at > ?").get(wave, at) !== undefined;
}
