import { keysAfterMerges } from "../../catalog/former-ids.ts";
import type { Db } from "../../storage/connection.ts";
import { changesOf } from "../journal.ts";
import { checksumOf, type StoredEntry } from "../queue-changes.ts";
import { readWantedFilms, type StoredFilms, setWantedFilms } from "../wanted-films.ts";
import type { UndoOutcome } from "./outcome.ts";

/** A queue is put back whole, or stays whole, and the customer's unstocked films with it. */
export function undoQueues(db: Db, id: number, outcome: UndoOutcome): void {
  const select = db.prepare<[number], { id: string; name: string; checksum: number }>(
    `SELECT customer_id AS id, name, ${checksumOf("c.key")} AS checksum FROM customers c WHERE key = ?`,
  );
  const clear = db.prepare("DELETE FROM queue_entries WHERE customer = ?");
  const insert = db.prepare(
    "INSERT OR IGNORE INTO queue_entries (customer, title, position, send_again) SELECT ?, key, ?, ? FROM titles WHERE key = ?",
  );
  const presentTitle = keysAfterMerges(db, "titles");
  const isRestored = new Map<number, boolean>();
  for (const { row, before, after } of changesOf<StoredEntry[] | StoredFilms, number | StoredFilms>(db, id)) {
    const customer = select.get(row);
    if (typeof after !== "number") {
      const isAsLeft = JSON.stringify(readWantedFilms(db, row)) === JSON.stringify(after);
      if (!customer || !isAsLeft || isRestored.get(row) === false) continue;
      setWantedFilms(db, row, before as StoredFilms);
      if (!isRestored.has(row)) outcome.restored++;
      continue;
    }
    isRestored.set(row, customer?.checksum === after);
    if (customer && customer.checksum !== after)
      outcome.keep(customer.id, customer.name, "their queue has been changed, or sent from, since");
    if (customer?.checksum !== after) continue;
    clear.run(row);
    for (const [title, position, sendAgain] of before as StoredEntry[])
      insert.run(row, position, sendAgain, presentTitle(title));
    outcome.restored++;
  }
}
