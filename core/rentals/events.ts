/** All that can happen to a copy, and what can come of it. */
import type { IsoDate } from "../dates.ts";
import type { CopyMarks, CopyState, CopyStatus, ListLine, ProblemKind, RentalState } from "./state.ts";

/** What staff have recorded stands against a file, unless they say that the file is to be trusted. */
export type Source = "staff" | "file" | "trusted-file";

/** One row of a rentals file. A value is undefined where the file has no such column. */
export interface RentalRow extends Pick<RentalState, "id" | "customer" | "shippedOn"> {
  returnedOn: IsoDate | null | undefined;
  isLost: boolean | undefined;
}

/** What a return changed, so that it can be undone. */
export interface BeforeReturn extends Partial<Pick<CopyState, "overruled" | "markedOn">> {
  status: CopyStatus;
  /** The key of the rental that it ended. */
  rental?: number;
  wasToPick?: boolean;
  /** For a rental that had been written off: the day of that. */
  lostOn?: IsoDate;
}

export type RentalEvent =
  | { kind: "reserve"; rental: Pick<RentalState, "key" | "id" | "customer">; line: Omit<ListLine, "hasLeft"> }
  | { kind: "ship" | "unship" | "cancel" | "lose"; on: IsoDate }
  /** `isRescan` if the copy has been scanned as a return on that day before. `find` is a return at the packing bench. */
  | { kind: "return" | "find"; on: IsoDate; isRescan?: boolean }
  | { kind: "undo-return"; before: BeforeReturn }
  | { kind: "mark"; status: CopyStatus; on: IsoDate; source: Source }
  | {
      kind: "record";
      row: RentalRow;
      /** The key of the stored rental that the row describes, or that a new one is to have. */
      key: number | null;
      source: Exclude<Source, "staff">;
      /** The first day after the row's `shippedOn` on which the copy was scanned as a return. */
      scannedBackOn?: IsoDate;
      /** Staff have undone a return of the row's `returnedOn`. */
      wasUndone?: boolean;
    }
  | { kind: "remove"; key: number }
  /** `customer` names whose rental it is, if that is not the copy's latest. */
  | { kind: "report"; on: IsoDate; problem: ProblemKind; isReplaced: boolean; customer?: number }
  | { kind: "undo-loss"; on: IsoDate }
  /** Puts back what an import or a scan changed. A rental with no `to` was added by it. */
  | { kind: "revert"; rental?: { key: number; to?: RentalState }; marks?: CopyMarks };

export type EventOf<Kind extends RentalEvent["kind"]> = RentalEvent & { kind: Kind };

/** What an import has to tell the user about a row. */
export type Remark =
  | "status-stands"
  | "not-out"
  | "still-out"
  | "back-in-stock"
  | "out-of-stock"
  | "ending-stands"
  | "day-stands"
  | "already-back";

export interface Accepted {
  next: CopyState;
  remark?: Remark;
}

export interface Refused {
  cause: "wrong-date" | "repeated" | "not-left" | "overlap" | "impossible";
  /** With no capital and no full stop, so that it can follow the number of a file's line. */
  reason: string;
}

export type Decision = Accepted | Refused;

export const refused = (cause: Refused["cause"], reason: string): Refused => ({ cause, reason });
