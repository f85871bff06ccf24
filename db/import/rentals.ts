/** Finds the rental that each row of a file describes, and hands the row to the state machine. */

import type { IsoDate } from "../../core/dates.ts";
import { addDays } from "../../core/dates.ts";
import { Refusal } from "../../core/refusal.ts";
import type { Refused, RentalRow } from "../../core/rentals/events.ts";
import { refused } from "../../core/rentals/events.ts";
import { isOnlyFromFiles, rentalsLike, UNCHANGEABLE } from "../../core/rentals/recording.ts";
import type { CopyState, RentalState } from "../../core/rentals/state.ts";
import { firstReturnScan, wasReturnUndone } from "../floor/scans.ts";
import { RentalStore } from "../rentals/store.ts";
import type { Db } from "../storage/connection.ts";
import { Remarks } from "./remarks.ts";
import { rentalNoter } from "./rental-changes.ts";
import type { Writer, WriterOptions } from "./writer.ts";
import { emptyTally, keyFinder, rejecting } from "./writer.ts";

interface Pending {
  copy: number;
  row: RentalRow;
  line: number;
}

/** Another system's shipping day may be this much later than the day on which a list was dealt with here. */
const LEEWAY = "'+7 days'";

/** True if the row describes a rental that was removed, or a shipment that was cancelled or went with another copy. */
const WAS_WITHDRAWN = `
  SELECT 1 FROM removed_rentals WHERE copy = :copy AND customer = :customer AND shipped_on = :shippedOn
  UNION ALL
  SELECT 1 FROM shipments s INDEXED BY dropped_shipments JOIN waves w ON w.key = wave
  WHERE state = 'dropped' AND customer = :customer AND title = (SELECT title FROM copies WHERE key = :copy)
    AND (dropped_id = :id OR :shippedOn BETWEEN approved_on AND date(max(date, coalesce(dropped_on, '')), ${LEEWAY}))
  UNION ALL
  SELECT 1 FROM rentals r JOIN shipments ON rental = r.key JOIN waves w ON w.key = wave
  WHERE r.customer = :customer AND r.title = (SELECT title FROM copies WHERE key = :copy) AND r.copy <> :copy
    AND (r.rental_id = :id OR ((r.rental_id IS NULL OR :id IS NULL)
      AND :shippedOn BETWEEN approved_on AND date(max(date, shipped_on), ${LEEWAY})
      AND (:shippedOn <= max(date, shipped_on) OR :shippedOn < coalesce(returned_on, '9999'))))`;

/** A rental is known by its id, or else by its copy, its customer and its days. */
export function rentalWriter(db: Db, options: WriterOptions): Writer<"rentals"> {
  const source = options.source === "trusted-file" ? options.source : "file";
  const store = new RentalStore({ db, ...options });
  const copyKey = keyFinder(db, "barcode");
  const customerKey = keyFinder(db, "customer_id");
  const byId = db.prepare<[string], { key: number; copy: number }>("SELECT key, copy FROM rentals WHERE rental_id = ?");
  const withdrawn =
    source === "file" && db.prepare("SELECT 1 FROM waves UNION ALL SELECT 1 FROM removed_rentals").get()
      ? db.prepare(WAS_WITHDRAWN)
      : undefined;
  const lineOfKey: number[] = [];
  const tally = emptyTally();
  const remarks = new Remarks();
  const noteRental = rentalNoter(db, options.journal);
  let overlapping: Pending[] = [];

  /** One that went out and came back on one day may be followed by another of that day. */
  function likeliest(state: CopyState, row: RentalRow): RentalState | undefined {
    const isSettled = ({ key, shippedOn, returnedOn }: RentalState): boolean =>
      lineOfKey[Number(key)] > 0 && [returnedOn, row.returnedOn].includes(shippedOn) && returnedOn !== row.returnedOn;
    return rentalsLike(state, row).find((rental) => !isSettled(rental));
  }

  /** Stores nothing for a row that is refused. */
  function attempt({ copy, row, line }: Pending): Refused | undefined {
    const state = store.read(copy);
    const named = row.id === null ? undefined : byId.get(row.id);
    const stored = named ? state.rentals.find(({ key }) => key === named.key) : likeliest(state, row);
    if (stored?.id && row.id && stored.id !== row.id) {
      return refused("impossible", `this rental is stored with the id “${stored.id}”, which has other zeros`);
    }
    if (!stored && withdrawn?.get({ copy, customer: row.customer, id: row.id, shippedOn: row.shippedOn })) {
      remarks.add("withdrawn", state.barcode);
      tally.unchanged++;
      return undefined;
    }
    const key = named?.key ?? stored?.key ?? null;
    const move = named && !stored ? planMove(store, named, row) : undefined;
    if (move && "reason" in move) return move;
    const scannedBackOn = stored || row.returnedOn ? undefined : firstReturnScan(db, copy, addDays(row.shippedOn, 1));
    const wasUndone =
      stored?.returnedOn === null && typeof row.returnedOn === "string" && wasReturnUndone(db, copy, row.returnedOn);
    const result = store.decide(state, {
      kind: "record",
      row: move?.row ?? row,
      key,
      source,
      scannedBackOn,
      wasUndone,
    });
    if ("reason" in result) return result;

    const earlierLine = lineOfKey[Number(key)];
    if (earlierLine && (result.next !== state || (result.remark && row.returnedOn !== stored?.returnedOn))) {
      return refused("impossible", `this rental is also on line ${earlierLine}, with other values`);
    }
    const saved = store.save(copy, state, result.next);
    move?.finish();
    if (saved !== undefined) noteRental(saved, state, result.next, move !== undefined);
    lineOfKey[Number(key ?? saved)] ??= line;
    tally[key === null ? "added" : result.next === state ? "unchanged" : "updated"]++;
    remarks.add(result.remark, state.barcode);
    return undefined;
  }

  return {
    write({ rental_id = null, barcode, customer_id, shipped_on, returned_on, lost }, line) {
      const copy = copyKey(barcode);
      const row = {
        id: rental_id as string | null,
        customer: customerKey(customer_id),
        shippedOn: shipped_on as IsoDate,
        returnedOn: returned_on as IsoDate | null | undefined,
        isLost: lost === undefined ? undefined : lost === 1,
      };
      const refusal = attempt({ copy, row, line });
      // A later line may end the rental that is in its way.
      if (refusal?.cause === "overlap") overlapping.push({ copy, row, line });
      else if (refusal) throw new Refusal(refusal.reason);
    },
    finish(reject) {
      const reasons = new Map<number, string>();
      for (let waiting = Infinity; overlapping.length < waiting; ) {
        waiting = overlapping.length;
        overlapping = overlapping.filter((pending) => {
          reasons.delete(pending.line);
          const keep = (line: number, reason: string): void => void reasons.set(line, reason);
          rejecting(pending.line, keep, () => {
            const refusal = attempt(pending);
            if (refusal) throw new Refusal(refusal.reason);
          });
          return reasons.has(pending.line);
        });
      }
      for (const [line, reason] of reasons) reject(line, reason);
      return { ...tally, notes: remarks.notes() };
    },
  };
}

/** For a row that gives a stored rental another copy. `finish` frees the old copy once the new one is saved. */
function planMove(
  store: RentalStore,
  { key, copy }: { key: number; copy: number },
  row: RentalRow,
): Refused | { row: RentalRow; finish(): void } {
  const state = store.read(copy);
  const old = state.rentals.find((rental) => rental.key === key) as RentalState;
  if (!isOnlyFromFiles(old)) return UNCHANGEABLE;
  const result = store.decide(state, { kind: "remove", key });
  if ("reason" in result) return result;
  return {
    row: { ...row, returnedOn: row.returnedOn ?? old.returnedOn, isLost: row.isLost ?? old.ending === "lost" },
    finish: () => void store.save(copy, state, result.next),
  };
}
