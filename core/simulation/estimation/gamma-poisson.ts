/**
 * An empirical Bayes model of customers who differ. Each has events at a steady rate of their own, and the rates of a
 * group follow a gamma distribution. A plain ratio of totals would count the quick customers many times over.
 */
import { sumOf } from "./history.ts";

export interface Observation {
  events: number;
  /** The time during which an event could have been seen. */
  days: number;
}

const ITERATIONS = 8;
/** The standard deviations of the logarithm of a customer's mean time that are tried. */
const SPREADS = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];

/** The gamma distribution's shape, at which the mean times vary as much as a log-normal of this spread does. */
const shapeOf = (spread: number): number => 2 + 1 / Math.expm1(spread ** 2);

/** The maximum-likelihood estimate of the group's mean rate. */
function meanRate(group: Observation[], shape: number): number {
  let rate = 0;
  for (let i = 0; i < ITERATIONS; i++) {
    const weight = ({ days }: Observation): number => 1 / (shape + rate * days);
    rate = sumOf(group, (own) => weight(own) * own.events) / sumOf(group, (own) => weight(own) * own.days);
  }
  return rate;
}

function logLikelihood(group: Observation[], shape: number): number {
  const priorDays = shape / meanRate(group, shape);
  return sumOf(group, ({ events, days }) => {
    let sum = shape * Math.log(priorDays) - (shape + events) * Math.log(priorDays + days);
    for (let i = 0; i < events; i++) sum += Math.log(shape + i);
    return sum;
  });
}

/** The one spread that fits all the groups best. Each group needs an event, and some time. */
export function fitSpread(groups: Observation[][]): number {
  const fits = SPREADS.map((spread) => sumOf(groups, (group) => logLikelihood(group, shapeOf(spread))));
  return SPREADS[fits.indexOf(Math.max(...fits))];
}

/** The mean, over the group's customers, of the days between their events. */
export function meanDays(group: Observation[], spread: number): number {
  const shape = shapeOf(spread);
  return shape / (shape - 1) / meanRate(group, shape);
}

/** One customer's expected days between events, as a multiple of their group's. */
export function relativeDays({ events, days }: Observation, groupDays: number, spread: number): number {
  const priorEvents = shapeOf(spread) - 1;
  return (priorEvents + days / groupDays) / (priorEvents + events);
}
