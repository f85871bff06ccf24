/**
 * Events for a whole wave at once. Nearly all of its copies are in the same state, so the state machine decides once
 * for that state, and one statement stores the result for them all.
 */

import type { IsoDate } from "../../core/dates.ts";
import { laterOf } from "../../core/dates.ts";
import type { EventOf } from "../../core/rentals/events.ts";
import { type CopyState, type CopyStatus, lastBackOn, type RentalState } from "../../core/rentals/state.ts";
import { sortKey } from "../../core/text.ts";
import type { Db } from "../storage/connection.ts";
import { keepingRevision } from "../storage/revision.ts";
import { recordDepartures } from "./feed.ts";
import { accepted, type RentalStore } from "./store.ts";

type Line = EventOf<"reserve">["line"];

/** The copies that were not yet back on `:date`. A list of that day cannot have them. */
export const BACK_LATER = "(SELECT copy FROM rentals INDEXED BY rentals_by_return WHERE returned_on > :date)";

const FREE_COPY: CopyState = { barcode: "", status: "shelf", overruled: [], markedOn: null, rentals: [] };

function reserved(store: RentalStore, line: Line): CopyState {
  return accepted(store.decide(FREE_COPY, { kind: "reserve", rental: { key: 0, id: null, customer: 0 }, line })).next;
}

/** `table` has a row for each copy, customer and title. A rental's key is its rowid, plus the number returned. */
export function reserveAll(db: Db, store: RentalStore, table: string, line: Line): bigint {
  const { status, rentals } = reserved(store, line);
  const lastKey = db.prepare("SELECT coalesce(max(key), 0) FROM rentals").pluck().safeIntegers().get() as bigint;
  const values = { lastKey, status, free: FREE_COPY.status, date: rentals[0].shippedOn };
  const [added, taken] = [
    `INSERT INTO rentals (key, copy, customer, title, shipped_on) SELECT :lastKey + rowid, copy, customer, title, :date FROM ${table}`,
    `UPDATE copies SET status = :status WHERE key IN (SELECT copy FROM ${table}) AND +status = :free AND key NOT IN ${BACK_LATER}`,
  ].map((statement) => db.prepare(statement).run(values).changes);
  if (added !== taken) throw new Error(`${added - taken} of the copies to reserve are not free.`);
  return lastKey;
}

const TO_PICK = "shipments INDEXED BY shipments_by_bin WHERE wave = :wave AND state = 'to-pick'";

/** Returns how many discs left. A substitute that only came back after `on` leaves on the day of its return. */
export function shipAll(db: Db, store: RentalStore, wave: number, line: Line, on: IsoDate): number {
  const usual = reserved(store, line);
  const unusual = db
    .prepare<object, number>(
      `SELECT s.copy FROM (SELECT copy, rental FROM ${TO_PICK}) s JOIN copies c ON c.key = s.copy JOIN rentals r ON r.key = rental
       WHERE status <> :status OR shipped_on <> :listedOn OR s.copy IN ${BACK_LATER}`,
    )
    .pluck()
    .all({ wave, status: usual.status, listedOn: line.listedOn, date: on });
  for (const copy of unusual) {
    const back = lastBackOn(store.read(copy));
    store.apply(copy, { kind: "ship", on: back > store.circumstances.latestDay ? on : laterOf(on, back) });
  }

  const { status, rentals } = accepted(store.decide(usual, { kind: "ship", on })).next;
  const values = { wave, status, day: rentals[0].shippedOn };
  if (values.day !== line.listedOn) {
    db.prepare(`UPDATE rentals SET shipped_on = :day WHERE key IN (SELECT rental FROM ${TO_PICK})`).run(values);
  }
  keepingRevision(db, () =>
    db.prepare(`UPDATE copies SET status = :status WHERE key IN (SELECT copy FROM ${TO_PICK})`).run(values),
  );
  recordDepartures(db, wave, values.day);
  const ship = db.prepare("UPDATE shipments SET state = 'shipped' WHERE wave = ? AND state = 'to-pick'");
  return unusual.length + ship.run(wave).changes;
}

/** Whether the copy of the line `s` is reserved, and its rental still has the date of its list, `:listedOn`. */
export const IS_STILL_RESERVED = `EXISTS (
  SELECT 1 FROM copies c, rentals r WHERE c.key = s.copy AND r.key = s.rental AND status = 'reserved' AND shipped_on = :listedOn)`;

/** `table` has the `wave`, `step`, `copy` and `rental` of lines for which `IS_STILL_RESERVED` holds. */
export function cancelAll(db: Db, store: RentalStore, table: string, note: string): void {
  const copies = `key IN (SELECT copy FROM ${table})`;
  // Their copies differ only in `overruled`, so one copy of each value stands for the others.
  const examples = db
    .prepare<[], number>(`SELECT min(key) FROM copies WHERE ${copies} GROUP BY overruled`)
    .pluck()
    .all();
  for (const copy of examples) {
    const old = store.read(copy);
    const { status, overruled } = accepted(store.decide(old, { kind: "cancel", on: store.today })).next;
    db.prepare(`UPDATE copies SET status = ?, overruled = ? WHERE ${copies} AND +status = ? AND overruled IS ?`).run(
      status,
      overruled.join() || null,
      old.status,
      old.overruled.join() || null,
    );
  }
  db.prepare(
    `UPDATE shipments SET state = 'dropped', rental = NULL, dropped_on = ?, note = ?,
       dropped_id = (SELECT rental_id FROM rentals WHERE key = rental)
     WHERE (wave, step) IN (SELECT wave, step FROM ${table})`,
  ).run(store.today, note);
  db.prepare(`DELETE FROM rentals WHERE key IN (SELECT rental FROM ${table})`).run();
}

export interface HistoryLoader {
  addCopy(copy: { barcode: string; title: number; bin: string; status: CopyStatus }): void;
  addRental(
    customer: number,
    rental: { copy: number; title: number } & Pick<RentalState, "shippedOn" | "returnedOn">,
  ): void;
}

/** Fills an empty database with a demo's finished states, which are too many to reach event by event. */
export function historyLoader(db: Db): HistoryLoader {
  const insertCopy = db.prepare("INSERT INTO copies (barcode, title, bin, sort_bin, status) VALUES (?, ?, ?, ?, ?)");
  const insertRental = db.prepare(
    "INSERT INTO rentals (copy, customer, title, shipped_on, returned_on) VALUES (?, ?, ?, ?, ?)",
  );
  return {
    addCopy: ({ barcode, title, bin, status }) => void insertCopy.run(barcode, title, bin, sortKey(bin), status),
    addRental: (customer, { copy, title, shippedOn, returnedOn }) =>
      void insertRental.run(copy, customer, title, shippedOn, returnedOn),
  };
}
