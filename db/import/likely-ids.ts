/** Finds the stored id that a spreadsheet may have turned into another. It only ever points: nothing is merged. */
import type { RecordKind } from "../../core/catalog/fields.ts";
import { findKey } from "../catalog/former-ids.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";

export const ID_TABLES: Record<string, RecordKind> = {
  plan_id: "plans",
  title_id: "titles",
  barcode: "copies",
  customer_id: "customers",
};

/** In the reason for which a new row is held back. */
export const SIMILAR_ID = "looks like the stored";
const MOST_NAMED = 3;

/** Returns a finder of the stored id that is the same number, written with other zeros: 007, 7 or 7.0. */
export function sameNumberFinder(db: Db, field: string): (id: string) => string | undefined {
  const from = `FROM ${ID_TABLES[field]} WHERE ${field}`;
  const widths = db.prepare<[], number>(`SELECT DISTINCT length(${field}) ${from} GLOB '0*'`).pluck().all();
  const exists = db.prepare(`SELECT 1 ${from} = ?`);
  return (id) => {
    const digits = /^0*(\d+?)(\.0+)?$/.exec(id)?.[1];
    const forms = digits ? new Set([digits, ...widths.map((width) => digits.padStart(width, "0"))]) : [];
    return [...forms].find((form) => form !== id && exists.get(form));
  };
}

export function isStoredId(db: Db, field: string, id: string): boolean {
  if (field === "rental_id") return prepared(db, "SELECT 1 FROM rentals WHERE rental_id = ?").get(id) !== undefined;
  return Object.hasOwn(ID_TABLES, field) && findKey(db, ID_TABLES[field], id) !== undefined;
}

/** The whole numbers, as text, that round to something like 9.78E+12. */
function roundedRange(id: string): [string, string] | undefined {
  const [, whole, decimals = "", power] = /^(\d)(?:[.,](\d+))?E\+(\d\d?)$/i.exec(id) ?? [];
  if (!whole || Number(power) < decimals.length) return undefined;
  const unit = 10n ** BigInt(Number(power) - decimals.length);
  const middle = BigInt(whole + decimals) * unit;
  return [String(middle - unit / 2n), String(middle + unit - 1n)];
}

/** Returns a maker of the words to add to a reason, which are none if no stored id is like it. */
export function likelyIdHinter(db: Db): (field: string, id: string) => string {
  const finders = new Map<string, (id: string) => string[]>();
  function finderFor(field: string): (id: string) => string[] {
    const select = `SELECT ${field} FROM ${ID_TABLES[field]} WHERE ${field}`;
    const among = db.prepare<string[], string>(`${select} IN (?, ?, ?)`).pluck();
    const within = db
      .prepare<[string, string, number], string>(
        `${select} BETWEEN ? AND ? AND length(${field}) = ? LIMIT ${MOST_NAMED + 1}`,
      )
      .pluck();
    const sameNumber = sameNumberFinder(db, field);
    return (id) => {
      const range = roundedRange(id);
      if (range) return within.all(...range, range[1].length);
      return among.all(sameNumber(id) ?? id, id.toUpperCase(), id.toLowerCase());
    };
  }
  return (field, id) => {
    if (!Object.hasOwn(ID_TABLES, field)) return "";
    if (!finders.has(field)) finders.set(field, finderFor(field));
    const likely = finders.get(field)?.(id) ?? [];
    const named = likely.slice(0, MOST_NAMED).map((own) => `“${own}”`);
    return likely.length === 0
      ? ""
      : `; it may be ${named.join(" or ")}${likely.length > MOST_NAMED ? ", or one of more like them" : ""}`;
  };
}
