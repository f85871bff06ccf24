/** What a scan of a copy means. */

import { type IsoDate, longDate } from "../dates.ts";
import type { Decision, Refused, RentalEvent } from "../rentals/events.ts";
import type { Circumstances, CopyState, ListLine } from "../rentals/state.ts";
import { endOf, isUnfit, openRental, PROBLEM_PHRASES, standingLoss } from "../rentals/state.ts";
import { transition } from "../rentals/transition.ts";
import { asSentence } from "../text.ts";

/** The customers who wait for a title are counted no further. */
export const WAITING_COUNTED = 100;

export function describeWaiting(waiting: number): string {
  if (waiting === 0) return "";
  const more = waiting >= WAITING_COUNTED ? " or more" : "";
  return `${waiting}${more} ${waiting === 1 ? "customer is" : "customers are"} waiting for it.`;
}

export const SCAN_MODES = ["ship", "return"] as const;
export type ScanMode = (typeof SCAN_MODES)[number];

/** At the returns desk, this marks the disc that was scanned before it as damaged. */
export const DAMAGED_COMMAND = "CMD-DAMAGED";

/** The first five change something. */
export type ScanOutcome =
  | "shipped"
  | "swapped"
  | "returned"
  | "found"
  | "damaged"
  | "label"
  | "wrong-disc"
  | "duplicate"
  | "unknown"
  | "not-listed"
  | "not-shipped"
  | "still-out"
  | "wrong-date"
  | "unfit";

export interface Judgement {
  outcome: ScanOutcome;
  /** What happened, and what to do with the disc. */
  message: string;
}

export interface ScannedCopy {
  state: CopyState;
  bin: string;
  /** It has been scanned as a return on this day before. */
  isRescan: boolean;
  /** The customer of the rental that a return would end. */
  customerName?: string;
  /** A line that is still to be picked, and lists another copy of its title. */
  otherLine?: Omit<ListLine, "hasLeft"> & { customer: number; customerName: string; barcode: string };
}

/** Words what the state machine makes of a scan. For the first four outcomes, the caller then carries it out. */
export function judgeScan(mode: ScanMode, copy: ScannedCopy, on: IsoDate, circumstances: Circumstances): Judgement {
  const { state, customerName, otherLine } = copy;
  const open = openRental(state);
  if (mode === "return")
    return judgeReturn(copy, transition(state, { kind: "return", on, isRescan: copy.isRescan }, circumstances));
  if (open) {
    const result = transition(state, { kind: "ship", on }, circumstances);
    if ("next" in result) return { outcome: "shipped", message: `To ${customerName}.` };
    if (result.cause !== "repeated") return isUnfit(state.status) ? unfit(copy) : wrongDate(result);
    const whereabouts = `${customerName}, on ${longDate(open.shippedOn)}. If it has come back, scan it as a return first.`;
    return open.line
      ? { outcome: "duplicate", message: `Already shipped to ${whereabouts}` }
      : { outcome: "still-out", message: `The records have it sent to ${whereabouts}` };
  }
  if (isUnfit(state.status)) return unfit(copy);
  if (standingLoss(state)?.problem) return judgeReturn(copy, transition(state, { kind: "find", on }, circumstances));
  if (otherLine) return judgeSwap(copy, otherLine, on, circumstances);
  if (isAstray(state)) return judgeReturn(copy, transition(state, { kind: "find", on }, circumstances));
  return { outcome: "not-listed", message: `No open pick list has this title. ${whereToPut(copy)}` };
}

const isAstray = (state: CopyState): boolean => state.status === "missing" || standingLoss(state) !== undefined;

/** A copy that is swapped in is first taken back, unless the records have it on the shelf. */
export const needsTakingBack = (state: CopyState): boolean => state.status !== "shelf" || isAstray(state);

function whereToPut({ state: { status }, bin }: ScannedCopy): string {
  if (isUnfit(status)) return `This copy is marked ${status}. Set it aside.`;
  return bin ? `Put it in bin ${bin}.` : "Put it on the shelf.";
}

const unfit = (copy: ScannedCopy): Judgement => ({ outcome: "unfit", message: whereToPut(copy) });

const wrongDate = ({ reason }: Refused): Judgement => ({
  outcome: "wrong-date",
  message: `${asSentence(reason)} Nothing was changed.`,
});

function describeFind({ state, customerName }: ScannedCopy): string {
  const loss = standingLoss(state);
  if (loss) return `It was sent to ${customerName}, and written off on ${longDate(endOf(loss))}.`;
  return state.status === "missing" ? "It was missing, and is found again." : "";
}

function judgeReturn(copy: ScannedCopy, result: Decision): Judgement {
  const { state, customerName } = copy;
  const isOut = openRental(state) !== undefined;
  if ("next" in result) {
    const problem = standingLoss(state)?.problem;
    if (problem && !isOut) {
      const message = `Set it aside. ${customerName} reported it as ${PROBLEM_PHRASES[problem.kind]} on ${longDate(problem.reportedOn)}.`;
      return { outcome: problem.kind === "never-arrived" ? "found" : "returned", message };
    }
    if (isOut) return { outcome: "returned", message: `${whereToPut(copy)} From ${customerName}.` };
    if (isAstray(state)) return { outcome: "found", message: `${whereToPut(copy)} ${describeFind(copy)}` };
    return { outcome: "returned", message: `It was out, but no rental says with whom. ${whereToPut(copy)}` };
  }
  if (result.cause === "not-left") {
    return { outcome: "not-shipped", message: `It is waiting to go out to ${customerName}. Scan it under Ship.` };
  }
  if (result.cause !== "repeated") return wrongDate(result);
  if (isOut) return { outcome: "duplicate", message: `${asSentence(result.reason)} Is it in the wrong pile?` };
  return isUnfit(state.status)
    ? unfit(copy)
    : { outcome: "duplicate", message: `It is already back in stock. ${whereToPut(copy)}` };
}

function judgeSwap(
  copy: ScannedCopy,
  line: NonNullable<ScannedCopy["otherLine"]>,
  on: IsoDate,
  circumstances: Circumstances,
): Judgement {
  const events: RentalEvent[] = [
    ...(needsTakingBack(copy.state) ? [{ kind: "find", on } as const] : []),
    { kind: "reserve", rental: { key: null, id: null, customer: line.customer }, line },
    { kind: "ship", on },
  ];
  let { state } = copy;
  for (const event of events) {
    const result = transition(state, event, circumstances);
    if ("reason" in result) return wrongDate(result);
    state = result.next;
  }
  return {
    outcome: "swapped",
    message: `${describeFind(copy)} To ${line.customerName}, in place of copy ${line.barcode}.`.trim(),
  };
}
