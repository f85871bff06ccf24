import type { IsoDate } from "../../core/dates.ts";
import { Refusal } from "../../core/refusal.ts";
import type { CopyStatus } from "../../core/rentals/state.ts";
import { BACK_LATER } from "../rentals/bulk.ts";
import type { Db } from "../storage/connection.ts";
import type { Page, Span } from "../storage/search.ts";
import { keyOfId } from "./former-ids.ts";

export interface Copy {
  key: number;
  barcode: string;
  title: number;
  titleId: string;
  titleName: string;
  bin: string;
  status: CopyStatus;
}

const COLUMNS = "c.key, barcode, c.title, title_id AS titleId, t.title AS titleName, bin, status";
const COPIES = "copies c JOIN titles t ON t.key = c.title";
const LEAST_DIGITS = 8;

/** A replaced barcode still finds its copy. */
export function findCopy(db: Db, barcode: string): Copy | undefined {
  return db
    .prepare<object, Copy>(`SELECT ${COLUMNS} FROM ${COPIES} WHERE c.key = ${keyOfId("copies")}`)
    .get({ id: barcode });
}

export function requireCopy(db: Db, barcode: string): Copy {
  const copy = findCopy(db, barcode);
  if (!copy) throw new Refusal(`No copy has the barcode “${barcode}”.`);
  return copy;
}

/** Returns the title's first shelf copy in walking order that was back by `date`, unless all are held back. */
export function firstOnShelf(db: Db, title: number, date: IsoDate): Copy | undefined {
  return db
    .prepare<object, Copy>(
      `SELECT ${COLUMNS} FROM ${COPIES} WHERE c.title = :title AND status = 'shelf' AND c.key NOT IN ${BACK_LATER} 
         AND held_back < (SELECT count(*) FROM copies WHERE title = :title AND status = 'shelf') ORDER BY sort_bin, c.key`,
    )
    .get({ title, date });
}

export function countCopies(db: Db, title: number): Partial<Record<CopyStatus, number>> {
  const select = db.prepare<[number], [CopyStatus, number]>(
    "SELECT status, count(*) FROM copies WHERE title = ? GROUP BY status",
  );
  return Object.fromEntries(select.raw().all(title));
}

export function hasCopyInCirculation(db: Db, title: number): boolean {
  const { shelf, reserved, out } = countCopies(db, title);
  return (shelf ?? reserved ?? out) !== undefined;
}

export interface CopyRow extends Copy {
  customerId: string | null;
  customerName: string | null;
  since: IsoDate | null;
}

export function pageOfCopies(db: Db, title: number, { offset, limit }: Span): Page<CopyRow> {
  return {
    rows: db
      .prepare<number[], CopyRow>(
        `SELECT ${COLUMNS}, customer_id AS customerId, name AS customerName, shipped_on AS since
         FROM ${COPIES} LEFT JOIN rentals r ON r.copy = c.key AND returned_on IS NULL
           LEFT JOIN customers ON customers.key = r.customer
         WHERE c.key IN (SELECT key FROM copies WHERE title = ? ORDER BY key LIMIT ? OFFSET ?) ORDER BY c.key`,
      )
      .all(title, limit, offset),
    total: db.prepare("SELECT count(*) FROM copies WHERE title = ?").pluck().get(title) as number,
  };
}

/** Returns new barcodes that follow the highest numeric barcode, padded to its width. */
export function unusedBarcodes(db: Db, count: number): string[] {
  const highest = db
    .prepare<[], string>(
      `SELECT barcode FROM (SELECT barcode FROM copies UNION ALL SELECT id FROM former_ids WHERE kind = 'copies')
       WHERE barcode NOT GLOB '*[^0-9]*'
       ORDER BY length(ltrim(barcode, '0')) DESC, ltrim(barcode, '0') DESC LIMIT 1`,
    )
    .pluck()
    .get();
  return Array.from({ length: count }, (_, i) =>
    String(BigInt(highest ?? 0) + BigInt(i + 1)).padStart(highest?.length ?? LEAST_DIGITS, "0"),
  );
}
