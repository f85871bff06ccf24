import { type IsoDate, longDate } from "../dates.ts";
import { countOf } from "../text.ts";
import { type Account, type Hold, openSlots, whyNoSlot } from "./rules.ts";

export interface QueuedTitle {
  key: number;
  id: string;
  name: string;
  rank: number | Hold;
  /** Without the copies that are held back. */
  onShelf: number;
  heldBack?: number;
  /** The keys of the customers who can be sent it that day, and are owed it as a replacement. */
  owedTo?: number[];
}

/** One customer's account, open slots and ranked queue on one day. */
export interface Standing {
  key: number;
  id: string;
  name: string;
  planName: string;
  account: Account;
  slots: number;
  queue: QueuedTitle[];
}

/** Each completes "The title …". */
export const HOLD_PHRASES: Record<Hold, string> = {
  unreleased: "is not released yet",
  "earlier-disc": "waits for an earlier disc of its series",
  "already-sent": "has been sent to them before",
  "has-out": "is out with them now",
  "wrong-format": "is in a format that they cannot play",
  "below-max-rank": "is below the lowest choice that they accept",
};

/** Completes "The customer …", for one with no open slot. */
export function noSlotPhrase(account: Account, date: IsoDate): string | null {
  const reason = whyNoSlot(account, date);
  if (reason === "closed") return "has a closed account";
  if (reason === "paused") return `is paused until ${longDate(account.pausedUntil ?? date)}`;
  if (reason === "all-out") return `has no open slot, with ${countOf(account.discsOut, "disc")} out`;
  return reason && `has used this month's allowance of ${countOf(account.plan.maxPerMonth ?? 0, "disc")}`;
}

/** Whether a day with no disc would be an empty day for them. */
export function isWaiting({ slots, queue }: Pick<Standing, "slots" | "queue">): boolean {
  const ranks = queue.map(({ rank }) => rank);
  return slots > 0 && ranks.some((rank) => typeof rank === "number") && !ranks.includes("below-max-rank");
}

/** For sorting accounts: from closed ones, up to those with the most open slots. */
export function readiness(account: Account, date: IsoDate): number {
  const reason = whyNoSlot(account, date);
  return reason ? { closed: -3, paused: -2, "allowance-used": -1, "all-out": 0 }[reason] : openSlots(account, date);
}
