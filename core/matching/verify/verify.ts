/**
 * Checks a solution against its certificate, with none of the solvers' code.
 *
 * The check is complementary slackness. No price may be negative, only a title whose copies all ship may have one,
 * and no customer may gain by swapping, dropping or adding a disc at those prices. The matching's value then equals
 * the bound that the prices set on every matching (weak duality), so it is optimal.
 */
import { isExact, type Method, weighsHistory } from "../algorithms.ts";
import type { Market } from "../market.ts";
import type { Solution } from "../solution.ts";
import { lexicographicObjective } from "./lexicographic-objective.ts";
import { NO_DISC, NOTHING, type PricedObjective } from "./priced-objective.ts";
import { valueObjective } from "./value-objective.ts";

/** Returns what is wrong, or null. The result of an algorithm that claims no optimum only has to be feasible. */
export function findFault(market: Market, method: Method, { matching, certificate }: Solution): string | null {
  const chosen = new Uint8Array(market.entryTitle.length);
  const left = market.copies.slice();
  for (const entry of matching) {
    if (chosen[entry] !== 0) return `entry ${entry} is unknown, or chosen twice`;
    if (market.entryClosed?.[entry] === 1) return `entry ${entry} is closed`;
    if (left[market.entryTitle[entry]]-- === 0) return `title ${market.entryTitle[entry]} has too few copies`;
    chosen[entry] = 1;
  }

  const { algorithm } = method;
  let objective: PricedObjective | undefined;
  if (algorithm === "max-weight" || algorithm === "max-cardinality" || weighsHistory(algorithm)) {
    objective = valueObjective(market, method, certificate.valuePrices ?? []);
  } else if (isExact(algorithm)) {
    objective = lexicographicObjective(market, algorithm, certificate.levels);
  }

  for (let title = 0; objective && title < left.length; title++) {
    const sign = objective.priceSign(title);
    if (!(sign >= 0)) return `title ${title} has a price below zero`;
    if (sign > 0 && left[title] > 0) return `title ${title} has a price, yet copies are left`;
  }
  for (let customer = 0; customer < market.slots.length; customer++) {
    const fault = customerFault(market, customer, chosen, objective);
    if (fault) return `customer ${customer} ${fault}`;
  }
  return null;
}

function customerFault(
  market: Market,
  customer: number,
  chosen: Uint8Array,
  objective?: PricedObjective,
): string | null {
  const { queueStart, slots, copies, entryTitle, entryClosed } = market;
  const first = queueStart[customer];
  const end = queueStart[customer + 1];
  let got = 0;
  let worst = NOTHING;
  for (let entry = first; entry < end; entry++) {
    if (chosen[entry] === 0) continue;
    if (got++ === 0 || objective?.prefers(customer, worst, entry)) worst = entry;
  }
  if (got > slots[customer]) return "has too few slots";
  if (!objective || slots[customer] === 0) return null;

  if (got > 0 && objective.prefers(customer, got === 1 ? NO_DISC : NOTHING, worst)) return "would rather go without";
  // A first disc can be worth having for its bonus alone, and then a swap gains sooner than a second disc does.
  if (got === 0) worst = NO_DISC;
  else if (got < slots[customer] && objective.prefers(customer, worst, NOTHING)) worst = NOTHING;
  for (let entry = first; entry < end; entry++) {
    if (chosen[entry] === 1 || copies[entryTitle[entry]] === 0 || entryClosed?.[entry] === 1) continue;
    if (objective.prefers(customer, entry, worst)) return `would rather have title ${entryTitle[entry]}`;
  }
  return null;
}
