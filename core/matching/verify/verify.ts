/**
 * Checks a solution against its certificate, with none of the solvers' code.
 *
 * Give each title a price. If only titles that ship out have one, none is negative, and no customer
 * would gain by swapping, dropping or adding a disc at those prices, then the matching's worth equals
 * the bound that the prices set on every matching (weak duality), so it is optimal.
 */
import { isExact, type Method } from "../algorithms.ts";
import type { Market } from "../market.ts";
import type { Solution } from "../solution.ts";
import { type Appraisal, NOTHING } from "./appraisal.ts";
import { countAppraisal } from "./count-appraisal.ts";
import { valueAppraisal } from "./value-appraisal.ts";

/** Returns what is wrong, or null. An algorithm that claims no optimum only has to be possible. */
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
  let appraisal: Appraisal | undefined;
  if (algorithm === "max-weight" || algorithm === "max-cardinality" || algorithm === "even-skips") {
    appraisal = valueAppraisal(market, method, certificate.valuePrices ?? []);
  } else if (isExact(algorithm)) {
    appraisal = countAppraisal(market, algorithm, certificate.levels);
  }

  for (let title = 0; appraisal && title < left.length; title++) {
    const sign = appraisal.priceSign(title);
    if (!(sign >= 0)) return `title ${title} has a price below zero`;
    if (sign > 0 && left[title] > 0) return `title ${title} has a price, yet copies are left`;
  }
  for (let customer = 0; customer < market.slots.length; customer++) {
    const fault = customerFault(market, customer, chosen, appraisal);
    if (fault) return `customer ${customer} ${fault}`;
  }
  return null;
}

function customerFault(market: Market, customer: number, chosen: Uint8Array, appraisal?: Appraisal): string | null {
  const { queueStart, slots, copies, entryTitle, entryClosed } = market;
  const first = queueStart[customer];
  const end = queueStart[customer + 1];
  let got = 0;
  let worst = NOTHING;
  for (let entry = first; entry < end; entry++) {
    if (chosen[entry] === 0) continue;
    if (got++ === 0 || appraisal?.prefers(customer, worst, entry)) worst = entry;
  }
  if (got > slots[customer]) return "has too few slots";
  if (!appraisal || slots[customer] === 0) return null;

  if (appraisal.prefers(customer, NOTHING, worst)) return "would rather go without";
  if (got < slots[customer]) worst = NOTHING;
  for (let entry = first; entry < end; entry++) {
    if (chosen[entry] === 1 || copies[entryTitle[entry]] === 0 || entryClosed?.[entry] === 1) continue;
    if (appraisal.prefers(customer, entry, worst)) return `would rather have title ${entryTitle[entry]}`;
  }
  return null;
}
