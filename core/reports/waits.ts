/** Says what would end the present waits: which titles to buy, and whom to ask for a longer queue. */
import type { IsoDate } from "../dates.ts";
import type { QueuedTitle } from "../day/standing.ts";
import { countOf } from "../text.ts";

/** With fewer titles that hold a rank, a longer queue is the cheapest remedy. */
export const SHORT_QUEUE = 5;

export interface WaitingCustomer {
  id: string;
  name: string;
  email: string | null;
  days: number;
  since: IsoDate;
  /** The titles that hold a rank, best first. `copies` are those in circulation. */
  wanted: (QueuedTitle & { copies: number })[];
}

export interface WaitRow extends Omit<WaitingCustomer, "wanted"> {
  titles: number;
  remedy: "in-stock" | "longer-queue" | "buy";
  advice: string;
}

export interface WantedTitle {
  id: string;
  name: string;
  copies: number;
  /** The waiting customers who want it, the sum of their waits, and the longest. */
  customers: number;
  days: number;
  longest: number;
}

/** The customers come back in the order given. Those who want a title on the shelf need no purchase. */
export function adviseOnWaits(waiting: WaitingCustomer[]): { customers: WaitRow[]; titles: WantedTitle[] } {
  const titles = new Map<string, WantedTitle>();
  for (const { wanted, days } of waiting) {
    if (wanted.some(({ onShelf }) => onShelf > 0)) continue;
    for (const { id, name, copies } of wanted) {
      const title = titles.get(id) ?? { id, name, copies, customers: 0, days: 0, longest: 0 };
      title.customers++;
      title.days += days;
      title.longest = Math.max(title.longest, days);
      titles.set(id, title);
    }
  }
  const demandFor = ({ id }: QueuedTitle): number => titles.get(id)?.days ?? 0;
  function remedyFor(wanted: WaitingCustomer["wanted"]): Pick<WaitRow, "remedy" | "advice"> {
    const inStock = wanted.find(({ onShelf }) => onShelf > 0);
    if (inStock) return { remedy: "in-stock", advice: `“${inStock.name}” is on the shelf now.` };
    const { name, heldBack } = wanted.reduce((best, other) => (demandFor(other) > demandFor(best) ? other : best));
    const hold = heldBack ? ` You hold back ${countOf(heldBack, "copy", "copies")} of it.` : "";
    if (wanted.length >= SHORT_QUEUE) return { remedy: "buy", advice: `Buy “${name}”.${hold}` };
    return {
      remedy: "longer-queue",
      advice: `Ask for more than ${countOf(wanted.length, "title")}, or buy “${name}”.${hold}`,
    };
  }
  return {
    customers: waiting.map(({ wanted, ...customer }) => ({ ...customer, titles: wanted.length, ...remedyFor(wanted) })),
    titles: [...titles.values()].sort((a, b) => b.days - a.days || a.copies - b.copies),
  };
}
