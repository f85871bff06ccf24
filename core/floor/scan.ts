/** What a scan of a copy means. */
import { type IsoDate, longDate } from "../dates.ts";

export type CopyStatus = "shelf" | "reserved" | "out" | "missing" | "damaged" | "retired";

export const COPY_STATUS_PHRASES: Record<CopyStatus, string> = {
  shelf: "on the shelf",
  reserved: "reserved",
  out: "out",
  missing: "missing",
  damaged: "damaged",
  retired: "retired",
};

export function isUnfit(status: CopyStatus): boolean {
  return status === "damaged" || status === "retired";
}

/** The customers who wait for a title are counted no further. */
export const WAITING_COUNTED = 100;

export function describeWaiting(waiting: number): string {
  if (waiting === 0) return "";
  const more = waiting >= WAITING_COUNTED ? " or more" : "";
  return `${waiting}${more} ${waiting === 1 ? "customer is" : "customers are"} waiting for it.`;
}

export const SCAN_MODES = ["ship", "return"] as const;
export type ScanMode = (typeof SCAN_MODES)[number];

/** The first four change something. */
export type ScanOutcome =
  | "shipped"
  | "swapped"
  | "returned"
  | "found"
  | "label"
  | "wrong-disc"
  | "duplicate"
  | "unknown"
  | "not-listed"
  | "not-shipped"
  | "still-out"
  | "unfit";

export interface ScannedCopy {
  status: CopyStatus;
  bin: string;
  /** Its open rental. `state` is that of its line on a pick list, and null for an imported rental. */
  rental?: { customerName: string; shippedOn: IsoDate; state: string | null };
  /** A line that is still to be picked, and lists another copy of its title. */
  otherLine?: { customerName: string; barcode: string };
}

export interface Judgement {
  outcome: ScanOutcome;
  /** What happened, and what to do with the disc. */
  message: string;
}

export function judgeScan(mode: ScanMode, copy: ScannedCopy, date: IsoDate): Judgement {
  const { status, rental } = copy;
  let shelve = copy.bin ? `Put it in bin ${copy.bin}.` : "Put it on the shelf.";
  if (isUnfit(status)) shelve = `This copy is marked ${status}. Set it aside.`;
  if (rental) return mode === "ship" ? judgeRentedOut(rental) : judgeRentedBack(rental, date, shelve);
  if (isUnfit(status)) return { outcome: "unfit", message: shelve };
  if (mode === "ship" && copy.otherLine) {
    const { customerName, barcode } = copy.otherLine;
    const found = status === "missing" ? "It was missing, and is found again. " : "";
    return { outcome: "swapped", message: `${found}To ${customerName}, in place of copy ${barcode}.` };
  }
  if (status === "missing") return { outcome: "found", message: `${shelve} It was missing, and is found again.` };
  if (mode === "ship") return { outcome: "not-listed", message: `No open pick list has this title. ${shelve}` };
  if (status === "shelf") return { outcome: "duplicate", message: `It is already back in stock. ${shelve}` };
  return { outcome: "returned", message: `It was out, but no rental says with whom. ${shelve}` };
}

type Rental = NonNullable<ScannedCopy["rental"]>;

function judgeRentedOut({ customerName, shippedOn, state }: Rental): Judgement {
  if (state === "to-pick") return { outcome: "shipped", message: `To ${customerName}.` };
  const whereabouts = `${customerName}, on ${longDate(shippedOn)}. If it has come back, scan it as a return first.`;
  return state === null
    ? { outcome: "still-out", message: `The records have it sent to ${whereabouts}` }
    : { outcome: "duplicate", message: `Already shipped to ${whereabouts}` };
}

/** A disc from an earlier day's list may have left unscanned. One from today's is in the wrong pile. */
function judgeRentedBack({ customerName, shippedOn, state }: Rental, date: IsoDate, shelve: string): Judgement {
  if (state === "to-pick" && shippedOn >= date) {
    return { outcome: "not-shipped", message: `It is waiting to go out to ${customerName}. Scan it under Ship.` };
  }
  return { outcome: "returned", message: `${shelve} From ${customerName}.` };
}
