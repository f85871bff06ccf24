/** Holds the stored rentals to the invariants of their state machine. */

import { breachesOf } from "../../core/rentals/invariants.ts";
import type { CopyState } from "../../core/rentals/state.ts";
import { asSentence } from "../../core/text.ts";
import type { Db } from "../storage/connection.ts";
import type { CopyColumns, RentalColumns } from "./rows.ts";
import { COPY_COLUMNS, RENTAL_COLUMNS, RENTALS_WITH_LINES, toCopyState } from "./rows.ts";
import type { RentalStore } from "./store.ts";

const COPIES_AT_ONCE = 1000;

/** Each rental `first`, with an open one of the same title that was approved for its customer after it. */
const SENT_WHILE_OUT = `rentals first
  CROSS JOIN rentals later ON later.customer = first.customer AND later.title = first.title AND later.key > first.key
  CROSS JOIN shipments s ON s.rental = later.key CROSS JOIN copies ON copies.key = later.copy
  WHERE +later.returned_on IS NULL`;

function* allCopies(db: Db, report: (share: number) => void): Generator<CopyState> {
  // Many rows cross from SQLite faster as one JSON list.
  const reader = <Row>(columns: string, from: string): ((first: number) => Row[]) => {
    const select = db
      .prepare<object, string>(`SELECT json_group_array(json_array(${columns})) FROM ${from} BETWEEN :first AND :last`)
      .pluck();
    return (first) => JSON.parse(select.get({ first, last: first + COPIES_AT_ONCE - 1 }) as string);
  };
  const copiesFrom = reader<CopyColumns>(COPY_COLUMNS, "copies WHERE key");
  const rentalReaders = ["IS NOT NULL", "IS NULL"].map((test) =>
    reader<RentalColumns>(RENTAL_COLUMNS, `${RENTALS_WITH_LINES} WHERE returned_on ${test} AND r.copy`),
  );
  const end = db.prepare("SELECT coalesce(max(key), 0) FROM copies").pluck().get() as number;
  for (let first = 1; first <= end; first += COPIES_AT_ONCE) {
    report(first / end);
    const rentalsOf = Map.groupBy(
      rentalReaders.flatMap((read) => read(first)),
      (row) => row[9],
    );
    for (const copy of copiesFrom(first)) yield toCopyState(copy, rentalsOf.get(copy[0]) ?? []);
  }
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
