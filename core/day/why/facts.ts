/** What is known of one customer's day, and the causes that an explanation can give. */
import type { IsoDate } from "../../dates.ts";
import type { RecentService } from "../day-market.ts";
import type { OverrideKind } from "../overrides.ts";
import type { Account, Hold } from "../rules.ts";
import type { Summary } from "../summary.ts";

export interface Taker {
  id: string;
  name: string;
  rank: number;
  pinned: number;
  isOwed?: boolean;
  /** Absent unless the algorithm weighed it. */
  service?: RecentService | null;
}

/** The customer who got a title although they ranked it lowest. */
export interface LowestTaker extends Taker {
  priority: number;
  /** The rank of the best title that they did not get, and of which a copy stayed on the shelf. Null if there is none. */
  nextRank: number | null;
}

export interface TitleOfDay {
  id: string;
  name: string;
  rank: number | Hold;
  /** Copies on the shelf that day. */
  stock: number;
  /** The first disc of its series on the queue. */
  firstDisc: number | null;
  isGiven: boolean;
  /** They are owed it as a replacement. */
  isOwed?: boolean;
  /** Some copies of it are held back. */
  isHeldBack?: boolean;
  /** Whether the warehouse now has no copy that could ever be sent. */
  isUnowned(): boolean;
  /** How many other customers got the title, and those of them who ranked it lowest. */
  takers(): { count: number; last: Taker[] };
  /** Undefined unless somebody got it who ranked it lower. */
  lowerTaker(): LowestTaker | undefined;
}

export interface CustomerOfDay {
  date: IsoDate;
  name: string;
  planName: string;
  account: Account;
  /** Null where it was not recorded. */
  service: RecentService | null;
  /** Whether the day counts in a wait. */
  isShippingDay: boolean;
  highestPriority: number;
  /** Empty for a customer with no open slot, whose queue was not looked at. */
  queue: TitleOfDay[];
  overrides: { kind: OverrideKind; titleId: string | null; reason: string }[];
  /** Their lines on the pick list, as they are now. A proposal has none. */
  lines: { titleName: string; isDropped: boolean; isSubstitute: boolean }[];
  summary: Pick<Summary, "method" | "shapedByPriority">;
}

export type Cause =
  | Hold
  | OverrideKind
  | "given"
  | "replacement"
  | "out-of-stock"
  | "went-to-others"
  | "slots-pinned"
  | "further-down"
  | "as-good";

export interface TitleReason extends Pick<TitleOfDay, "id" | "name" | "rank" | "isGiven"> {
  cause: Cause;
  text: string;
}
