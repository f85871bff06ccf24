import type { IsoDate } from "../dates.ts";
import { canShip, type Market, ownerOf } from "../matching/market.ts";
import { countOf } from "../text.ts";
import { type DayMarket, findCustomer, findEntry } from "./day-market.ts";
import { HOLD_PHRASES, noSlotPhrase, type Standing } from "./standing.ts";

export const OVERRIDE_KINDS = ["pin", "forbid", "skip"] as const;
export type OverrideKind = (typeof OVERRIDE_KINDS)[number];

/** The customer and title are catalog keys. The kind `skip` leaves a customer out of the day, and has no title. */
export interface Override {
  kind: OverrideKind;
  customer: number;
  title: number | null;
}

export interface NamedOverride extends Override {
  customerName: string;
  titleName: string | null;
}

export function describeOverride({ kind, customerName, titleName }: Omit<NamedOverride, "customer" | "title">): string {
  if (kind === "skip") return `Leave out ${customerName}`;
  return `${kind === "pin" ? "Pin" : "Forbid"} “${titleName}” for ${customerName}`;
}

/** Returns why an override conflicts with the data or with other overrides, or null if it does not. */
export function obstacleTo(
  override: NamedOverride,
  standing: Standing,
  others: Override[],
  date: IsoDate,
): string | null {
  const { kind, title, customerName: who } = override;
  const what = `“${override.titleName}”`;
  const own = others.filter((other) => other.customer === override.customer);
  const pins = own.filter((other) => other.kind === "pin");
  if (kind === "skip") return pins.length > 0 ? `${who} has a pinned title. Undo the pin first.` : null;

  const queued = standing.queue.find((entry) => entry.key === title);
  if (!queued) return `${what} is not on the queue of ${who}.`;
  if (kind === "forbid") {
    return pins.some((pin) => pin.title === title) ? `${what} is pinned for ${who}. Undo the pin first.` : null;
  }

  const noSlot = noSlotPhrase(standing.account, date);
  if (noSlot) return `${who} ${noSlot}.`;
  if (typeof queued.rank !== "number") return `${what} cannot go to ${who}: it ${HOLD_PHRASES[queued.rank]}.`;
  if (own.some((other) => other.kind === "skip")) return `${who} is left out of this day. Undo that first.`;
  if (own.some((other) => other.kind === "forbid" && other.title === title)) {
    return `${what} is forbidden for ${who}. Undo that first.`;
  }
  if (queued.onShelf === 0)
    return `No copy of ${what} is on the shelf${queued.heldBack ? ", apart from any that are held back" : ""}.`;
  if (pins.length >= standing.slots) {
    return `${who} has ${countOf(standing.slots, "open slot")}, already taken by a pin. Undo a pin first.`;
  }
  const pinnedFor = others.filter((other) => other.kind === "pin" && other.title === title).map((pin) => pin.customer);
  const owedTo = queued.owedTo?.includes(override.customer) ? [] : (queued.owedTo ?? []);
  if (owedTo.length > 0 && new Set([...pinnedFor, ...owedTo]).size >= queued.onShelf) {
    return `The last copy of ${what} on the shelf is owed to somebody else, as a replacement.`;
  }
  if (pinnedFor.length >= queued.onShelf) {
    return `Every copy of ${what} on the shelf is pinned for somebody else. Undo a pin first.`;
  }
  return null;
}

export interface Restricted {
  /** The market that remains once the overrides are applied. */
  market: Market;
  pinned: number[];
}

/**
 * Every override must already have passed `obstacleTo`. Replacements then take what they can, before anything is
 * solved. So only what staff decide for the same customer comes before one.
 */
export function restrict(day: DayMarket, overrides: Override[]): Restricted {
  const { owed = [] } = day;
  if (overrides.length + owed.length === 0) return { market: day.market, pinned: [] };
  const { copies, slots, entryTitle } = day.market;
  const entryClosed = new Uint8Array(entryTitle.length);
  const isServed = day.market.isServed?.slice() ?? new Uint8Array(slots.length);
  const market = { ...day.market, copies: copies.slice(), slots: slots.slice(), entryClosed, isServed };
  const pinned: number[] = [];
  function pin(customer: number, entry: number): void {
    pinned.push(entry);
    entryClosed[entry] = isServed[customer] = 1;
    market.slots[customer]--;
    market.copies[entryTitle[entry]]--;
  }
  for (const { kind, customer: key, title } of overrides) {
    const customer = findCustomer(day, key);
    if (customer < 0) continue;
    if (kind === "skip") market.slots[customer] = 0;
    const entry = title === null ? -1 : findEntry(day, customer, title);
    if (entry < 0) continue;
    if (kind === "pin") pin(customer, entry);
    else entryClosed[entry] = 1;
  }
  for (const entry of owed) {
    const customer = ownerOf(market, entry);
    if (market.slots[customer] > 0 && canShip(market, entry)) pin(customer, entry);
  }
  return { market, pinned };
}
