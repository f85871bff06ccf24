/** What a web shop hears of a change to a rental. Replaying the events gives the rentals that have left. */
import type { IsoDate } from "../dates.ts";
import type { RentalState } from "./state.ts";

const HAPPENINGS = ["shipped", "returned", "lost", "problem"] as const;
type Happening = (typeof HAPPENINGS)[number];

export const FEED_TYPES = [...HAPPENINGS, ...HAPPENINGS.map((type) => `${type}-undone` as const)] as const;

export interface FeedEvent<Type = (typeof FEED_TYPES)[number]> {
  type: Type;
  customer: number;
  /** An undoing has the date of what it undoes. */
  date: IsoDate;
}

function happeningsOf(rental: RentalState | undefined): FeedEvent<Happening>[] {
  if (!rental) return [];
  const { customer, shippedOn, returnedOn, ending, line, problem } = rental;
  const shipped = { type: "shipped" as const, customer, date: shippedOn };
  if (returnedOn === null) return line?.hasLeft === false ? [] : [shipped];
  return [shipped, { type: ending !== "lost" ? "returned" : problem ? "problem" : "lost", customer, date: returnedOn }];
}

/** A correction is the undoing of what was said, and then what holds. */
export function feedEvents(before: RentalState | undefined, after: RentalState | undefined): FeedEvent[] {
  const [old, next] = [happeningsOf(before), happeningsOf(after)];
  const differs = old.findIndex((own, i) => JSON.stringify(own) !== JSON.stringify(next[i]));
  const kept = differs < 0 ? old.length : differs;
  const undone = old.slice(kept).map((own) => ({ ...own, type: `${own.type}-undone` as const }));
  return [...undone.toReversed(), ...next.slice(kept)];
}
