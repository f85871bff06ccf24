/** A made-up warehouse in a few numbers: its fields, their ranges, and the preset. */
import type { IsoDate } from "../dates.ts";
import type { NumberField } from "../number-fields.ts";
import type { Purchase, WorldPlan } from "./world.ts";

export const SCENARIO_NUMBERS = {
  days: { label: "Days", least: 1, most: 730, isWhole: true },
  warmUpDays: {
    label: "Warm-up days",
    least: 0,
    most: 365,
    isWhole: true,
    hint: "Run before the start, and not counted.",
  },
  customers: { label: "Customers", least: 1, most: 300_000, isWhole: true },
  titles: { label: "Titles", least: 1, most: 100_000, isWhole: true, hint: "With those still to be released." },
  discs: { label: "Discs", least: 0, most: 10_000_000, isWhole: true },
  postDays: { label: "Days in the post", least: 0, most: 14, isWhole: true, hint: "Each way, in shipping days." },
  paceSpread: { label: "Spread of keeping times", least: 0, most: 2, hint: "0: all customers are alike." },
  firstQueue: { label: "First queue", least: 0, most: 100, hint: "Titles that a new customer queues." },
  wishesPerMonth: { label: "Titles queued a month", least: 0, most: 60, hint: "By each customer." },
  appetiteSpread: { label: "Spread of appetites", least: 0, most: 2, hint: "0: all queue as many." },
  topPercent: { label: "Queued at the top, %", least: 0, most: 100, hint: "The rest go at the end." },
  joinPercent: { label: "Join each month, %", least: 0, most: 50 },
  leavePercent: { label: "Leave each month, %", least: 0, most: 50 },
  demandSkew: { label: "Skew of demand", least: 0, most: 3, hint: "Zipf's exponent. 0: no hits." },
  stockSkew: { label: "How stock follows demand", least: 0, most: 2, hint: "1: in proportion. 0: evenly." },
  stockSpread: { label: "Error in buying", least: 0, most: 2, hint: "0: stock follows that exactly." },
  releasesPerMonth: { label: "Releases a month", least: 0, most: 1000 },
  releaseBoost: { label: "Demand at release, ×", least: 1, most: 100 },
  releaseHalfLife: { label: "Its half-life, in days", least: 1, most: 365 },
  discPrice: { label: "Price of a disc", least: 1, most: 10_000 },
  releasePrice: { label: "Price of a new release", least: 1, most: 10_000 },
  catalogSeed: {
    label: "Catalog variant",
    least: 0,
    most: 999_999,
    isWhole: true,
    hint: "Each number gives other titles and stock.",
  },
} satisfies Record<string, NumberField>;

export const PLAN_NUMBERS = {
  maxOut: { label: "At a time", least: 0, most: 1000, isWhole: true },
  maxPerMonth: { label: "A month", least: 0, most: 100_000, isWhole: true },
  share: { label: "Share of customers", least: 0.01, most: 100 },
  keepDays: { label: "Days kept", least: 0, most: 365 },
  priority: { label: "Priority", least: 0.01, most: 1000 },
} satisfies Record<string, NumberField>;

export const PURCHASE_NUMBERS = {
  copies: { label: "Copies", least: 1, most: 1_000_000, isWhole: true },
  day: { label: "Days to delivery", least: 0, most: SCENARIO_NUMBERS.days.most, isWhole: true },
} satisfies Record<string, NumberField>;

export interface Scenario extends Record<keyof typeof SCENARIO_NUMBERS, number> {
  name: string;
  startDate: IsoDate;
  shippingDays: number[];
  holidays: IsoDate[];
  plans: Omit<WorldPlan, "id">[];
  purchases: Purchase[];
}

/** The sizes, the plans and the length are the paper's. docs/simulation.md gives the reasons for the rest. */
const PAPER: Scenario = {
  name: "The paper's warehouse",
  startDate: "2026-01-01",
  days: 90,
  warmUpDays: 60,
  customers: 2000,
  titles: 150,
  discs: 5000,
  shippingDays: [1, 2, 3, 4, 5, 6],
  holidays: [],
  postDays: 2,
  plans: [
    { name: "Four a month", maxOut: 2, maxPerMonth: 4, share: 50, keepDays: 14, priority: 1 },
    { name: "Unlimited", maxOut: 3, maxPerMonth: null, share: 50, keepDays: 10, priority: 1 },
  ],
  paceSpread: 0.5,
  firstQueue: 10,
  wishesPerMonth: 4,
  appetiteSpread: 0.5,
  topPercent: 30,
  joinPercent: 4,
  leavePercent: 4,
  demandSkew: 1,
  stockSkew: 0.6,
  stockSpread: 0.4,
  releasesPerMonth: 4,
  releaseBoost: 5,
  releaseHalfLife: 21,
  discPrice: 10,
  releasePrice: 18,
  catalogSeed: 1,
  purchases: [],
};

export const PRESETS = { paper: PAPER };
