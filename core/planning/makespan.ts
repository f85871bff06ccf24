/**
 * The paper's MinDynamicRentMark(k): the fewest days to send every queued title, each while it is among its
 * customer's top k ranks. Each day is a maximum-weight matching that favours the customers and titles with the most
 * days still to go. Each later attempt also favours the customers who finished last in the one before. This
 * heuristic has no approximation guarantee, so the lower bound says how close it came.
 */

import { DAYS_A_MONTH } from "../dates.ts";
import type { Market } from "../matching/market.ts";
import { seededRandom } from "../random.ts";
import { Refusal } from "../refusal.ts";
import { formatCount } from "../text.ts";
import { Allowances } from "./allowances.ts";
import { boundMakespan } from "./makespan-bound.ts";
import { bestMatching } from "./one-day.ts";
import { emptySchedule, type Plan, type Report, type Schedule, UNSENT } from "./problem.ts";

/** Work is the lower bound on the days, times the number of customers and titles. More than this is refused. */
const MOST_MAKESPAN_WORK = 50_000_000;
/** The planner makes as many attempts as fit in `work`. A day's overhead counts as `aDay` more customers. */
const EFFORT = { work: 1_500_000, aDay: 60, mostAttempts: 300 };
/** Weights are whole numbers up to about this. Fewer distinct ones are quicker to solve. */
const WEIGHT_STEPS = 60;
/** Every entry has this weight, plus the urgencies of its customer and its title, which each run from 0 to 1. */
const BASE_WEIGHT = 0.2;
const LOOK_AHEAD = 4;
/**
 * A customer who finished late counts as having more days to go in the next attempt. That lateness decays by
 * `kept`, and grows by `aDayLate` for each day late. Weights are also perturbed by up to NOISE.
 */
const LATENESS = { kept: 0.8, aDayLate: 0.5 };
const NOISE = 0.3;

interface Attempt {
  schedule: Schedule;
  days: number;
  /** By customer: the day after their last disc. */
  finish: Int32Array;
}

function attempt(market: Market, top: number, lateness: Float64Array, noise: () => number, report: Report): Attempt {
  const { queueStart, entryTitle, entryRank, copies, slots } = market;
  const schedule = emptySchedule(market);
  const finish = new Int32Array(slots.length);
  const wanted = new Int32Array(copies.length);
  for (const title of entryTitle) wanted[title]++;
  const left = slots.map((_, c) => queueStart[c + 1] - queueStart[c]);
  const firstLeft = queueStart.slice(0, -1);
  let waiting = [...slots.keys()].filter((c) => left[c] > 0);
  const allowances = new Allowances(market);
  let days = 0;
  for (let sent = 0; waiting.length > 0; days++) {
    report(sent / schedule.length);
    const open = waiting.filter((c) => allowances.left(c, days) > 0);
    if (open.length === 0) continue;
    const titleDays = Float64Array.from(copies, (own, title) => wanted[title] / (own || 1));
    const customerDays = (c: number): number =>
      left[c] / Math.min(slots[c], top, allowances.perMonth(c) / DAYS_A_MONTH) + lateness[c];
    const horizon = open.reduce(
      (most, c) => Math.max(most, customerDays(c)),
      titleDays.reduce((a, b) => Math.max(a, b)),
    );
    const urgency = (daysToGo: number): number => (daysToGo / horizon) ** 2;
    const titleUrgency = titleDays.map(urgency);
    const [origin, weights, starts]: number[][] = [[], [], [0]];
    for (const c of open) {
      const first = origin.length;
      // Any disc also moves up the titles below, which matters if one of the next is in demand.
      let [ranks, lastRank, ahead, beyond] = [0, 0, 0, 0];
      while (schedule[firstLeft[c]] !== UNSENT) firstLeft[c]++;
      for (let entry = firstLeft[c]; entry < queueStart[c + 1] && beyond < LOOK_AHEAD; entry++) {
        if (schedule[entry] !== UNSENT) continue;
        if (entryRank[entry] !== lastRank) ranks++;
        lastRank = entryRank[entry];
        if (ranks <= top) origin.push(entry);
        else ahead = Math.max(ahead, titleUrgency[entryTitle[entry]] / ++beyond);
      }
      const own = urgency(customerDays(c)) + ahead / 2;
      for (let i = first; i < origin.length; i++) {
        weights.push(
          1 + Math.round(WEIGHT_STEPS * (BASE_WEIGHT + own + titleUrgency[entryTitle[origin[i]]]) * noise()),
        );
      }
      starts.push(origin.length);
    }
    const today: Market = {
      catalogSize: market.catalogSize,
      copies,
      slots: Int32Array.from(open, (c) => Math.min(slots[c], allowances.left(c, days))),
      queueStart: Int32Array.from(starts),
      entryTitle: Int32Array.from(origin, (entry) => entryTitle[entry]),
      entryRank: new Int32Array(origin.length),
    };
    let place = 0;
    for (const matched of bestMatching(today, (own) => weights[own]).entries.sort()) {
      while (starts[place + 1] <= matched) place++;
      schedule[origin[matched]] = days;
      wanted[entryTitle[origin[matched]]]--;
      left[open[place]]--;
      allowances.use(open[place], days);
      finish[open[place]] = days + 1;
      sent++;
    }
    waiting = waiting.filter((c) => left[c] > 0);
  }
  return { schedule, days, finish };
}

/** Every queued title must have a copy, and every customer with a queue a slot. */
export function planMakespan(market: Market, top: number, report: Report): Plan {
  const bound = boundMakespan(market, top).days;
  const size = market.slots.length + market.copies.length;
  if (bound * size > MOST_MAKESPAN_WORK) {
    throw new Refusal(
      `Clearing these queues takes at least ${formatCount(bound)} days. With ${formatCount(size)} customers and titles, ` +
        `a plan can be ${formatCount(Math.floor(MOST_MAKESPAN_WORK / size))} days long at most.`,
    );
  }
  const attempts = Math.max(1, Math.min(EFFORT.mostAttempts, Math.floor(EFFORT.work / (bound * (size + EFFORT.aDay)))));
  const random = seededRandom(1);
  const lateness = new Float64Array(market.slots.length);
  let last = attempt(
    market,
    top,
    lateness,
    () => 1,
    (share) => report(share / attempts),
  );
  let best = last;
  for (let attempted = 1; attempted < attempts && best.days > bound; attempted++) {
    for (const c of lateness.keys())
      lateness[c] = LATENESS.kept * lateness[c] + LATENESS.aDayLate * Math.max(0, last.finish[c] - best.days + 1);
    last = attempt(
      market,
      top,
      lateness,
      () => 1 + NOISE * random(),
      (share) => report((attempted + share) / attempts),
    );
    if (last.days < best.days) best = last;
  }
  return { schedule: best.schedule, days: best.days, value: BigInt(best.days), bound: BigInt(bound) };
}
