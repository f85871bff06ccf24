/** Estimates how many titles customers queue, and which. */
import { DAYS_A_MONTH } from "../../dates.ts";
import { countOf } from "../../text.ts";
import { novelty } from "../demand.ts";
import { PRESETS } from "../scenario.ts";
import type { Behaviour, WorldTitle } from "../world.ts";
import { byDefault, type Estimated } from "./assumptions.ts";
import { type CustomerHistory, sumOf, type WarehouseHistory } from "./history.ts";
import type { ReturnsPeriod } from "./returns.ts";

export const DEMAND_DAYS = 90;
/** A customer's appetite is shrunk toward the mean, by a prior that weighs as much as this many rentals. */
const PRIOR_RENTALS = 3;

/**
 * Queues carry no dates, so customers are taken to add titles as fast as they are sent them. Only the days since
 * returns began count, because a warehouse's first day fills every slot at once.
 */
export function estimateWishes(
  { customers }: WarehouseHistory,
  { first, last, trust }: ReturnsPeriod,
): { perMonth: Estimated; appetites: number[] } {
  const days = Math.min(DEMAND_DAYS, first - last);
  const sentTo = ({ rentals }: CustomerHistory): number =>
    sumOf(rentals, ({ daysAgo }) => Number(daysAgo > last && daysAgo <= last + days));
  const active = customers.filter((customer) => customer.active);
  const sent = sumOf(active, sentTo);
  const { wishesPerMonth } = PRESETS.paper;
  if (trust === 0 || sent === 0)
    return { perMonth: byDefault(wishesPerMonth, true), appetites: customers.map(() => 1) };
  const usual = sent / active.length;
  return {
    perMonth: {
      number: trust * (usual / days) * DAYS_A_MONTH + (1 - trust) * wishesPerMonth,
      basis: `${countOf(sent, "shipment")} in ${days} days`,
      isThin: trust < 1,
    },
    appetites: customers.map((own) => 1 - trust + (trust * (sentTo(own) + PRIOR_RENTALS)) / (usual + PRIOR_RENTALS)),
  };
}

/** A title's appeal follows how many have queued or lately rented it, less the boost of a new release. */
export function estimateTitles(
  { titles, customers, date }: WarehouseHistory,
  assumed: Pick<Behaviour, "releaseBoost" | "releaseHalfLife"> & { demandFocus: number },
): WorldTitle[] {
  const wanted = titles.map(() => 0.5);
  for (const { active, queue, rentals } of customers) {
    if (active) for (const title of queue) wanted[title]++;
    for (const { title, daysAgo } of rentals) if (daysAgo <= DEMAND_DAYS) wanted[title]++;
  }
  return titles.map((title, i) => ({
    ...title,
    appeal: (wanted[i] / (novelty(title.releaseDate, date, assumed) || 1)) ** assumed.demandFocus,
  }));
}
