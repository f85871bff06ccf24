/** The numbers that a simulation of a real warehouse rests on. A manager can set each of them. */
import type { NumberField } from "../../number-fields.ts";
import { countOf } from "../../text.ts";
import { PLAN_NUMBERS, SCENARIO_NUMBERS } from "../scenario.ts";

export interface Estimated {
  number: number;
  /** What it was measured on. Null for a default. */
  basis: string | null;
  /** It leans on its default, and will not once the history is longer. */
  isThin: boolean;
}

export const byDefault = (number: number, isThin = false): Estimated => ({ number, basis: null, isThin });

export interface Assumption extends Estimated {
  name: string;
  what: string;
  /** The number, in words. */
  value: string;
  /** What the number would be if no manager had set it. */
  estimate: number;
  isSet: boolean;
}

/** A manager's own numbers, by name. */
export type Assumed = Record<string, number>;

type Declared = NumberField & { show(number: number): string };

const percent = (number: number): string => `${number}%`;
const days = (number: number): string => countOf(number, "day");
const declare = (field: Omit<NumberField, "label">, label: string, show: Declared["show"]): Declared => ({
  ...field,
  label,
  show,
});
const OWN = SCENARIO_NUMBERS;

const ASSUMPTIONS = {
  postDays: declare(OWN.postDays, "In the post, each way", (number) => countOf(number, "shipping day")),
  wishesPerMonth: declare(OWN.wishesPerMonth, "Titles that a customer queues a month", (number) => number.toFixed(1)),
  demandFocus: declare(
    { least: 0, most: 3, hint: "1: in proportion to demand. 0: all titles alike. 2: mostly the hits." },
    "Which titles they queue",
    (number) => (number === 1 ? "In proportion to demand" : `By demand to the power ${number}`),
  ),
  firstQueue: declare(OWN.firstQueue, "A new customer's first queue", (number) => `${number.toFixed(1)} titles`),
  topPercent: declare(OWN.topPercent, "Queued at the top", percent),
  joinPercent: declare(OWN.joinPercent, "Customers who join a month", percent),
  leavePercent: declare(OWN.leavePercent, "Customers who leave a month", percent),
  paceSpread: declare(OWN.paceSpread, "Spread of new customers' keeping times", (number) => number.toFixed(2)),
  appetiteSpread: declare(OWN.appetiteSpread, "Spread of new customers' appetites", (number) => number.toFixed(2)),
  releaseBoost: declare(OWN.releaseBoost, "Demand for a title at its release", (number) => `${number}×`),
  releaseHalfLife: declare(OWN.releaseHalfLife, "That extra demand halves in", days),
  lostAfterDays: declare({ least: 1, most: 3650, isWhole: true }, "A disc does not come back after", days),
};
export type AssumptionName = keyof typeof ASSUMPTIONS;

const KEEP_DAYS = "keepDays.";
export const keepDaysName = (planId: string): string => KEEP_DAYS + planId;

export const assumptionNames = (planIds: string[]): string[] => [
  ...planIds.map(keepDaysName),
  ...Object.keys(ASSUMPTIONS),
];

/** The name must be one of `assumptionNames`. */
export function fieldOf(name: string, planName = name.slice(KEEP_DAYS.length)): Declared {
  if (!name.startsWith(KEEP_DAYS)) return ASSUMPTIONS[name as AssumptionName];
  return declare(PLAN_NUMBERS.keepDays, `A disc is kept, on “${planName}”`, (number) => `${number.toFixed(1)} days`);
}

export function toAssumption(name: string, estimated: Estimated, assumed: Assumed, planName?: string): Assumption {
  const { label, show } = fieldOf(name, planName);
  const isSet = name in assumed;
  const used = isSet ? { number: assumed[name], basis: "a manager", isThin: false } : estimated;
  return { name, what: label, value: show(used.number), ...used, estimate: estimated.number, isSet };
}
