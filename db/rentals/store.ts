/** The only writer of rentals and of a copy's status. It stores what core/rentals/transition.ts decides. */

import type { IsoDate } from "../../core/dates.ts";
import { Refusal } from "../../core/refusal.ts";
import type { Accepted, Decision, Refused, RentalEvent } from "../../core/rentals/events.ts";
import { feedEvents } from "../../core/rentals/feed.ts";
import type { ListLine } from "../../core/rentals/state.ts";
import { type Circumstances, type CopyState, openRental, type RentalState } from "../../core/rentals/state.ts";
import { transition } from "../../core/rentals/transition.ts";
import { asSentence } from "../../core/text.ts";
import { namesByKey } from "../catalog/names.ts";
import type { Db } from "../storage/connection.ts";
import { keepingRevision } from "../storage/revision.ts";
import { prepared } from "../storage/statements.ts";
import { recordEvents } from "./feed.ts";
import type { CopyColumns, RentalColumns } from "./rows.ts";
import { COPY_COLUMNS, RENTAL_COLUMNS, RENTALS_WITH_LINES, toCopyState } from "./rows.ts";

export interface Days {
  /** The day being worked on. */
  today: IsoDate;
  /** The later of that and the real day. */
  latestDay: IsoDate;
}

const RENTALS_OF_COPY = ["IS NOT NULL", "IS NULL"]
  .map((test) => `SELECT ${RENTAL_COLUMNS} FROM ${RENTALS_WITH_LINES} WHERE r.copy = :copy AND returned_on ${test}`)
  .join(" UNION ALL ");

export const refusalOf = ({ reason }: Refused): Refusal => new Refusal(asSentence(reason));

export function accepted(result: Decision): Accepted {
  if ("next" in result) return result;
  throw refusalOf(result);
}

export class RentalStore {
  readonly circumstances: Circumstances;
  readonly today: IsoDate;
  private readonly db: Db;

  constructor({ db, today, latestDay }: Days & { db: Db }) {
    this.db = db;
    this.today = today;
    this.circumstances = {
      latestDay,
      nameOf(key) {
        const { id, name } = namesByKey(db, "customer")(key);
        return `${name} (${id})`;
      },
    };
  }

  read(copy: number): CopyState {
    const columns = prepared(this.db, `SELECT ${COPY_COLUMNS} FROM copies WHERE key = ?`)
      .raw()
      .get(copy) as CopyColumns;
    return toCopyState(columns, prepared(this.db, RENTALS_OF_COPY).raw().all({ copy }) as RentalColumns[]);
  }

  decide(state: CopyState, event: RentalEvent): Decision {
    return transition(state, event, this.circumstances);
  }

  /** Throws a Refusal, and stores nothing, if the event cannot happen. Returns the key of the rental that it changed. */
  apply(copy: number, event: RentalEvent): number | undefined {
    const state = this.read(copy);
    return this.save(copy, state, accepted(this.decide(state, event)).next);
  }

  /**
   * Stores a state that `decide` gave. A rental that has a key but is new to this copy moves to it, and so its new
   * copy has to be saved before its old one. Returns the key of the rental that changed.
   */
  save(copy: number, before: CopyState, after: CopyState): number | undefined {
    if (after === before) return undefined;
    const changed = after.rentals.filter((rental) => !before.rentals.includes(rental));
    const oldOf = (rental: RentalState): RentalState | undefined =>
      before.rentals.find(({ key }) => key === rental.key);
    for (const rental of changed) {
      const old = oldOf(rental);
      if (old && rental.returnedOn === null && (old.returnedOn || old.customer !== rental.customer))
        this.refuseUnlessReopenable(rental);
    }
    const write = (): number | undefined => {
      for (const old of before.rentals.filter((own) => !after.rentals.some(({ key }) => key === own.key))) {
        recordEvents(this.db, Number(old.key), feedEvents(old, undefined));
        this.remove(copy, old);
      }
      const keys = changed.map((rental) => {
        const key = this.store(copy, rental, oldOf(rental));
        recordEvents(this.db, key, feedEvents(oldOf(rental), rental));
        return key;
      });
      if (
        after.status !== before.status ||
        after.overruled.join() !== before.overruled.join() ||
        after.markedOn !== before.markedOn
      ) {
        prepared(this.db, "UPDATE copies SET status = ?, overruled = ?, marked_on = ? WHERE key = ?").run(
          after.status,
          after.overruled.join() || null,
          after.markedOn,
          copy,
        );
      }
      return keys[0];
    };
    return isOnlyDeparture(before, after) ? keepingRevision(this.db, write) : write();
  }

  /** Moves a waiting rental to another copy of its title. */
  swap(from: number, to: number, on: IsoDate): void {
    const [listed, other] = [this.read(from), this.read(to)];
    const freed = accepted(this.decide(listed, { kind: "cancel", on })).next;
    const rental = openRental(listed) as RentalState & { line: ListLine };
    const reserved = accepted(this.decide(other, { kind: "reserve", rental, line: rental.line })).next;
    this.save(to, other, reserved);
    this.save(from, listed, freed);
  }

  private store(copy: number, rental: RentalState, old: RentalState | undefined): number {
    const { key, id, customer, shippedOn, returnedOn, ending, line } = rental;
    const values = [id, customer, shippedOn, returnedOn, ending];
    const columns = "rental_id, customer, shipped_on, returned_on, ending";
    if (line && key !== null && line.hasLeft !== old?.line?.hasLeft) {
      prepared(this.db, "UPDATE shipments SET state = ? WHERE rental = ?").run(
        line.hasLeft ? "shipped" : "to-pick",
        key,
      );
    }
    if (old) {
      prepared(this.db, `UPDATE rentals SET (${columns}) = (?, ?, ?, ?, ?) WHERE key = ?`).run(values, key);
      const { problem } = rental;
      if (problem !== old.problem) {
        prepared(this.db, "UPDATE rentals SET (problem, reported_on, is_replaced) = (?, ?, ?) WHERE key = ?").run(
          problem?.kind ?? null,
          problem?.reportedOn ?? null,
          Number(problem?.isReplaced ?? 0),
          key,
        );
      }
      return Number(key);
    }
    const title = prepared(this.db, "SELECT title FROM copies WHERE key = ?").pluck().get(copy);
    if (key === null) {
      const insert = prepared(this.db, `INSERT INTO rentals (${columns}, copy, title) VALUES (?, ?, ?, ?, ?, ?, ?)`);
      return Number(insert.run(values, copy, title).lastInsertRowid);
    }
    prepared(this.db, `UPDATE rentals SET (${columns}, copy, title) = (?, ?, ?, ?, ?, ?, ?) WHERE key = ?`).run(
      values,
      copy,
      title,
      key,
    );
    prepared(
      this.db,
      "UPDATE shipments SET (copy, bin, sort_bin) = (SELECT key, bin, sort_bin FROM copies WHERE key = ?) WHERE rental = ?",
    ).run(copy, key);
    return key;
  }

  /** One that has just moved to another copy stays. A dropped line keeps what a later file may know it by. */
  private remove(copy: number, { key, id, line }: RentalState): void {
    if (line) {
      prepared(
        this.db,
        "UPDATE shipments SET state = 'dropped', rental = NULL, dropped_on = ?, dropped_id = ? WHERE rental = ? AND +copy = ?",
      ).run(this.today, id, key, copy);
    }
    prepared(this.db, "DELETE FROM rentals WHERE key = ? AND +copy = ?").run(key, copy);
  }

  /** These rules span a customer's rentals, so no one copy's state can tell. */
  private refuseUnlessReopenable({ key, customer }: RentalState): void {
    if (prepared(this.db, "SELECT 1 FROM customers WHERE key = ? AND erased_on IS NOT NULL").get(customer))
      throw new Refusal("The customer of that rental has been erased, so it cannot be reopened.");
    const other = prepared(this.db, OTHER_COPY_OUT).pluck().get({ key, customer });
    if (other === undefined) return;
    throw new Refusal(
      `${this.circumstances.nameOf(customer)} has been given copy ${other} of that title since, so this rental cannot be reopened.`,
    );
  }
}

/** Another open rental of the same title, where the later of the two was approved here. A file may hold such a pair. */
const OTHER_COPY_OUT = `SELECT barcode FROM rentals own
  CROSS JOIN rentals other ON other.customer = :customer AND other.title = own.title AND other.key <> own.key
  CROSS JOIN copies ON copies.key = other.copy
  WHERE own.key = :key AND +other.returned_on IS NULL
    AND EXISTS (SELECT 1 FROM shipments WHERE rental = max(own.key, other.key))`;

/** A reserved copy already counts as out, so leaving on the day of its list changes no market. */
function isOnlyDeparture(before: CopyState, after: CopyState): boolean {
  const [old, next] = [before, after].map(openRental);
  if (!old?.line || !next?.line) return false;
  return old.key === next.key && old.shippedOn === next.shippedOn && old.line.hasLeft !== next.line.hasLeft;
}
