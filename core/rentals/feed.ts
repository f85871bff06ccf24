/** What a web shop hears of a change to a rental. Replaying the events gives the rentals that have left. */
import type { IsoDate } from "../dates.ts";
import type { RentalState } from "./state.ts";

const HAPPENINGS = ["shipped", "returned", "lost", "problem"] as const;
type Happening = (typeof HAPPENINGS)[number];

export const FEED_TYPES = [...HAPPENINGS, ...HAPPENINGS.map((type) => `${type}-undone` as const), "merged"] as const;

export interface FeedEvent<Type = (typeof FEED_TYPES)[number]> {
  type: Type;
  customer: number;
  /** An undoing has the date of what it undoes. */
  date: IsoDate;
}

function happeningsOf(rental: RentalState | undefined): FeedEvent<Happening>[] {
  if (!rental) return [];
  const { customer, shippedOn, returnedOn, ending, line, problem } = rental;
  const happenings: [Happening, IsoDate | null | undefined][] = [
    ["shipped", line?.hasLeft === false && returnedOn === null ? null : shippedOn],
    ["problem", problem?.reportedOn],
    // A reported disc is written off until it comes back, which is no loss of the customer's.
    ending === "lost" ? ["lost", problem ? null : returnedOn] : ["returned", returnedOn],
  ];
  return happenings.flatMap(([type, date]) => (date ? { type, customer, date } : []));
}

/** A correction is the undoing of what was said, and then what holds. */
export function feedEvents(before: RentalState | undefined, after: RentalState | undefined): FeedEvent[] {
  const [old, next] = [happeningsOf(before), happeningsOf(after)];
  const missingFrom =
    (others: FeedEvent[]) =>
    (own: FeedEvent): boolean =>
      !others.some(({ type, customer, date }) => type === own.type && customer === own.customer && date === own.date);
  const undone = old.filter(missingFrom(next)).map((own) => ({ ...own, type: `${own.type}-undone` as const }));
  return [...undone.toReversed(), ...next.filter(missingFrom(old))];
}
