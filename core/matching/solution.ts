import type { Matching } from "./market.ts";

/** The level whose objective is the number of shipments. Ranks and value classes count from 1. */
export const SHIPMENTS_LEVEL = 0;

/** The title prices that prove one level of an objective optimal. Titles not listed cost nothing. */
export interface LevelPrices {
  level: number;
  titles: Int32Array;
  prices: Float64Array;
}

/**
 * Prices at which every customer likes their own discs best, and only titles that ship out have a
 * price. They are the duals of the flow problem, and the start for solving it again.
 */
export interface Certificate {
  /** By title, for `max-weight`. */
  valuePrices?: bigint[];
  /** In the order that the levels were solved. A level that is left out has no prices. */
  levels: LevelPrices[];
}

export interface Solution {
  matching: Matching;
  certificate: Certificate;
}

/** Called between steps of long work. It may throw to cancel the work. */
export type Checkpoint = () => void;
