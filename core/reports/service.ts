import { addDays, type IsoDate } from "../dates.ts";
import type { QueuedTitle } from "../day/standing.ts";
import { countOf } from "../text.ts";

export interface Movements {
  /** Shipments and returns both run up to the present, even past the end of the period. */
  shipped: Map<IsoDate, number>;
  returned: Map<IsoDate, number>;
  skips: Map<IsoDate, number>;
  emptyDays: Map<IsoDate, number>;
  /** The customers who were waiting in each day's first wave, and those who got a first choice. */
  waiting: Map<IsoDate, number>;
  firstChoices: Map<IsoDate, number>;
  outNow: number;
  inCirculation: number;
}

export interface ServiceDay {
  date: IsoDate;
  shipments: number;
  /** The customers who were waiting at the day's first approval. */
  waiting: number;
  /** Null on a day with no approval. */
  firstChoiceRate: number | null;
  skips: number | null;
  /** The customers for whom it was an empty day. Null unless it is an approved shipping day. */
  emptyDays: number | null;
  /** At the end of the day. */
  discsOut: number;
}

/** Returns `count` days, starting from a date. Discs out are computed backwards from those that are out now. */
export function serviceDays(from: IsoDate, count: number, movements: Movements): ServiceDay[] {
  const { shipped, returned, skips, firstChoices, outNow } = movements;
  const total = (byDate: Map<IsoDate, number>): number => [...byDate.values()].reduce((a, b) => a + b, 0);
  let discsOut = outNow - total(shipped) + total(returned);
  return Array.from({ length: count }, (_, day) => {
    const date = addDays(from, day);
    const shipments = shipped.get(date) ?? 0;
    const waiting = movements.waiting.get(date) ?? 0;
    const rate = waiting === 0 ? null : (firstChoices.get(date) ?? 0) / waiting;
    discsOut += shipments - (returned.get(date) ?? 0);
    return {
      date,
      shipments,
      waiting,
      firstChoiceRate: rate,
      skips: rate === null ? null : (skips.get(date) ?? 0),
      emptyDays: movements.emptyDays.get(date) ?? null,
      discsOut,
    };
  });
}

export const EMPTY_QUEUE = "Their queue is empty";

/** Why no title of a queue could ship even with every disc back on the shelf, or null if one could. */
export function whyUnservable(queue: QueuedTitle[], isInCirculation: (title: number) => boolean): string | null {
  const ranked = queue.filter(({ rank }) => typeof rank === "number");
  if (ranked.some(({ key }) => isInCirculation(key))) return null;
  if (queue.some(({ rank }) => rank === "below-max-rank"))
    return "There is no usable copy of any title that they accept, and they would rather wait than go lower";
  if (queue.length === 0) return EMPTY_QUEUE;
  if (ranked.length === 1) return `There is no usable copy of “${ranked[0].name}”`;
  if (ranked.length > 1)
    return `There is no usable copy of “${ranked[0].name}”, or of ${countOf(ranked.length - 1, "other title")}`;
  if (queue.some(({ rank }) => rank === "wrong-format"))
    return "What they have not had is in a format that they cannot play";
  if (queue.some(({ rank }) => rank === "unreleased")) return "What they have not had is not released yet";
  return "They have had every title on it";
}
