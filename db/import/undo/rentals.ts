import { Refusal } from "../../../core/refusal.ts";
import { keysAfterMerges } from "../../catalog/former-ids.ts";
import type { RentalStore } from "../../rentals/store.ts";
import type { Db } from "../../storage/connection.ts";
import { changesOf } from "../journal.ts";
import { type BeforeImport, fingerprintOf } from "../rental-changes.ts";
import { CHANGED_SINCE, type UndoOutcome } from "./outcome.ts";

/** Going backwards retraces the states that the import went through, each of which kept the rules. */
export function undoRentals(db: Db, store: RentalStore, id: number, outcome: UndoOutcome): void {
  const copyOf = db.prepare<[number], number>("SELECT copy FROM rentals WHERE key = ?").pluck();
  const presentCustomer = keysAfterMerges(db, "customers");
  const isCustomer = db.prepare("SELECT 1 FROM customers WHERE key = ?");
  const isErased = db.prepare("SELECT 1 FROM customers WHERE key = ? AND erased_on IS NOT NULL");
  for (const { row: key, before, after } of changesOf<BeforeImport, string | null>(db, id)) {
    const copy = copyOf.get(key);
    if (copy === undefined) continue;
    const state = store.read(copy);
    const now = state.rentals.find((rental) => rental.key === key);
    if (!now) continue;
    const keep = (reason: string): void => outcome.keep(state.barcode, `The rental from ${now.shippedOn}`, reason);
    const to = before?.rental && { ...before.rental, customer: presentCustomer(before.rental.customer) };
    if (fingerprintOf(now) !== after || (to ? !isCustomer.get(to.customer) : now.line)) {
      keep(after === null ? "the file moved it to another copy" : CHANGED_SINCE);
      continue;
    }
    const isLatest = state.rentals.at(-1) === now;
    const marks = isLatest && before?.status === state.status ? before.marks : undefined;
    // A removal has its own rules for where the copy then is, which hold if staff have marked it since.
    const event =
      to || marks ? ({ kind: "revert", rental: { key, to }, marks } as const) : ({ kind: "remove", key } as const);
    try {
      store.apply(copy, event);
      outcome[to ? "restored" : "deleted"]++;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      keep(
        to && isErased.get(to.customer)
          ? "its customer has been erased"
          : "the copy or its title has been sent out again since",
      );
    }
  }
}
