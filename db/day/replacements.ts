/** A replacement is owed until another copy is approved, so cancelling that approval makes it owed again. */
import type { IsoDate } from "../../core/dates.ts";
import { accountReader } from "../catalog/accounts.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";

/** The customer and title of each, from the oldest report on. Staff withdraw one by taking its title off the queue. */
export const OWED = `
  SELECT customer, title FROM rentals r INDEXED BY rentals_with_problems JOIN queue_entries q USING (customer, title)
  WHERE problem IS NOT NULL AND is_replaced AND send_again AND NOT EXISTS (
    SELECT 1 FROM rentals later INDEXED BY rentals_by_customer
    WHERE later.customer = r.customer AND later.title = r.title AND later.key > r.key AND later.shipped_on >= r.shipped_on)
  ORDER BY reported_on, r.key`;

export function readOwed(db: Db): { customer: number; title: number }[] {
  return prepared(db, OWED).all() as ReturnType<typeof readOwed>;
}

/** By title: the customers who are owed it, have an open slot, and are not kept from it by an override. */
export function claimsOn(db: Db, date: IsoDate, titles: number[]): Map<number, number[]> {
  const owed = readOwed(db).filter(({ title }) => titles.includes(title));
  if (owed.length === 0) return new Map();
  const readAccount = accountReader(db, date);
  const isOverridden = db.prepare(
    "SELECT 1 FROM overrides WHERE date = :date AND customer = :customer AND (kind = 'skip' OR (kind = 'forbid' AND title = :title))",
  );
  const claims = owed.filter((own) => readAccount(own.customer).slots > 0 && !isOverridden.get({ ...own, date }));
  return new Map(
    [...Map.groupBy(claims, ({ title }) => title)].map(([title, own]) => [title, own.map(({ customer }) => customer)]),
  );
}
