/** Takes back an import, apart from the rows that have been changed or used since. */
import type { RentalStore } from "../../rentals/store.ts";
import type { Db } from "../../storage/connection.ts";
import { endImport, type Import } from "../journal.ts";
import { UndoOutcome } from "./outcome.ts";
import { undoQueues } from "./queues.ts";
import { undoRecords } from "./records.ts";
import { undoRentals } from "./rentals.ts";

export function takeBackImport(db: Db, store: RentalStore, { id, kind }: Import): UndoOutcome {
  const outcome = new UndoOutcome();
  if (kind === "queues") undoQueues(db, id, outcome);
  else if (kind === "rentals") undoRentals(db, store, id, outcome);
  else undoRecords(db, store, id, kind, outcome);
  // What is in the way may be undone first, so an undo that took nothing back can be tried again.
  if (outcome.restored + outcome.deleted > 0 || outcome.keptCount === 0) endImport(db, id, "undone");
  return outcome;
}
