/** The entry point for the four planning models. It checks every plan before returning it. */
import type { Method } from "../matching/algorithms.ts";
import type { Market } from "../matching/market.ts";
import type { NamedMarket } from "../matching/market-file.ts";
import { Refusal } from "../refusal.ts";
import { countOf } from "../text.ts";
import { Allowances, type PlanMarket } from "./allowances.ts";
import { planDynamic } from "./dynamic.ts";
import { planMakespan } from "./makespan.ts";
import { boundMakespan } from "./makespan-bound.ts";
import { submarketOf } from "./one-day.ts";
import { isTwoCompetitive, planOnline } from "./online.ts";
import { ownersOf, type Plan, type Report, refuseIfTooLarge, tabulate, UNSENT } from "./problem.ts";
import { planStatic } from "./static.ts";

export const DAY_MODELS = ["static", "online", "dynamic"] as const;
export type DayModel = (typeof DAY_MODELS)[number];

export type PlanRequest = { model: DayModel; days: number; method?: Method } | { model: "makespan"; top: number };

export interface CheckedPlan extends Plan {
  /** The approximation factor that is proven for its method, whatever its bound says. */
  factor: 2 | null;
}

/** Refuses what cannot be planned, before any work. */
export function refuseImpossible(
  { market, customerIds, titleIds, dayValues = [] }: NamedMarket,
  request: PlanRequest,
): void {
  const { entryTitle, copies, slots, queueStart } = market;
  if (request.model !== "makespan") {
    refuseIfTooLarge(entryTitle.length, request.days);
    const short = request.model === "dynamic" ? -1 : dayValues.findIndex((own) => own && own.length < request.days);
    if (short < 0) return;
    throw new Refusal(
      `customer ${JSON.stringify(customerIds[short])} has dayValues for ${countOf(dayValues[short]?.length ?? 0, "day")}, but the plan is for ${request.days}.`,
    );
  }
  const title = entryTitle.find((own) => copies[own] === 0);
  const customer = slots.findIndex((own, c) => own === 0 && queueStart[c + 1] > queueStart[c]);
  if (title !== undefined)
    throw new Refusal(
      `title ${JSON.stringify(titleIds[title])} is queued but has no copy, so the queues can never be cleared.`,
    );
  if (customer >= 0)
    throw new Refusal(
      `customer ${JSON.stringify(customerIds[customer])} has a queue but no slot, so it can never be cleared.`,
    );
  refuseIfTooLarge(entryTitle.length, 1);
}

export function makePlan(named: NamedMarket, request: PlanRequest, report: Report = () => {}): CheckedPlan {
  refuseImpossible(named, request);
  const plan = planBy(named, request, report);
  const fault = findFault(named.market, plan, request.model === "makespan");
  if (fault) throw new Error(`The ${request.model} plan failed its check: ${fault}.`);
  return plan;
}

function planBy(
  { market, dayValues = [] }: NamedMarket & { market: PlanMarket },
  request: PlanRequest,
  report: Report,
): CheckedPlan {
  if (request.model === "makespan") return { ...planMakespan(market, request.top, report), factor: null };
  const { model, days, method = { algorithm: "max-weight" } } = request;
  if (model === "dynamic") return { ...planDynamic(market, days, report), factor: null };
  const values = tabulate(market, days, dayValues);
  if (model === "static")
    return { ...planStatic(market, days, values, report), factor: market.monthlyLimits ? null : 2 };
  return {
    ...planOnline(market, days, values, dayValues, method, report),
    factor: isTwoCompetitive(market, method, values, days) ? 2 : null,
  };
}

/** By day, the entries that are sent, in order. */
export function entriesByDay({ schedule, days }: Plan): number[][] {
  const byDay: number[][] = Array.from({ length: days }, () => []);
  schedule.forEach((day, entry) => {
    if (day !== UNSENT) byDay[day].push(entry);
  });
  return byDay;
}

function findFault(market: Market, plan: Plan, isMakespan: boolean): string | null {
  const owners = ownersOf(market);
  const [slots, copies] = [market.slots.slice(), market.copies.slice()];
  const allowances = new Allowances(market);
  for (const [day, entries] of entriesByDay(plan).entries()) {
    if (entries.some((entry) => slots[owners[entry]]-- === 0 || copies[market.entryTitle[entry]]-- === 0)) {
      return `day ${day + 1} has too few slots or copies`;
    }
    for (const entry of entries) {
      if (allowances.left(owners[entry], day) === 0) return `day ${day + 1} goes over an allowance`;
      allowances.use(owners[entry], day);
      slots[owners[entry]]++;
      copies[market.entryTitle[entry]]++;
    }
  }
  if (isMakespan && plan.schedule.includes(UNSENT)) return "a title is never sent";
  return (isMakespan ? plan.value < plan.bound : plan.value > plan.bound) ? "it is better than its bound" : null;
}

/** The market without what can never be sent: titles with no copy, and the queues of customers with no slot. */
export function withoutUnsendable(named: NamedMarket & { market: PlanMarket }): NamedMarket & { market: PlanMarket } {
  const { copies, slots, entryTitle, monthlyLimits } = named.market;
  const { market } = submarketOf(
    named.market,
    (entry, customer) => Number(copies[entryTitle[entry]] > 0 && slots[customer] > 0),
    () => true,
  );
  return { ...named, market: { ...market, monthlyLimits }, dayValues: undefined };
}

export interface Holdup {
  title: number;
  wanted: number;
  copies: number;
  /** The days that this title alone needs. */
  days: number;
}

/** Returns the bottleneck titles, the worst first, and the days that the longest queue needs. */
export function holdupsOf(market: Market, top: number, count: number): { titles: Holdup[]; longestQueue: number } {
  const { byTitle, byCustomer } = boundMakespan(market, top);
  const wanted = new Int32Array(byTitle.length);
  for (const title of market.entryTitle) wanted[title]++;
  return {
    titles: Array.from(byTitle, (days, title) => ({ title, days, wanted: wanted[title], copies: market.copies[title] }))
      .filter((own) => own.wanted > 0)
      .sort((a, b) => b.days - a.days)
      .slice(0, count),
    longestQueue: byCustomer.reduce((a, b) => Math.max(a, b), 0),
  };
}
