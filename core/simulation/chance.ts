import { upperBound } from "../matching/market.ts";
import { mixBits } from "../random.ts";

const STREAMS = [
  "plan",
  "pace",
  "appetite",
  "first-queue",
  "leave",
  "joins",
  "wait",
  "wish",
  "top",
  "keep",
  "stock",
] as const;
type Stream = (typeof STREAMS)[number];

/**
 * Random numbers by name and not by turn: a customer's fifth wish is the same number whatever was
 * drawn before it. That is what lets every alternative face the same customers.
 */
export class Chance {
  private readonly keys: Record<Stream, number>;

  constructor(seed: number) {
    const keys = STREAMS.map((stream, i) => [stream, mixBits(mixBits(seed) + i + 1)]);
    this.keys = Object.fromEntries(keys);
  }

  /** In (0, 1). */
  uniform(stream: Stream, who: number, nth = 0): number {
    return (mixBits(mixBits(this.keys[stream] ^ mixBits(who + 1)) + Math.imul(nth, 0x9e3779b9)) + 0.5) / 2 ** 32;
  }

  /** With a mean of 1. */
  exponential(stream: Stream, who: number, nth = 0): number {
    return -Math.log(this.uniform(stream, who, nth));
  }

  /** Log-normal with a mean of 1. `spread` is the standard deviation of its logarithm. */
  factor(stream: Stream, who: number, spread: number): number {
    const normal =
      Math.sqrt(2 * this.exponential(stream, who, 0)) * Math.cos(2 * Math.PI * this.uniform(stream, who, 1));
    return Math.exp(spread * normal - spread ** 2 / 2);
  }
}

/** Draws places in proportion to their weights. */
export class Lottery {
  private readonly totals: Float64Array;

  constructor(weights: number[]) {
    let total = 0;
    this.totals = Float64Array.from(weights, (weight) => {
      total += weight;
      return total;
    });
  }

  /** Undefined if nothing has any weight. */
  draw(uniform: number): number | undefined {
    const place = upperBound(this.totals, uniform * (this.totals.at(-1) ?? 0));
    return place < this.totals.length ? place : undefined;
  }
}

/** Whole numbers in proportion to the weights, which add up to exactly `total`. */
export function apportion(total: number, weights: number[]): number[] {
  const whole = weights.reduce((a, b) => a + b, 0);
  let [reached, given] = [0, 0];
  return weights.map((weight) => {
    reached += weight;
    const share = whole === 0 ? 0 : Math.round((total * reached) / whole) - given;
    given += share;
    return share;
  });
}
