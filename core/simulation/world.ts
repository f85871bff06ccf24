/** What a simulation starts from, and how its customers behave. Titles and plans are numbered from 0. */
import type { IsoDate } from "../dates.ts";
import type { Plan, TitleFacts } from "../day/rules.ts";
import type { Method } from "../matching/algorithms.ts";

export interface WorldPlan extends Plan {
  id: string;
  name: string;
  /** Its weight among new customers. */
  share: number;
  /** The mean time for which its customers keep a disc, without the post. */
  keepDays: number;
}

export interface WorldTitle extends TitleFacts {
  id: string;
  name: string;
  onShelf: number;
  /** Its relative weight when customers choose a title to queue, once it is no longer new. */
  appeal: number;
  price: number | null;
}

/** Somebody who is a customer already. */
export interface Member {
  plan: number;
  active: boolean;
  pausedUntil: IsoDate | null;
  pausedFrom?: IsoDate | null;
  billingDay?: number | null;
  formats?: string | null;
  maxRank: number | null;
  /** The empty days of their present wait. */
  waitDays: number;
  shippedThisMonth: number;
  /** These multiply the plan's `keepDays`, and the usual `wishesPerMonth`. */
  pace: number;
  appetite: number;
  /** Titles in order, with their positions. `spent` are those on it that hold no rank, having been sent before. */
  queue: number[];
  positions: number[];
  spent: number[];
  had: number[];
  /** The discs that are out, and for how many days. `days` is null for a disc that is not expected back. */
  out: { title: number; days: number | null }[];
  skips: { daysAgo: number; skips: number }[];
}

export interface Behaviour {
  /** 0 is Sunday. The post moves on the same days. */
  shippingDays: number[];
  postDays: number;
  paceSpread: number;
  firstQueue: number;
  wishesPerMonth: number;
  appetiteSpread: number;
  topPercent: number;
  releaseBoost: number;
  releaseHalfLife: number;
  joinPercent: number;
  leavePercent: number;
}

export interface Purchase {
  /** The title's id. */
  title: string;
  copies: number;
  /** When they reach the shelf, in days from the start. */
  day: number;
}

export interface World extends Behaviour {
  startDate: IsoDate;
  days: number;
  /** No post moves on these days. */
  holidays: IsoDate[];
  /** Days before the start that are run alike for every alternative, and not counted. */
  warmUpDays: number;
  plans: WorldPlan[];
  titles: WorldTitle[];
  members: Member[];
  /** Customers who are drawn by the seed, and join when the warm-up begins. */
  founders: number;
  purchases: Purchase[];
}

/** One way to run the warehouse, from the start on. */
export interface Alternative {
  method: Method;
  /** By plan id. */
  limits?: Record<string, Pick<Plan, "maxOut" | "maxPerMonth">>;
  /** Nobody is sent a title below this rank. */
  maxRank?: number;
  /** More copies of every title, in proportion to those that it has. */
  extraStockPercent?: number;
  purchases?: Purchase[];
}
