/** Notes in an import's journal what it does to each rental, and to its copy. */
import { type CopyMarks, type CopyState, marksOf, type RentalState } from "../../core/rentals/state.ts";
import type { Db } from "../storage/connection.ts";
import type { ImportJournal } from "./journal.ts";

/** Null for a rental that was added without changing its copy, as most of a long history is. */
export type BeforeImport = { rental?: RentalState; marks?: CopyMarks; status?: CopyMarks["status"] } | null;

/** What an undo expects to find. */
export const fingerprintOf = ({ customer, shippedOn, returnedOn, ending, problem }: RentalState): string =>
  `${customer} ${shippedOn} ${returnedOn ?? ""} ${ending ?? ""}${problem?.kind ?? ""}`;

/** A rental that has moved to another copy gets no fingerprint, and so cannot be undone. */
export function rentalNoter(
  db: Db,
  journal: ImportJournal | undefined,
): (key: number, before: CopyState, after: CopyState, hasMoved: boolean) => void {
  if (!journal) return () => {};
  journal.overwritten.of = db.prepare("SELECT coalesce(max(key), 0) FROM rentals").pluck().get() as number;
  return (key, before, after, hasMoved) => {
    const old = before.rentals.find((rental) => rental.key === key);
    const now = after.rentals.find((rental) => (rental.key ?? key) === key) as RentalState;
    const isMarked = JSON.stringify(marksOf(before)) !== JSON.stringify(marksOf(after));
    const marks = isMarked ? { marks: marksOf(before), status: after.status } : undefined;
    const undo: BeforeImport = old || marks ? { rental: old, ...marks } : null;
    journal.note(key, undo, hasMoved ? null : fingerprintOf(now));
    if (!old) return;
    if (old.shippedOn !== now.shippedOn || (old.returnedOn && old.returnedOn !== now.returnedOn))
      journal.overwritten.rows++;
    for (const [field, name] of [
      ["shipped_on", "shippedOn"],
      ["returned_on", "returnedOn"],
      ["rental_id", "id"],
    ] as const) {
      if (old[name] !== now[name]) journal.show({ id: before.barcode, field, before: old[name], after: now[name] });
    }
  };
}
