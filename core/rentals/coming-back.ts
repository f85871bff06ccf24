/** The ways in which staff end a rental: a return, or a loss. */

import type { IsoDate } from "../dates.ts";
import type { EventOf } from "./events.ts";
import { type BeforeReturn, type Decision, type Refused, refused } from "./events.ts";
import {
  type Circumstances,
  COPY_STATUS_PHRASES,
  type CopyState,
  isUnfit,
  isWaitingToLeave,
  movedTo,
  openRental,
  overruling,
  type RentalState,
  standingLoss,
  withRental,
} from "./state.ts";

/** A disc that is back, or lost, has left, whether or not it was scanned out. */
export function ended(rental: RentalState, on: IsoDate, ending: RentalState["ending"]): RentalState {
  return { ...rental, returnedOn: on, ending, line: rental.line && { ...rental.line, hasLeft: true } };
}

/** Keeps a late or replayed event from ending a rental that began after it. */
export function tooEarly(
  copy: CopyState,
  rental: RentalState,
  on: IsoDate,
  { nameOf }: Circumstances,
): Refused | undefined {
  const { customer, shippedOn } = rental;
  // A disc from an earlier day's list may have left unscanned. One from today's is still here.
  if (isWaitingToLeave(rental) && shippedOn >= on) return refused("not-left", `copy ${copy.barcode} has not left yet`);
  if (on >= shippedOn) return undefined;
  return refused(
    "wrong-date",
    `copy ${copy.barcode} only went to ${nameOf(customer)} on ${shippedOn}, but this is dated ${on}`,
  );
}

/** The rental that a return would end: the open one, or else one that was written off. */
export const rentalToEnd = (copy: CopyState): RentalState | undefined => openRental(copy) ?? standingLoss(copy);

export function takeBack(
  copy: CopyState,
  { kind, on, isRescan }: EventOf<"return" | "find">,
  circumstances: Circumstances,
): Decision {
  const rental = rentalToEnd(copy);
  if (!rental) return takeBackWithoutRental(copy, on);
  const early = tooEarly(copy, rental, on, circumstances);
  if (early) return early;
  // A return from before the write-off is late news. A scan at the packing bench, or of the day it left, is a replay.
  if (rental.returnedOn !== null && on < rental.returnedOn && (kind === "find" || on === rental.shippedOn)) {
    return refused(
      "wrong-date",
      `copy ${copy.barcode} was written off on ${rental.returnedOn}, but this is dated ${on}`,
    );
  }
  const wasBack = isRescan || copy.rentals.some((other) => other !== rental && other.returnedOn === on);
  if (on === rental.shippedOn && rental.returnedOn === null && wasBack) {
    const name = circumstances.nameOf(rental.customer);
    return refused("repeated", `copy ${copy.barcode} came back earlier that day, and has gone out again to ${name}`);
  }
  const back = withRental(copy, rental, ended(rental, on, "scanned"));
  if (rental.problem) return { next: setAside(back, on) };
  return { next: wasMissing(copy) ? found(back, on) : movedTo(back, "shelf") };
}

/** It is missing, or was until a file told of a rental that had it out. */
export const wasMissing = ({ status, overruled }: CopyState): boolean =>
  status === "missing" || (status === "out" && overruled.includes("shelf"));

export const found = (copy: CopyState, on: IsoDate): CopyState =>
  overruling({ ...copy, status: "shelf", markedOn: on }, "missing");

/** For a disc that a customer has reported. Staff put it back on the shelf once they have looked at it. */
export const setAside = (copy: CopyState, on: IsoDate): CopyState =>
  isUnfit(copy.status) ? copy : overruling({ ...copy, status: "damaged", markedOn: on }, "shelf");

function takeBackWithoutRental(copy: CopyState, on: IsoDate): Decision {
  const { barcode, status, markedOn } = copy;
  if (status === "shelf" || isUnfit(status)) return refused("repeated", `copy ${barcode} is already back`);
  if (status !== "missing") return { next: overruling({ ...copy, status: "shelf" }, "out") };
  if (markedOn !== null && on < markedOn) {
    return refused("wrong-date", `copy ${barcode} only went missing on ${markedOn}, but this is dated ${on}`);
  }
  return { next: found(copy, on) };
}

/** A copy that is written off counts as missing, whatever a later file of copies says. */
export function writtenOff(copy: CopyState, on: IsoDate): CopyState {
  return isUnfit(copy.status)
    ? { ...copy, markedOn: null }
    : overruling({ ...copy, status: "missing", markedOn: on }, "shelf");
}

export function lose(copy: CopyState, on: IsoDate, circumstances: Circumstances): Decision {
  const open = openRental(copy);
  if (!open) return refused("impossible", `copy ${copy.barcode} is not out, so it cannot be lost in the post`);
  const early = tooEarly(copy, open, on, circumstances);
  if (early?.cause === "not-left")
    return { ...early, reason: `${early.reason}. If it cannot be found, say so on its pick list` };
  return early ?? { next: writtenOff(withRental(copy, open, ended(open, on, "lost")), on) };
}

export function beforeReturn(copy: CopyState): BeforeReturn {
  const { status, overruled, markedOn } = copy;
  const rental = rentalToEnd(copy);
  return {
    status,
    overruled,
    markedOn,
    rental: rental?.key ?? undefined,
    wasToPick: isWaitingToLeave(rental),
    lostOn: rental?.returnedOn ?? undefined,
  };
}

export function movedOn({ barcode, status }: CopyState): Refused {
  return refused(
    "impossible",
    `copy ${barcode} has moved on since, and is now ${COPY_STATUS_PHRASES[status]}. The scan stands`,
  );
}

/** Only while the copy is as the return left it. */
export function undoReturn(copy: CopyState, before: BeforeReturn): Decision {
  const { status, overruled = [], markedOn = null, lostOn = null } = before;
  const wasReported = copy.rentals.some(({ key, problem }) => key === before.rental && problem) && lostOn !== null;
  if (copy.status !== (isUnfit(status) ? status : wasReported ? "damaged" : "shelf") || openRental(copy))
    return movedOn(copy);
  const restored = { ...copy, status, overruled, markedOn };
  if (before.rental === undefined) return { next: restored };
  const last = copy.rentals.at(-1);
  if (last?.key !== before.rental || last.ending !== "scanned") return movedOn(copy);
  const line = last.line && { ...last.line, hasLeft: !before.wasToPick };
  return {
    next: withRental(restored, last, { ...last, returnedOn: lostOn, ending: lostOn === null ? null : "lost", line }),
  };
}
