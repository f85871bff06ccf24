/** What the records say of one physical copy: its status, and every rental that it has had. */
import { type IsoDate, laterOf } from "../dates.ts";

export type CopyStatus = "shelf" | "reserved" | "out" | "missing" | "damaged" | "retired";

export const COPY_STATUS_PHRASES: Record<CopyStatus, string> = {
  shelf: "on the shelf",
  reserved: "reserved",
  out: "out",
  missing: "missing",
  damaged: "damaged",
  retired: "retired",
};

/** A copy's condition. It outranks its whereabouts, so such a copy keeps its status when it is lost or returned. */
export function isUnfit(status: CopyStatus): boolean {
  return status === "damaged" || status === "retired";
}

export function isInCirculation(status: CopyStatus): boolean {
  return status !== "missing" && !isUnfit(status);
}

/** The line of a pick list that a rental came from. */
export interface ListLine {
  listedOn: IsoDate;
  /** It is before `listedOn` for a list that was prepared ahead, whose discs may then leave early. */
  approvedOn: IsoDate;
  hasLeft: boolean;
}

export const PROBLEM_KINDS = ["damaged", "wrong-disc", "never-arrived"] as const;
export type ProblemKind = (typeof PROBLEM_KINDS)[number];

/** Each completes "It was reported as …". */
export const PROBLEM_PHRASES: Record<ProblemKind, string> = {
  damaged: "damaged",
  "wrong-disc": "the wrong disc",
  "never-arrived": "never having arrived",
};

/** What a customer reported. The rental then uses none of their allowance. */
export interface Problem {
  kind: ProblemKind;
  reportedOn: IsoDate;
  isReplaced: boolean;
}

export interface RentalState {
  /** Null until it is stored. */
  key: number | null;
  /** The id that a file gave it. */
  id: string | null;
  customer: number;
  /** The day that the disc left, and until then the day of its list. */
  shippedOn: IsoDate;
  /** For a lost disc, the day that it was written off. */
  returnedOn: IsoDate | null;
  /** Null while it is open, and for a return that only a file has reported. */
  ending: "scanned" | "lost" | null;
  /** Null for a rental that came from a file. */
  line: ListLine | null;
  problem?: Problem;
}

export interface CopyState {
  barcode: string;
  status: CopyStatus;
  /** The statuses that staff have corrected. A file that still has one of them is out of date. */
  overruled: CopyStatus[];
  /** The day that it last left circulation or came back into it. */
  markedOn: IsoDate | null;
  /** In the order of `byDays`. */
  rentals: RentalState[];
}

/** All of a copy's state but its rentals. */
export type CopyMarks = Pick<CopyState, "status" | "overruled" | "markedOn">;

export const marksOf = ({ status, overruled, markedOn }: CopyMarks): CopyMarks => ({ status, overruled, markedOn });

/** What the rules need to know beyond the copy itself. */
export interface Circumstances {
  /** The later of the day being worked on and the real day. Nothing can have happened after it. */
  latestDay: IsoDate;
  /** For messages. */
  nameOf(customer: number): string;
}

const STILL_OPEN = "9999-12-31";

export const endOf = (rental: RentalState): IsoDate => rental.returnedOn ?? STILL_OPEN;

export function byDays(a: RentalState, b: RentalState): number {
  if (a.shippedOn !== b.shippedOn) return a.shippedOn < b.shippedOn ? -1 : 1;
  return endOf(a) === endOf(b) ? 0 : endOf(a) < endOf(b) ? -1 : 1;
}

export const openRental = (copy: CopyState): RentalState | undefined =>
  copy.rentals.find((rental) => rental.returnedOn === null);

export const isWaitingToLeave = (rental: RentalState | undefined): rental is RentalState & { line: ListLine } =>
  rental?.line?.hasLeft === false;

/** The day that its last rental ended, or "" if none has. */
export function lastBackOn({ rentals }: CopyState): IsoDate {
  return rentals.reduce((last, { returnedOn }) => (returnedOn !== null && returnedOn > last ? returnedOn : last), "");
}

/** The list's day, unless the copy only came back after it. */
export function dayOnList(copy: CopyState, { listedOn }: Pick<ListLine, "listedOn">): IsoDate {
  return laterOf(listedOn, lastBackOn(copy));
}

/** Its last rental, if that was written off and staff have not found the copy since. */
export function standingLoss({ status, rentals, overruled, markedOn }: CopyState): RentalState | undefined {
  const last = rentals.at(-1);
  if (last?.ending !== "lost") return undefined;
  const isFound = isInCirculation(status) && overruled.includes("missing") && (markedOn ?? "") >= endOf(last);
  return isFound ? undefined : last;
}

/** Replaces, adds or removes one rental. */
export function withRental(copy: CopyState, old: RentalState | undefined, next: RentalState | undefined): CopyState {
  const others = copy.rentals.filter((rental) => rental !== old);
  return { ...copy, rentals: next ? [...others, next].sort(byDays) : others };
}

/** Changes its whereabouts, and keeps its condition. */
export function movedTo(copy: CopyState, status: "shelf" | "reserved" | "out" | "missing"): CopyState {
  return isUnfit(copy.status) ? copy : { ...copy, status };
}

/** Notes that the copy's present status has replaced `old`, so that no file brings that back. */
export function overruling(copy: CopyState, old: CopyStatus): CopyState {
  const overruled = [...new Set([...copy.overruled, old])].filter((status) => status !== copy.status);
  return { ...copy, overruled: overruled.sort() };
}
