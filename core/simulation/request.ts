/** The numbers that can be asked of a simulation, with their ranges. */
import type { NumberField } from "../number-fields.ts";
import { PURCHASE_NUMBERS } from "./scenario.ts";

export const MOST_ALTERNATIVES = 40;

export const RUN_NUMBERS = {
  seed: {
    label: "First run number",
    least: 0,
    most: 1_000_000,
    isWhole: true,
    hint: "The same run number always gives the same random customers.",
  },
  seeds: { label: "Runs", least: 1, most: 100, isWhole: true, hint: "More runs give more reliable figures." },
  maxRank: {
    label: "Lowest choice to send",
    least: 1,
    most: 100_000,
    isWhole: true,
    hint: "With 3, everybody waits for one of their top three.",
  },
  extraStockPercent: { label: "More stock, %", least: 0, most: 1000, hint: "Of every title, in proportion." },
} satisfies Record<string, NumberField>;

export const ADVICE_NUMBERS = {
  budget: { label: "Budget", least: 1, most: 1_000_000 },
  price: { label: "Price of a disc", least: 1, most: 10_000, hint: "For a title that has none." },
  day: PURCHASE_NUMBERS.day,
  learningSeeds: { label: "Runs to learn from", least: 1, most: 20, isWhole: true },
  trialSeeds: { label: "Runs to test it on", least: 2, most: 100, isWhole: true },
} satisfies Record<string, NumberField>;

export function seedsFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => first + i);
}
