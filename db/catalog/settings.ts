import { type IsoDate, longDate, weekday } from "../../core/dates.ts";
import type { Method } from "../../core/matching/algorithms.ts";
import type { Db } from "../storage/connection.ts";

export interface Settings {
  name: string;
  /** The address's lines, as they are printed. */
  returnAddress: string;
  /** 0 is Sunday. */
  shippingDays: number[];
  /** An ISO 4217 code. */
  currency: string;
}

export function readSettings(db: Db): Settings {
  const row = db.prepare("SELECT name, return_address, shipping_days, currency FROM warehouse").raw().get() as string[];
  return { name: row[0], returnAddress: row[1], shippingDays: JSON.parse(row[2]), currency: row[3] };
}

export function writeSettings(db: Db, { name, returnAddress, shippingDays, currency }: Settings): void {
  // A day's market says whether post leaves on it.
  if (String(readSettings(db).shippingDays) !== String(shippingDays)) db.isCatalogChanged = true;
  db.prepare("UPDATE warehouse SET name = ?, return_address = ?, shipping_days = ?, currency = ?").run(
    name,
    returnAddress,
    JSON.stringify(shippingDays),
    currency,
  );
}

/** A sentence if no post leaves on the date, and null for a shipping day. */
export function whyNoPost(db: Db, date: IsoDate): string | null {
  const holiday = db.prepare<[IsoDate], Holiday>("SELECT date, name FROM holidays WHERE date = ?").get(date);
  if (!holiday && readSettings(db).shippingDays.includes(weekday(date))) return null;
  return `No post leaves on ${longDate(date)}${holiday ? `: ${holiday.name ?? "it is a holiday"}` : ""}.`;
}

export interface Holiday {
  date: IsoDate;
  name: string | null;
}

export function readHolidays(db: Db): Holiday[] {
  return db.prepare<[], Holiday>("SELECT date, name FROM holidays ORDER BY date").all();
}

export function readDefaultMethod(db: Db): Method {
  return JSON.parse(db.prepare("SELECT default_method FROM warehouse").pluck().get() as string);
}

export function writeDefaultMethod(db: Db, method: Method): void {
  db.prepare("UPDATE warehouse SET default_method = ?").run(JSON.stringify(method));
}
