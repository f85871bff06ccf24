/**
 * Where the user is. It is kept in the address's fragment, as in `#screen=customers&id=C1&tab=discs`, so that back,
 * forward and reload keep it. The fragment also holds the key, which rules out a router that needs it for a path.
 */
import type { IsoDate } from "../../core/dates.ts";
import type { Screen } from "../../core/screens.ts";
import { withKey, withoutKey } from "./key.ts";

/** A screen's tab, search, filters and order. An empty value is left out. */
export type View = Record<string, string | undefined>;

interface Visit {
  id: string;
  /** The screen whose list this visit was opened from. */
  from?: string;
}

const listeners = new Set<() => void>();

function announceMove(): void {
  for (const listener of listeners) listener();
}
addEventListener("popstate", announceMove);

export function subscribeToPlace(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const readPlace = (): string => withoutKey(location.hash);

export const readFromPlace = (name: string): string | undefined =>
  new URLSearchParams(readPlace()).get(name) ?? undefined;

/** Identifies this entry of the browser's history. */
export const visitId = (): string => (history.state as Visit | null)?.id ?? "";

const encode = (view: View): string =>
  new URLSearchParams(Object.entries(view).filter((entry): entry is [string, string] => Boolean(entry[1]))).toString();

const presentWith = (changes: View): string =>
  encode({ ...Object.fromEntries(new URLSearchParams(readPlace())), ...changes });

/** `subject` is what the screen opens on, such as a customer's id. */
const placeOf = (screen: Screen, subject?: string, view?: View): string => encode({ screen, id: subject, ...view });

/** The slash tells assistive tools that it leads to another screen, and not down this one. */
export const linkTo = (screen: Screen, subject?: string): string => `#/${placeOf(screen, subject)}`;

export function visit(place: string): void {
  if (place === readPlace()) return;
  const state: Visit = { id: crypto.randomUUID(), from: readFromPlace("id") ? undefined : readFromPlace("screen") };
  history.pushState(state, "", withKey(place));
  announceMove();
}

/** The day that is being worked on goes along. */
export function goTo(screen: Screen, subject?: string, view?: View): void {
  visit(placeOf(screen, subject, { ...view, date: readFromPlace("date") }));
}

/** Leaves a record's page for its list, as that was left if the user came from there. */
export function goToList(screen: Screen): void {
  if ((history.state as Visit | null)?.from === screen) history.back();
  else goTo(screen);
}

/** Undefined goes back to today. */
export function goToDate(date: IsoDate | undefined): void {
  visit(presentWith({ date }));
}

/** Changes the view without adding to the history. */
export function changeView(changes: View): void {
  const place = presentWith(changes);
  if (place === readPlace()) return;
  history.replaceState(history.state, "", withKey(place));
  announceMove();
}
