/** Who may be sent what on a day. Every market, and every reason shown for one, comes from here. */
import type { IsoDate } from "../dates.ts";

export interface Plan {
  maxOut: number;
  /** Null for no limit. */
  maxPerMonth: number | null;
  priority: number;
}

/** For a customer with no plan, unless the catalog has one whose id is `default`. */
export const BUILT_IN_PLAN: Plan = { maxOut: 1, maxPerMonth: null, priority: 1 };

export interface Account extends Preferences {
  plan: Plan;
  active: boolean;
  /** The first day on which discs go out again. */
  pausedUntil: IsoDate | null;
  /** The first day of that pause, if it does not begin at once. */
  pausedFrom?: IsoDate | null;
  /** Approved discs count as out. */
  discsOut: number;
  shippedThisMonth: number;
}

export type NoSlotReason = "closed" | "paused" | "all-out" | "allowance-used";

export function isPaused(
  { pausedFrom, pausedUntil }: Pick<Account, "pausedFrom" | "pausedUntil">,
  date: IsoDate,
): boolean {
  return pausedUntil !== null && date < pausedUntil && date >= (pausedFrom ?? "");
}

export function whyNoSlot(account: Account, date: IsoDate): NoSlotReason | null {
  const { plan, active, discsOut, shippedThisMonth } = account;
  if (!active) return "closed";
  if (isPaused(account, date)) return "paused";
  if (discsOut >= plan.maxOut) return "all-out";
  return shippedThisMonth >= (plan.maxPerMonth ?? Infinity) ? "allowance-used" : null;
}

export function openSlots(account: Account, date: IsoDate): number {
  const { plan, discsOut, shippedThisMonth } = account;
  if (whyNoSlot(account, date)) return 0;
  return Math.min(plan.maxOut - discsOut, (plan.maxPerMonth ?? Infinity) - shippedThisMonth);
}

/** Discs are of one series if its name differs only in letter case or spacing. */
export function seriesKey(series: string | null): string | null {
  return series === null ? null : series.normalize("NFKC").toUpperCase().toLowerCase().trim().replace(/\s+/g, " ");
}

export interface TitleFacts {
  releaseDate: IsoDate | null;
  /** As `seriesKey` gives it. */
  series: string | null;
  discNumber: number | null;
  format?: string | null;
}

export interface QueueEntry {
  title: TitleFacts;
  position: number;
  /** Sent before, and not marked "send again". */
  alreadySent: boolean;
  /** They have a copy of it out, or approved. */
  isOut?: boolean;
}

/** Why a queued title cannot be sent on a day, whatever is in stock. */
export type Hold = "unreleased" | "earlier-disc" | "already-sent" | "has-out" | "below-max-rank" | "wrong-format";

/** What a customer is willing to be sent. */
export interface Preferences {
  /** They would rather wait than get a title below this rank. Null for any rank. */
  maxRank: number | null;
  /** Those that they can play, as in "DVD, 4K". Without any, they can play all. */
  formats?: string | null;
}

/** A title with no format plays anywhere. */
export function canPlay({ formats }: Pick<Preferences, "formats">, { format }: Pick<TitleFacts, "format">): boolean {
  return !formats || !format || formats.includes(format);
}

/** The rank of each entry of a queue that is in order of position, or why it holds none. */
export function rankQueue(
  queue: QueueEntry[],
  date: IsoDate,
  preferences: Preferences = { maxRank: null },
): (number | Hold)[] {
  const { maxRank } = preferences;
  const firstDiscs = firstQueuedDiscs(queue, preferences);
  let rank = 0;
  let rankedPosition = Number.NaN;
  return queue.map(({ title, position, alreadySent, isOut }) => {
    if (alreadySent) return "already-sent";
    if (isOut) return "has-out";
    if (!canPlay(preferences, title)) return "wrong-format";
    if (title.releaseDate !== null && title.releaseDate > date) return "unreleased";
    if (title.series !== null && (title.discNumber ?? 0) > (firstDiscs?.get(title.series) ?? Infinity)) {
      return "earlier-disc";
    }
    if (position !== rankedPosition) rank++;
    rankedPosition = position;
    return maxRank !== null && rank > maxRank ? "below-max-rank" : rank;
  });
}

/** A disc that was already sent, or cannot be played, never leaves the queue by itself, so it does not block later discs. */
function firstQueuedDiscs(queue: QueueEntry[], preferences: Preferences): Map<string, number> | undefined {
  let first: Map<string, number> | undefined;
  for (const { title, alreadySent } of queue) {
    if (alreadySent || title.series === null || title.discNumber === null || !canPlay(preferences, title)) continue;
    first ??= new Map();
    first.set(title.series, Math.min(title.discNumber, first.get(title.series) ?? Infinity));
  }
  return first;
}

/** The number of days over which recent skips are counted, as for the ordering `most-skipped`. */
export const RECENT_DAYS = 30;
