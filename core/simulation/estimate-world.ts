/** Turns a real warehouse into a world to simulate, and says what was measured and what was assumed. */
import { addDays, monthNumber } from "../dates.ts";
import { countOf } from "../text.ts";
import {
  type Assumed,
  type Assumption,
  type AssumptionName,
  byDefault,
  type Estimated,
  keepDaysName,
  toAssumption,
} from "./estimation/assumptions.ts";
import { type PastRental, sumOf, type WarehouseHistory } from "./estimation/history.ts";
import {
  DAYS_OF_RETURNS,
  estimateKeeping,
  estimatePost,
  type ReturnsPeriod,
  returnsPeriod,
} from "./estimation/returns.ts";
import { DEMAND_DAYS, estimateTitles, estimateWishes } from "./estimation/wishes.ts";
import { PRESETS } from "./scenario.ts";
import type { Member, World } from "./world.ts";

const DEFAULTS = PRESETS.paper;
const LOST_AFTER_DAYS = 180;

export interface EstimatedWorld {
  world: World;
  assumptions: Assumption[];
  /** A warning if the history is too short to rely on. */
  caution: string | null;
}

function describeThinHistory({ days }: ReturnsPeriod): string {
  const record = days === 0 ? "few or no recent returns" : `only ${countOf(days, "day")} of returns`;
  return (
    `The history is thin: it has ${record}, and estimates need ${DAYS_OF_RETURNS.enough} days. So keeping times and demand lean on defaults, ` +
    "and the ± covers luck but not a wrong default. Check the assumptions before you spend money."
  );
}

export function estimateWorld(history: WarehouseHistory, days: number, assumed: Assumed = {}): EstimatedWorld {
  const { date, shippingDays, holidays = [], customers } = history;
  const period = returnsPeriod(history);
  const post = estimatePost(history, period);
  const keeping = estimateKeeping(history, period, assumed.postDays ?? post.number);
  const wishes = estimateWishes(history, period);
  const active = customers.filter((customer) => customer.active);
  const firstQueue = sumOf(active, ({ queue }) => queue.length) / Math.max(1, active.length);
  const estimates: Record<AssumptionName, Estimated> = {
    postDays: post,
    wishesPerMonth: wishes.perMonth,
    demandFocus: { number: 1, basis: `the queues, and the last ${DEMAND_DAYS} days' rentals`, isThin: false },
    firstQueue: { number: firstQueue, basis: "the queues", isThin: false },
    topPercent: byDefault(DEFAULTS.topPercent),
    joinPercent: byDefault(DEFAULTS.joinPercent),
    leavePercent: byDefault(DEFAULTS.leavePercent),
    paceSpread: keeping.paceSpread,
    appetiteSpread: byDefault(DEFAULTS.appetiteSpread),
    releaseBoost: byDefault(DEFAULTS.releaseBoost),
    releaseHalfLife: byDefault(DEFAULTS.releaseHalfLife),
    lostAfterDays: byDefault(LOST_AFTER_DAYS),
  };
  const general = Object.entries(estimates).map(([name, estimated]) => toAssumption(name, estimated, assumed));
  const numbers = Object.fromEntries(general.map(({ name, number }) => [name, number])) as Record<
    AssumptionName,
    number
  >;
  const byPlan = history.plans.map(({ id, name }, plan) =>
    toAssumption(keepDaysName(id), keeping.keepDays[plan], assumed, name),
  );
  const plans = history.plans.map((plan, index) => ({
    ...plan,
    keepDays: byPlan[index].number,
    share: sumOf(active, (customer) => Number(customer.plan === index)),
  }));

  const countsThisMonth = ({ daysAgo, isReported }: PastRental, billingDay: number): boolean =>
    !isReported &&
    Math.abs(daysAgo) <= 31 &&
    monthNumber(addDays(date, -daysAgo), billingDay) === monthNumber(date, billingDay);
  const members = customers.map(
    ({ rentals, ...facts }, c): Member => ({
      ...facts,
      shippedThisMonth: rentals.filter((rental) => countsThisMonth(rental, facts.billingDay ?? 1)).length,
      pace: keeping.paces[c],
      appetite: wishes.appetites[c],
      had: rentals.map((rental) => rental.title),
      out: rentals
        .filter((rental) => rental.days === null)
        .map(({ title, daysAgo }) => ({ title, days: daysAgo > numbers.lostAfterDays ? null : daysAgo })),
    }),
  );

  const titles = estimateTitles(history, numbers);
  const assumptions = [...byPlan.filter((own, plan) => plans[plan].share > 0 || own.isSet), ...general];
  return {
    world: {
      ...numbers,
      startDate: date,
      days,
      warmUpDays: 0,
      founders: 0,
      shippingDays,
      holidays,
      plans,
      titles,
      members,
      purchases: [],
    },
    assumptions,
    caution: assumptions.some(({ isThin }) => isThin) ? describeThinHistory(period) : null,
  };
}
