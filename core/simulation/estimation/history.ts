/** What is known of a real warehouse. Times are in days before its date. */
import type { IsoDate } from "../../dates.ts";
import type { Member, WorldPlan, WorldTitle } from "../world.ts";

export interface PastRental {
  title: number;
  daysAgo: number;
  /** The days until its return, or null while it is out. */
  days: number | null;
  isLost: boolean;
  /** The customer reported a problem with it, so it used none of their allowance. */
  isReported?: boolean;
}

export interface CustomerHistory
  extends Pick<
    Member,
    | "plan"
    | "active"
    | "pausedUntil"
    | "pausedFrom"
    | "billingDay"
    | "formats"
    | "maxRank"
    | "waitDays"
    | "queue"
    | "positions"
    | "spent"
    | "skips"
  > {
  rentals: PastRental[];
}

export interface WarehouseHistory {
  date: IsoDate;
  shippingDays: number[];
  holidays?: IsoDate[];
  plans: Omit<WorldPlan, "share" | "keepDays">[];
  titles: Omit<WorldTitle, "appeal">[];
  customers: CustomerHistory[];
}

export const sumOf = <Item>(items: Item[], amount: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + amount(item), 0);
