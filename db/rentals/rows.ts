/** How a copy's state is read from its rows. */

import type { IsoDate } from "../../core/dates.ts";
import type { CopyState, CopyStatus, ProblemKind, RentalState } from "../../core/rentals/state.ts";
import { byDays } from "../../core/rentals/state.ts";

export type RentalColumns = [
  key: number,
  id: string | null,
  customer: number,
  shippedOn: IsoDate,
  returnedOn: IsoDate | null,
  ending: RentalState["ending"],
  state: string | null,
  listedOn: IsoDate,
  approvedOn: IsoDate,
  copy: number,
  problem: ProblemKind | null,
  reportedOn: IsoDate,
  isReplaced: number,
];

export const RENTAL_COLUMNS =
  "r.key, r.rental_id, r.customer, shipped_on, returned_on, ending, state, date, approved_on, r.copy, problem, reported_on, is_replaced";

export const RENTALS_WITH_LINES = "rentals r LEFT JOIN shipments s ON rental = r.key LEFT JOIN waves w ON w.key = wave";

function toRentalState(columns: RentalColumns): RentalState {
  const [
    key,
    id,
    customer,
    shippedOn,
    returnedOn,
    ending,
    state,
    listedOn,
    approvedOn,
    ,
    kind,
    reportedOn,
    isReplaced,
  ] = columns;
  const line = state === null ? null : { listedOn, approvedOn, hasLeft: state === "shipped" };
  const rental = { key, id, customer, shippedOn, returnedOn, ending, line };
  return kind === null ? rental : { ...rental, problem: { kind, reportedOn, isReplaced: isReplaced === 1 } };
}

export type CopyColumns = [
  key: number,
  barcode: string,
  status: CopyStatus,
  overruled: string | null,
  markedOn: IsoDate | null,
];
export const COPY_COLUMNS = "key, barcode, status, overruled, marked_on";

export function toCopyState(
  [, barcode, status, overruled, markedOn]: CopyColumns,
  rentals: RentalColumns[],
): CopyState {
  const statuses = (overruled?.split(",") ?? []) as CopyStatus[];
  return { barcode, status, overruled: statuses, markedOn, rentals: rentals.map(toRentalState).sort(byDays) };
}
