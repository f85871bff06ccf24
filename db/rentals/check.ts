/** Holds the stored rentals to the invariants of their state machine. */

import { breachesOf } from "../../core/rentals/invariants.ts";
import type { CopyState } from "../../core/rentals/state.ts";
import { asSentence } from "../../core/text.ts";
import type { Db } from "../storage/connection.ts";
import type { CopyColumns, RentalColumns } from "./rows.ts";
import { COPY_COLUMNS, RENTAL_COLUMNS, RENTALS_WITH_LINES, toCopyState } from "./rows.ts";
import type { RentalStore } from "./store.ts";

const COPIES_AT_ONCE = 200;

/** Each rental `first`, with an open one of the same title that was approved for its customer after it. */
const SENT_WHILE_OUT = `rentals first
  CROSS JOIN rentals later ON later.customer = first.customer AND later.title = first.title AND later.key > first.key
  CROSS JOIN shipments s ON s.rental = later.key CROSS JOIN copies ON copies.key = later.copy
  WHERE +later.returned_on IS NULL`;

function* allCopies(db: Db, report: (share: number) => void): Generator<CopyState> {
  // Many rows cross from SQLite faster as one JSON list. One sort of all rentals spares a random read for each.
  const copiesOf = db
    .prepare<[number, number], string>(
      `SELECT json_group_array(json_array(${COPY_COLUMNS})) FROM copies WHERE key >= ? AND key < ?`,
    )
    .pluck();
  const batches = db
    .prepare<[], [batch: number, rentals: string]>(
      `SELECT r.copy / ${COPIES_AT_ONCE}, json_group_array(json_array(${RENTAL_COLUMNS})) FROM ${RENTALS_WITH_LINES}
       GROUP BY 1 ORDER BY 1`,
    )
    .raw();
  const end = db.prepare("SELECT coalesce(max(key), 0) + 1 FROM copies").pluck().get() as number;
  let first = 0;
  function* copiesUpTo(last: number, rentals: RentalColumns[]): Generator<CopyState> {
    const rentalsOf = Map.groupBy(rentals, (row) => row[9]);
    for (; first <= last && first < end; first += COPIES_AT_ONCE) {
      report(first / end);
      const copies: CopyColumns[] = JSON.parse(copiesOf.get(first, first + COPIES_AT_ONCE) as string);
      for (const copy of copies) yield toCopyState(copy, rentalsOf.get(copy[0]) ?? []);
    }
  }
  for (const [batch, rentals] of batches.iterate()) yield* copiesUpTo(batch * COPIES_AT_ONCE, JSON.parse(rentals));
  yield* copiesUpTo(end, []);
}

/** Up to `most` breaches of each rule, each with how to mend it. */
export function findRentalBreaches(
  db: Db,
  store: RentalStore,
  most: number,
  report: (share: number) => void,
): string[] {
  const byRule = new Map<string, string[]>();
  for (const copy of allCopies(db, report)) {
    for (const { rule, what, howToMend } of breachesOf(copy, store.circumstances)) {
      const found = byRule.get(rule) ?? [];
      if (found.length < most) byRule.set(rule, [...found, `${asSentence(what)} ${howToMend}`]);
    }
  }
  const doubled = db
    .prepare<[number], { barcode: string; customer: number; state: string }>(
      `SELECT barcode, first.customer, state FROM ${SENT_WHILE_OUT} AND first.returned_on IS NULL LIMIT ?`,
    )
    .all(most)
    .map(
      ({ barcode, customer, state }) =>
        `Copy ${barcode} was approved for ${store.circumstances.nameOf(customer)}, who has that title out already. ${state === "to-pick" ? "Cancel the shipment." : "Record the return or the loss of either copy."}`,
    );
  return [...[...byRule.values()].flat(), ...doubled];
}
