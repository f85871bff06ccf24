/** The rows of a rentals file, which may be older than the records, or describe the same rental with other days. */
import { ended, found, setAside, wasMissing, writtenOff } from "./coming-back.ts";
import { type Accepted, type Decision, type EventOf, type Remark, type RentalRow, refused } from "./events.ts";
import {
  type Circumstances,
  type CopyState,
  endOf,
  isUnfit,
  isWaitingToLeave,
  movedTo,
  openRental,
  type RentalState,
  standingLoss,
  withRental,
} from "./state.ts";

const withoutZeros = (id: string): string => id.replace(/^0+/, "");

/**
 * The rentals of a copy that a row may describe, the likeliest first. They have its customer and no other id, and
 * either began on its day or were under way then. Another system seldom has the very day on which a disc left.
 */
export function rentalsLike({ rentals }: CopyState, row: RentalRow): RentalState[] {
  const likeness = ({ shippedOn, returnedOn }: RentalState): number =>
    2 * Number(shippedOn === row.shippedOn) + Number(returnedOn === (row.returnedOn ?? null));
  return rentals
    .filter((rental) => {
      const { id, customer, shippedOn, line } = rental;
      if (customer !== row.customer || (id && row.id && withoutZeros(id) !== withoutZeros(row.id))) return false;
      const isUnderWay = row.shippedOn >= (line?.approvedOn ?? shippedOn) && row.shippedOn < endOf(rental);
      const beginsAtReturn = rental.ending === "scanned" && row.shippedOn === rental.returnedOn && !row.returnedOn;
      const endsBefore =
        typeof row.returnedOn === "string" && row.returnedOn <= shippedOn && row.returnedOn !== rental.returnedOn;
      return (
        row.shippedOn === shippedOn || row.shippedOn === line?.listedOn || beginsAtReturn || (isUnderWay && !endsBefore)
      );
    })
    .sort((a, b) => likeness(b) - likeness(a));
}

export function record(copy: CopyState, event: EventOf<"record">, { latestDay }: Circumstances): Decision {
  const { row, key } = event;
  const stored = copy.rentals.find((rental) => rental.key === key);
  const { shippedOn, returnedOn } = row;
  if (returnedOn && returnedOn < shippedOn) {
    return refused("impossible", `it was returned on ${returnedOn}, before it was shipped on ${shippedOn}`);
  }
  if (returnedOn && returnedOn > latestDay && returnedOn !== stored?.returnedOn) {
    return refused("wrong-date", `returned_on ${returnedOn} is still to come`);
  }
  if (shippedOn > latestDay && shippedOn !== stored?.shippedOn && shippedOn !== stored?.line?.listedOn) {
    return refused("wrong-date", `shipped_on ${shippedOn} is still to come`);
  }
  if (row.isLost && !returnedOn && !stored?.returnedOn) {
    return refused("impossible", "a lost disc needs returned_on, the day that it was written off");
  }
  if (stored && stored.customer !== row.customer && !isOnlyFromFiles(stored)) return UNCHANGEABLE;
  const { rental, remark } = stored ? revised(stored, event) : added(event);
  if (stored && JSON.stringify(rental) === JSON.stringify(stored)) return { next: copy, remark };
  const moved = withWhereabouts(copy, stored, rental);
  return { next: moved.next, remark: remark ?? moved.remark };
}

export const UNCHANGEABLE = refused(
  "impossible",
  "this rental comes from an approval or was returned here, so its copy and customer cannot change",
);

export const isOnlyFromFiles = ({ line, ending, problem }: RentalState): boolean =>
  line === null && ending !== "scanned" && !problem;

interface Reading {
  rental: RentalState;
  remark?: Remark;
}

function added({ row, key, source, scannedBackOn }: EventOf<"record">): Reading {
  const { id, customer, shippedOn, returnedOn = null } = row;
  const rental: RentalState = {
    key,
    id,
    customer,
    shippedOn,
    returnedOn,
    ending: row.isLost ? "lost" : null,
    line: null,
  };
  if (returnedOn !== null || !scannedBackOn || source === "trusted-file") return { rental };
  return { rental: ended(rental, scannedBackOn, "scanned"), remark: "already-back" };
}

function revised(stored: RentalState, { row, source, wasUndone }: EventOf<"record">): Reading {
  const isTrusted = source === "trusted-file";
  if (wasUndone && !isTrusted && stored.returnedOn === null) return { rental: stored, remark: "ending-stands" };
  const { rental, remark } = withEnding({ ...stored, id: row.id ?? stored.id, customer: row.customer }, row, isTrusted);
  // An open row says nothing of whether a listed disc has left.
  if (row.shippedOn === stored.shippedOn || isWaitingToLeave(rental)) return { rental, remark };
  const takesDay = stored.line
    ? (isTrusted || !stored.line.hasLeft) &&
      row.shippedOn >= stored.line.approvedOn &&
      row.shippedOn !== stored.line.listedOn
    : isTrusted || (row.id !== null && row.id === stored.id);
  if (takesDay) return { rental: { ...rental, shippedOn: row.shippedOn }, remark };
  return { rental, remark: remark ?? (row.shippedOn === stored.line?.listedOn ? undefined : "day-stands") };
}

/** A file ends a rental, and corrects what another file said. It reopens none, and leaves what staff saw. */
function withEnding(
  stored: RentalState,
  { returnedOn = stored.returnedOn, isLost }: RentalRow,
  isTrusted: boolean,
): Reading {
  const wasLost = stored.ending === "lost";
  const stands: Reading = { rental: stored, remark: "ending-stands" };
  if (returnedOn === stored.returnedOn && (returnedOn === null || (isLost ?? wasLost) === wasLost))
    return { rental: stored };
  if (returnedOn === null)
    return isTrusted ? { rental: { ...stored, returnedOn, ending: null, problem: undefined } } : stands;

  const isOlderLoss = isLost === true && returnedOn < (stored.returnedOn ?? "");
  const isFind = isLost === false && returnedOn > (stored.returnedOn ?? "");
  if (!isTrusted && (stored.ending === "scanned" || isOlderLoss || (wasLost && !isFind))) return stands;
  const ending = (isLost ?? wasLost) ? "lost" : stored.ending === "scanned" ? "scanned" : null;
  return { rental: ended(stored, returnedOn, ending) };
}

/** Only a copy's latest rental says where it is now. */
function withWhereabouts(before: CopyState, old: RentalState | undefined, rental: RentalState): Accepted {
  const copy = withRental(before, old, rental);
  const { returnedOn, ending } = rental;
  if (returnedOn === null) return { next: copy.status === "reserved" ? copy : movedTo(copy, "out") };
  if (openRental(copy)) return { next: copy };
  const wasOpen = old?.returnedOn === null;
  const isLatest = copy.rentals.at(-1) === rental;

  if (ending === "lost" && isLatest) {
    const isNewLoss = old?.ending !== "lost" && (wasOpen || (copy.status !== "missing" && standingLoss(copy)));
    if (!isNewLoss) return { next: copy };
    return { next: writtenOff(copy, returnedOn), remark: isUnfit(copy.status) ? undefined : "out-of-stock" };
  }
  if (wasOpen && standingLoss(copy)) return { next: writtenOff(copy, returnedOn) };
  if (wasOpen && !wasMissing(copy)) return { next: movedTo(copy, "shelf") };
  if (wasOpen)
    return { next: returnedOn >= (copy.markedOn ?? "") ? found(copy, returnedOn) : movedTo(copy, "missing") };
  const isFound = isLatest && (old ? old.ending === "lost" : returnedOn > (copy.markedOn ?? returnedOn));
  if (copy.status !== "missing" || !isFound) return { next: copy };
  if (rental.problem) return { next: setAside(copy, returnedOn) };
  return { next: found(copy, returnedOn), remark: "back-in-stock" };
}

/** For a rental that a file brought in, and that never took place. */
export function remove(copy: CopyState, key: number): Decision {
  const rental = copy.rentals.find((other) => other.key === key);
  if (!rental) return refused("impossible", `copy ${copy.barcode} has no such rental`);
  if (rental.line)
    return refused("impossible", "that rental comes from an approval, so it is cancelled on its pick list");
  const rest = withRental(copy, rental, undefined);
  const free = rental.returnedOn === null ? movedTo(rest, wasMissing(rest) ? "missing" : "shelf") : rest;
  const loss = free.status === "shelf" && standingLoss(free);
  return { next: loss ? writtenOff(free, endOf(loss)) : free };
}

/** The invariants refuse it if later events have built on what it takes back. */
export function revert(copy: CopyState, { rental, marks }: EventOf<"revert">): Decision {
  const present = rental && copy.rentals.find(({ key }) => key === rental.key);
  return { next: { ...(rental ? withRental(copy, present, rental.to) : copy), ...marks } };
}
