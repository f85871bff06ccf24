import { Refusal } from "../../core/refusal.ts";
import type { Db } from "../connection.ts";
import { emptyTally, keyFinder, type Value, type Writer } from "./writer.ts";

interface Rental {
  rental_id: Value;
  copy: number;
  customer: number;
  shipped_on: Value;
  returned_on: Value;
}

type StoredRental = Rental & { key: number };
type NewRental = Omit<Rental, "returned_on"> & { returned_on: Value | undefined };

const FIELDS = ["rental_id", "copy", "customer", "shipped_on", "returned_on"] as const;

/**
 * A rental is known by its id, or else by its copy, customer and day, which is how a file of
 * returns finds the rentals that an approval made.
 */
export function rentalWriter(db: Db): Writer {
  const copyKey = keyFinder(db, "barcode");
  const customerKey = keyFinder(db, "customer_id");
  const byId = db.prepare<[Value], StoredRental>("SELECT * FROM rentals WHERE rental_id = ?");
  const byFacts = db.prepare<NewRental, StoredRental>(
    `SELECT * FROM rentals WHERE shipped_on = :shipped_on AND customer = :customer AND copy = :copy
       AND (rental_id IS NULL OR :rental_id IS NULL)`,
  );
  const openRental = db.prepare<[number], { key: number; barcode: string; customer_id: string; shipped_on: string }>(
    `SELECT r.key, barcode, customer_id, shipped_on FROM rentals r
       JOIN copies ON copies.key = copy JOIN customers c ON c.key = customer
     WHERE copy = ? AND returned_on IS NULL`,
  );
  const insert = db.prepare(
    `INSERT INTO rentals (${FIELDS}, title)
     VALUES (${FIELDS.map((field) => `:${field}`)}, (SELECT title FROM copies WHERE key = :copy))`,
  );
  const update = db.prepare(
    `UPDATE rentals SET ${FIELDS.map((field) => `${field} = :${field}`)},
       title = iif(copy = :copy, title, (SELECT title FROM copies WHERE key = :copy))
     WHERE key = :key`,
  );
  const shelve = db.prepare("UPDATE copies SET status = 'shelf' WHERE key = ? AND status IN ('out', 'reserved')");
  const sendOut = db.prepare("UPDATE copies SET status = 'out' WHERE key = ? AND status = 'shelf'");
  const lineOfKey: number[] = [];
  const tally = emptyTally();
  const stillOut: [NewRental, number][] = [];

  function store(incoming: NewRental, line: number): void {
    const stored = (incoming.rental_id === null ? undefined : byId.get(incoming.rental_id)) ?? byFacts.get(incoming);
    const rental: Rental = {
      ...incoming,
      rental_id: incoming.rental_id ?? stored?.rental_id ?? null,
      returned_on: incoming.returned_on === undefined ? (stored?.returned_on ?? null) : incoming.returned_on,
    };
    if (stored && FIELDS.every((field) => rental[field] === stored[field])) {
      tally.unchanged++;
      lineOfKey[stored.key] ??= line;
      return;
    }
    refuseIfImpossible(rental, stored);
    if (stored) update.run({ ...rental, key: stored.key });
    lineOfKey[stored?.key ?? Number(insert.run(rental).lastInsertRowid)] = line;
    tally[stored ? "updated" : "added"]++;
    const staysOut = rental.returned_on === null && rental.copy === stored?.copy;
    if (stored?.returned_on === null && !staysOut) shelve.run(stored.copy);
    if (rental.returned_on === null) sendOut.run(rental.copy);
  }

  function refuseIfImpossible({ copy, shipped_on, returned_on }: Rental, stored: StoredRental | undefined): void {
    if (stored && lineOfKey[stored.key]) {
      throw new Refusal(`this rental is also on line ${lineOfKey[stored.key]}, with other values`);
    }
    if (returned_on !== null && String(returned_on) < String(shipped_on)) {
      throw new Refusal(`it was returned on ${returned_on}, before it was shipped on ${shipped_on}`);
    }
    const other = returned_on === null ? openRental.get(copy) : undefined;
    if (other && other.key !== stored?.key) {
      throw new Refusal(
        `copy ${other.barcode} is still out with customer ${other.customer_id}, since ${other.shipped_on}`,
      );
    }
  }

  return {
    write({ rental_id = null, barcode, customer_id, shipped_on = null, returned_on }, line) {
      const rental = { rental_id, copy: copyKey(barcode), customer: customerKey(customer_id), shipped_on, returned_on };
      // It waits if its copy is out, since a later line may bring that back.
      if (!returned_on && openRental.get(rental.copy)) stillOut.push([rental, line]);
      else store(rental, line);
    },
    finish(reject) {
      for (const [rental, line] of stillOut) {
        try {
          store(rental, line);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          reject(line, error.message);
        }
      }
      return tally;
    },
  };
}
