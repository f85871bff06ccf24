import { addDays, type IsoDate, monthOf } from "../../core/dates.ts";
import type { Db } from "../storage/connection.ts";

/** By customer key. */
export function readBillingDays(db: Db): Uint8Array {
  const size = db.prepare("SELECT coalesce(max(key), 0) + 1 FROM customers").pluck().get() as number;
  const billingDays = new Uint8Array(size).fill(1);
  const select = db.prepare<[], [number, number]>("SELECT key, billing_day FROM customers WHERE billing_day > 1");
  for (const [key, day] of select.raw().iterate()) billingDays[key] = day;
  return billingDays;
}

/**
 * By customer key: the discs that count against their month that `date` is in. One that they reported does not. If it
 * was sent in an earlier month, it is made good in the month of the report.
 */
export function countSentInMonth(db: Db, date: IsoDate, billingDays: Uint8Array): Int32Array {
  const months = new Map([...new Set(billingDays)].map((day) => [day, monthOf(date, day)]));
  const bounds = [...months.values()].flatMap(({ from, to }) => [from, to]).sort();
  const sentOn = db
    .prepare<[IsoDate], string>("SELECT json_group_array(customer) FROM rentals WHERE shipped_on = ?")
    .pluck();
  const reported = db
    .prepare<[IsoDate], [number, IsoDate, IsoDate]>(
      "SELECT customer, shipped_on, reported_on FROM rentals WHERE problem IS NOT NULL AND reported_on >= ?",
    )
    .raw()
    .all(bounds[0]);
  const sent = new Int32Array(billingDays.length);
  for (let day = bounds[0]; day <= bounds[bounds.length - 1]; day = addDays(day, 1)) {
    const counts = new Uint8Array(32);
    for (const [billingDay, { from, to }] of months) counts[billingDay] = Number(from <= day && day <= to);
    JSON.parse(sentOn.get(day) as string).forEach((customer: number) => {
      sent[customer] += counts[billingDays[customer]];
    });
  }
  for (const [customer, ...days] of reported) {
    const { from, to } = monthOf(date, billingDays[customer]);
    if (sent[customer] > 0 && days.some((day) => from <= day && day <= to)) sent[customer]--;
  }
  return sent;
}
