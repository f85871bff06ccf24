/** The lines of approved waves, and each way in which one can change. */

import type { IsoDate } from "../../core/dates.ts";
import { formatReference, type Order } from "../../core/floor/reference.ts";
import type { Copy } from "../catalog/copies.ts";
import { NEIGHBOURS, queueRestorer, type TakenEntry } from "../catalog/queues.ts";
import type { RentalStore } from "../rentals/store.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";

export const SHIPMENT_STATES = ["to-pick", "shipped", "dropped"] as const;
export type ShipmentState = (typeof SHIPMENT_STATES)[number];

export interface Shipment extends TakenEntry {
  reference: string;
  wave: number;
  date: IsoDate;
  approvedOn: IsoDate;
  waveNumber: number;
  step: number;
  replaces: number | null;
  state: ShipmentState;
  rental: number | null;
  customerId: string;
  customerName: string;
  lacksAddress: number;
  titleId: string;
  titleName: string;
  copy: number;
  barcode: string;
  bin: string;
  rank: number;
  pinned: number;
  note: string;
}

export const SHIPMENTS = `shipments s JOIN copies ON copies.key = s.copy
  JOIN titles t ON t.key = s.title JOIN customers c ON c.key = s.customer`;

/** The clause may name the shipment `s` and its wave `w`. */
export function selectShipments(db: Db, clause: string, values: object): Shipment[] {
  return db
    .prepare<object, Shipment>(
      `SELECT wave, date, approved_on AS approvedOn, number AS waveNumber, step, replaces, state, rental, s.customer,
         customer_id AS customerId, name AS customerName, lacks_address AS lacksAddress, s.title,
         title_id AS titleId, t.title AS titleName, s.copy, barcode, s.bin, rank, pinned, note,
         position, send_again AS sendAgain, neighbours
       FROM ${SHIPMENTS} JOIN waves w ON w.key = wave ${clause}`,
    )
    .all(values)
    .map((line) => ({
      ...line,
      reference: formatReference({ date: line.date, wave: line.waveNumber, step: line.replaces ?? line.step }),
    }));
}

/** The latest line for an envelope. */
export function shipmentOfOrder(db: Db, order: Order): Shipment | undefined {
  const latest =
    "coalesce((SELECT max(step) FROM shipments INDEXED BY replacements WHERE wave = w.key AND replaces = :step), :step)";
  const [line] = selectShipments(db, `WHERE date = :date AND number = :wave AND step = ${latest}`, order);
  return line && (line.replaces ?? line.step) === order.step ? line : undefined;
}

export function shipmentOfRental(db: Db, rental: number): Shipment | undefined {
  return selectShipments(db, "WHERE rental = :rental", { rental })[0];
}

export function shipmentsOfCustomer(db: Db, wave: number, customer: number): Shipment[] {
  const own = "SELECT step FROM shipments INDEXED BY shipments_by_customer WHERE wave = :wave AND customer = :customer";
  return selectShipments(db, `WHERE wave = :wave AND step IN (${own}) ORDER BY step`, { wave, customer });
}

export const HAS_LINES_TO_PICK =
  "EXISTS (SELECT 1 FROM shipments INDEXED BY shipments_by_bin WHERE wave = waves.key AND state = 'to-pick')";

/** A title's first line that is still to be picked: of that date if it has one, or else of the nearest, the past first. */
export function firstToPick(db: Db, title: number, date: IsoDate, passedOver: string[] = []): Shipment | undefined {
  const waves = db
    .prepare<object, number>(`SELECT key FROM waves WHERE ${HAS_LINES_TO_PICK}
       ORDER BY date > :date, abs(julianday(date) - julianday(:date)), number`)
    .pluck();
  const first = `SELECT step FROM shipments INDEXED BY shipments_by_title
    WHERE wave = :wave AND title = :title AND state = 'to-pick' ORDER BY step LIMIT :most`;
  for (const wave of waves.all({ date })) {
    const values = { wave, title, most: passedOver.length + 1 };
    const lines = selectShipments(db, `WHERE wave = :wave AND step IN (${first}) ORDER BY step`, values);
    const line = lines.find(({ reference }) => !passedOver.includes(reference));
    if (line) return line;
  }
  return undefined;
}

const TO_PICK = "shipments INDEXED BY shipments_by_bin WHERE wave = :wave AND state = 'to-pick'";

type DroppedLine = TakenEntry & Pick<Shipment, "wave" | "step" | "copy" | "rental">;

export function linesToPick(db: Db, wave: number): DroppedLine[] {
  return db
    .prepare<object, DroppedLine>(
      `SELECT wave, step, copy, rental, customer, title, position, send_again AS sendAgain, neighbours
       FROM ${TO_PICK} ORDER BY customer, step DESC`,
    )
    .all({ wave });
}

export function setNote(db: Db, { wave, step }: Pick<Shipment, "wave" | "step">, note: string): void {
  prepared(db, "UPDATE shipments SET note = ? WHERE wave = ? AND step = ?").run(note, wave, step);
}

/** Returns a function that gives back a line's copy and queue place and, with its rental, its slot and allowance. */
export function lineDropper(db: Db, store: RentalStore): (line: DroppedLine, note: string) => void {
  const putBack = queueRestorer(db);
  return (line, note) => {
    store.apply(line.copy, { kind: "cancel", on: store.today });
    setNote(db, line, note);
    putBack(line);
  };
}

/** Puts a copy of a queued title in the envelope of a line that has been dropped. */
export function addReplacement(
  db: Db,
  store: RentalStore,
  dropped: Shipment,
  { key: copy, title }: Copy,
  rank: number,
  note: string,
): void {
  const { wave, customer, date: listedOn, approvedOn } = dropped;
  const rental = store.apply(copy, {
    kind: "reserve",
    rental: { key: null, id: null, customer },
    line: { listedOn, approvedOn },
  });
  db.prepare(
    `INSERT INTO shipments (wave, step, replaces, rental, customer, title, copy, bin, sort_bin, rank, pinned,
       position, send_again, neighbours, note)
     SELECT :wave, (SELECT max(step) + 1 FROM shipments WHERE wave = :wave), :replaces, :rental, customer, q.title,
       c.key, bin, sort_bin, :rank, 0, position, send_again, ${NEIGHBOURS}, :note
     FROM queue_entries q, copies c WHERE customer = :customer AND q.title = :title AND c.key = :copy`,
  ).run({ wave, replaces: dropped.replaces ?? dropped.step, rental, customer, title, copy, rank, note });
  db.prepare("DELETE FROM queue_entries WHERE customer = ? AND title = ?").run(customer, title);
}
