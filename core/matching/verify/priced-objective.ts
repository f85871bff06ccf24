/** This stands in for an entry where a slot is empty. Its value and its price are both zero. */
export const NOTHING = -1;
/** This stands in for an entry where a customer's last slot is empty too, which can cost them a first disc's bonus. */
export const NO_DISC = -2;

/** An objective together with the prices of a certificate. */
export interface PricedObjective {
  priceSign(title: number): number;
  /** Whether one entry has a strictly greater net value than another: its value less its title's price. */
  prefers(customer: number, entry: number, other: number): boolean;
}
