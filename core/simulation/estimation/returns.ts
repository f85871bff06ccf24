/** Estimates the days in the post, and how long customers keep a disc. */
import { countOf } from "../../text.ts";
import { PRESETS } from "../scenario.ts";
import { byDefault, type Estimated } from "./assumptions.ts";
import { fitSpread, meanDays, type Observation, relativeDays } from "./gamma-poisson.ts";
import { type CustomerHistory, type PastRental, sumOf, type WarehouseHistory } from "./history.ts";

const OLDEST_RENTAL = 180;
const LEAST_RETURNS = 30;
/** The first returns are the quickest, and say little of the rest. Trust in them grows between these lengths. */
export const DAYS_OF_RETURNS = { least: 7, enough: 28 };
const DEFAULT_KEEP_DAYS = 12;
/** So that a customer with many returns keeps their own pace, even where all the others are alike. */
const LEAST_PACE_SPREAD = 0.3;

/** The days on which returns were being recorded, both included. */
export interface ReturnsPeriod {
  first: number;
  last: number;
  days: number;
  /** From 0 to 1: the weight of what is measured over it. The defaults have the rest. */
  trust: number;
}

const informativeOf = ({ rentals }: CustomerHistory): PastRental[] =>
  rentals.filter(({ daysAgo, isLost }) => daysAgo <= OLDEST_RENTAL && !isLost);
const returnedOf = ({ customers }: WarehouseHistory): { daysAgo: number; days: number }[] =>
  customers
    .flatMap(informativeOf)
    .flatMap(({ daysAgo, days }) => (days === null || days > daysAgo ? [] : { daysAgo, days }));

/**
 * A file of open rentals has no returns, and a history may have stopped some time ago. Days outside the period would
 * look like days on which nobody returned anything. A hundredth of the returns is trimmed from each end, as strays.
 */
export function returnsPeriod(history: WarehouseHistory): ReturnsPeriod {
  const ago = Int32Array.from(returnedOf(history), ({ daysAgo, days }) => daysAgo - days).sort();
  if (ago.length < LEAST_RETURNS) return { first: 0, last: 0, days: 0, trust: 0 };
  const strays = Math.floor(ago.length / 100);
  const [first, last] = [ago[ago.length - 1 - strays], ago[strays]];
  const days = first - last + 1;
  const { least, enough } = DAYS_OF_RETURNS;
  return { first, last, days, trust: Math.min(1, Math.max(0, (days - least) / (enough - least))) };
}

/** The quickest customers post a disc back on the day that it arrives, so their trips are the post alone. */
export function estimatePost(history: WarehouseHistory, { trust }: ReturnsPeriod): Estimated {
  const { postDays } = PRESETS.paper;
  if (trust < 0.5) return byDefault(postDays, true);
  const trips = Int32Array.from(returnedOf(history), ({ days }) => days).sort();
  const quickTrip = (trips[Math.floor(trips.length / 50)] * history.shippingDays.length) / 7;
  return { number: Math.min(14, Math.round(quickTrip / 2)), basis: "the quickest returns", isThin: false };
}

/** A disc that is still out is a censored observation: it adds its days but no return. */
function observe(customer: CustomerHistory, { first, last }: ReturnsPeriod, inThePost: number): Observation {
  const seen = { events: 0, days: 0 };
  for (const { daysAgo, days } of informativeOf(customer)) {
    const returned = days === null ? -Infinity : daysAgo - days;
    seen.days += Math.max(0, Math.min(daysAgo - inThePost, first + 0.5) - Math.max(returned, last - 0.5));
    if (returned <= first && returned >= last) seen.events++;
  }
  return seen;
}

export interface Keeping {
  /** By plan. */
  keepDays: Estimated[];
  paceSpread: Estimated;
  /** By customer. */
  paces: number[];
}

export function estimateKeeping(history: WarehouseHistory, period: ReturnsPeriod, postDays: number): Keeping {
  const { customers, plans, shippingDays } = history;
  const { trust } = period;
  const seen = customers.map((customer) => observe(customer, period, (2 * postDays * 7) / shippingDays.length));
  const returnsOf = (group: Observation[]): number => sumOf(group, ({ events }) => events);
  const isEnough = (group: Observation[]): boolean =>
    trust > 0 && returnsOf(group) >= LEAST_RETURNS && group.some(({ days }) => days > 0);
  const defaultSpread = PRESETS.paper.paceSpread;
  if (!isEnough(seen)) {
    const keepDays = plans.map(() => byDefault(DEFAULT_KEEP_DAYS, true));
    return { keepDays, paceSpread: byDefault(defaultSpread), paces: seen.map(() => 1) };
  }

  const groups = plans
    .map((_, plan) => seen.filter((_, c) => customers[c].plan === plan))
    .map((own) => (isEnough(own) ? own : seen));
  const spread = fitSpread(groups.every((group) => group === seen) ? [seen] : groups.filter((group) => group !== seen));
  const measured = groups.map((group) => meanDays(group, spread));
  const basisOf = (group: Observation[]): string => `${countOf(returnsOf(group), "return")} in ${period.days} days`;
  return {
    keepDays: groups.map((group, plan) => ({
      // Rates are averaged and not times, so that a wild measurement cannot more than scale the default.
      number: 1 / (trust / measured[plan] + (1 - trust) / DEFAULT_KEEP_DAYS),
      basis: `${basisOf(group)}${group === seen ? ", on all plans" : ""}`,
      isThin: trust < 1,
    })),
    paceSpread: { number: trust * spread + (1 - trust) * defaultSpread, basis: basisOf(seen), isThin: trust < 1 },
    paces: seen.map(
      (own, c) => relativeDays(own, measured[customers[c].plan], Math.max(spread, LEAST_PACE_SPREAD)) ** trust,
    ),
  };
}
