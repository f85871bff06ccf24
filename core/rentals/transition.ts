/**
 * The life of a rental, as one pure function. Scans, imports, edits and commands all turn into its events, and
 * db/rentals/ stores what it decides.
 *
 *            reserve              ship              return
 *   shelf -----------> reserved -------> out -----------------> shelf
 *         <-----------          <-------     -----> missing --->
 *            cancel              unship       lose          return
 *
 * A customer's report of a problem ends the rental as a loss does, and the copy counts as damaged once it is back.
 * A damaged or retired copy cannot be reserved, and keeps that status through every other step.
 */

import { lose, takeBack, undoReturn } from "./coming-back.ts";
import { type Decision, type RentalEvent, refused } from "./events.ts";
import { cancel, reserve, ship, unship } from "./going-out.ts";
import { type Breach, breachesOf } from "./invariants.ts";
import { mark } from "./marking.ts";
import { report, undoLoss } from "./problems.ts";
import { record, remove, revert } from "./recording.ts";
import { type Circumstances, type CopyState, dayOnList, isWaitingToLeave, openRental, withRental } from "./state.ts";

export function transition(copy: CopyState, event: RentalEvent, circumstances: Circumstances): Decision {
  if ("on" in event && event.on > circumstances.latestDay) return refused("wrong-date", `${event.on} is still to come`);
  const result = decide(copy, event, circumstances);
  if (!("next" in result) || result.next === copy) return result;
  const next = withListDay(result.next);
  const breach = firstNewBreach(copy, next, circumstances);
  return breach ? refused(breach.rule === "overlap" ? "overlap" : "impossible", breach.what) : { ...result, next };
}

function decide(copy: CopyState, event: RentalEvent, circumstances: Circumstances): Decision {
  switch (event.kind) {
    case "reserve":
      return reserve(copy, event);
    case "ship":
      return ship(copy, event.on, circumstances);
    case "unship":
      return unship(copy, event.on, circumstances);
    case "cancel":
      return cancel(copy, event.on, circumstances);
    case "return":
    case "find":
      return takeBack(copy, event, circumstances);
    case "lose":
      return lose(copy, event.on, circumstances);
    case "undo-return":
      return undoReturn(copy, event.before);
    case "mark":
      return mark(copy, event, circumstances);
    case "record":
      return record(copy, event, circumstances);
    case "remove":
      return remove(copy, event.key);
    case "report":
      return report(copy, event, circumstances);
    case "undo-loss":
      return undoLoss(copy, event.on);
    case "revert":
      return revert(copy, event);
  }
}

/** A waiting rental is dated after its list only for as long as an earlier rental requires that. */
function withListDay(copy: CopyState): CopyState {
  const open = openRental(copy);
  if (!isWaitingToLeave(open) || open.shippedOn <= dayOnList(copy, open.line)) return copy;
  return withRental(copy, open, { ...open, shippedOn: dayOnList(copy, open.line) });
}

/** Data that already breaks a rule can still be worked on and mended, but no event may add a breach. */
function firstNewBreach(before: CopyState, after: CopyState, circumstances: Circumstances): Breach | undefined {
  const breaches = breachesOf(after, circumstances);
  if (breaches.length === 0) return undefined;
  const identify = ({ rule, rentals }: Breach): string => `${rule} ${rentals.toSorted()}`;
  const known = new Set(breachesOf(before, circumstances).map(identify));
  return breaches.find((breach) => !known.has(identify(breach)));
}
