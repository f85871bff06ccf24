/** In place of an entry: an empty slot, which is worth nothing and costs nothing. */
export const NOTHING = -1;

/** An objective together with the prices of a certificate. */
export interface Appraisal {
  priceSign(title: number): number;
  /** Whether one entry is worth strictly more than another, each less its title's price. */
  prefers(customer: number, entry: number, other: number): boolean;
}
