/** What a customer reports of a disc, and the undoing of a loss. */
import { daysBetween, type IsoDate } from "../dates.ts";
import { ended, setAside, tooEarly, writtenOff } from "./coming-back.ts";
import { type Decision, type EventOf, refused } from "./events.ts";
import {
  type Circumstances,
  type CopyState,
  endOf,
  isUnfit,
  isWaitingToLeave,
  openRental,
  overruling,
  PROBLEM_PHRASES,
  type RentalState,
  standingLoss,
  withRental,
} from "./state.ts";

/** A report of a disc that came back longer ago is more likely a mistyped barcode. */
export const LATEST_REPORT_DAYS = 30;

/** The copy's latest rental, or that customer's. */
export const rentalToReport = (copy: CopyState, customer?: number): RentalState | undefined =>
  copy.rentals.findLast((rental) => (customer ?? rental.customer) === rental.customer);

/** An open rental is written off at once. One that has ended already gets only the report. */
export function report(copy: CopyState, event: EventOf<"report">, circumstances: Circumstances): Decision {
  const { on, problem: kind, isReplaced } = event;
  const { barcode } = copy;
  const rental = rentalToReport(copy, event.customer);
  if (!rental) {
    const whom = event.customer === undefined ? "anybody" : circumstances.nameOf(event.customer);
    return refused("impossible", `copy ${barcode} has never been sent to ${whom}`);
  }
  if (rental.problem) {
    const { kind, reportedOn } = rental.problem;
    return refused("repeated", `copy ${barcode} was reported as ${PROBLEM_PHRASES[kind]} on ${reportedOn} already`);
  }
  const early = tooEarly(copy, rental, on, circumstances);
  if (early) return { ...early, reason: `${early.reason}. If an earlier customer reports it, say who` };
  const problem = { kind, reportedOn: on, isReplaced };
  if (rental.returnedOn === null) {
    const lost = withRental(copy, rental, { ...ended(rental, on, "lost"), problem });
    return { next: kind === "never-arrived" ? writtenOff(lost, on) : setAside(lost, on) };
  }

  if (daysBetween(rental.returnedOn, on) > LATEST_REPORT_DAYS) {
    return refused(
      "wrong-date",
      `the last rental of copy ${barcode} ended on ${rental.returnedOn}, over ${LATEST_REPORT_DAYS} days ago`,
    );
  }
  const reported = withRental(copy, rental, { ...rental, problem });
  if (kind === "never-arrived") return { next: reported };
  const open = openRental(copy);
  if (!isWaitingToLeave(open)) return { next: setAside(reported, on) };
  const name = circumstances.nameOf(open.customer);
  return refused("impossible", `copy ${barcode} is reserved for ${name}. First mark it damaged on its pick list`);
}

/** Reopens the rental. That withdraws a report too, and the status that came of it. */
export function undoLoss(copy: CopyState, on: IsoDate): Decision {
  const loss = standingLoss(copy);
  if (!loss) return refused("impossible", `copy ${copy.barcode} is not written off, so there is no loss to undo`);
  if (on < endOf(loss))
    return refused(
      "wrong-date",
      `copy ${copy.barcode} was only written off on ${endOf(loss)}, but this is dated ${on}`,
    );
  const reopened = withRental(copy, loss, { ...loss, returnedOn: null, ending: null, problem: undefined });
  const isFromReport = copy.status === "damaged" && loss.problem && loss.problem.kind !== "never-arrived";
  if (isUnfit(copy.status) && !isFromReport) return { next: reopened };
  return { next: overruling({ ...reopened, status: "out", overruled: [], markedOn: null }, copy.status) };
}
