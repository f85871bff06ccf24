/** What a stock-take makes of a disc that it has seen. */
import { type CopyStatus, isUnfit } from "../rentals/state.ts";
import { sortKey } from "../text.ts";

/** Both ends are included, in walking order. */
export interface BinRange {
  from: string;
  to: string;
}

export const FINDINGS = ["unseen", "misplaced", "recordedOut", "found", "unfit", "unknown"] as const;
export type Finding = (typeof FINDINGS)[number];

export const FINDING_NAMES: Record<Finding, string> = {
  unseen: "Unseen",
  misplaced: "Misplaced",
  recordedOut: "Recorded as out",
  found: "Found",
  unfit: "Not fit to send",
  unknown: "Unknown",
};

export const describeRange = ({ from, to }: BinRange): string =>
  from === to ? `bin ${from}` : `bins ${from} to ${to}`;

/** The least and the greatest sort key in a range. Its last bin can be an aisle: B takes B-7 and B7, but not BA-1. */
export function sortBounds({ from, to }: BinRange): { first: string; last: string } {
  const [first, last] = [sortKey(from), sortKey(to)];
  return { first, last: first === last ? last : `${last}:` };
}

export function isWithin(bin: string, range: BinRange): boolean {
  const { first, last } = sortBounds(range);
  return sortKey(bin) >= first && sortKey(bin) <= last;
}

export interface Sighting {
  barcode: string;
  /** The bin that it was seen in. Null in a range, if nobody said which. */
  seenIn: string | null;
  /** Null for an unknown barcode. */
  status: CopyStatus | null;
  bin: string | null;
  /** Something has been recorded of the copy since, which is later news than the sighting. */
  hasMovedOn: boolean;
  /** Staff have given it another bin since. */
  hasNewBin: boolean;
}

export function isMisplaced({ seenIn, bin, hasNewBin }: Sighting, range: BinRange): boolean {
  return !hasNewBin && !isWithin(bin ?? "", seenIn === null ? range : { from: seenIn, to: seenIn });
}

/** Null if the records and the shelf agree. */
export function findingOf(sighting: Sighting, range: BinRange): Finding | null {
  const { status } = sighting;
  if (status === null) return "unknown";
  if (sighting.hasMovedOn) return null;
  if (status === "out") return "recordedOut";
  if (status === "missing") return "found";
  if (isUnfit(status)) return "unfit";
  return isMisplaced(sighting, range) ? "misplaced" : null;
}
