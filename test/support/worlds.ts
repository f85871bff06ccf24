import { addDays } from "../../core/dates.ts";
import { readScenario } from "../../core/simulation/scenario-file.ts";
import { worldOf } from "../../core/simulation/scenario-world.ts";
import { Simulation } from "../../core/simulation/simulation.ts";

export const SMALL_SCENARIO = { name: "Small", customers: 150, titles: 30, discs: 300, days: 45, warmUpDays: 10 };

export const worldWith = (fields = {}) => worldOf(readScenario(fields));
export const FAIR = { method: { algorithm: "fair" } };

/** Opens a simulated warehouse with every disc on the shelf, and returns what its database would hold after `days`. */
export function historyAfter(scenario, days, seed) {
  const world = worldWith({ ...scenario, warmUpDays: 0, days: days + 1 });
  const simulation = new Simulation(world, FAIR, seed);
  const rentals = [];
  let today = 0;
  const schedule = simulation.returns.add.bind(simulation.returns);
  simulation.returns.add = (back, disc) => {
    rentals.push({ key: disc.customer.key, title: disc.title, sent: today, back });
    schedule(back, disc);
  };
  for (const { day } of simulation.days()) today = day + 1;
  const rentalsOf = Map.groupBy(rentals, ({ key }) => key);
  return {
    date: addDays(world.startDate, days),
    shippingDays: world.shippingDays,
    plans: world.plans,
    titles: world.titles,
    customers: simulation.customers.all.map(({ key, plan, active, queue }) => ({
      ...{ plan: world.plans.findIndex(({ id }) => id === plan.id), active, pausedUntil: null, maxRank: null },
      ...{
        queue: queue.map(({ title }) => title.index),
        positions: [...queue.keys()],
        spent: [],
        skips: [],
        waitDays: 0,
      },
      rentals: (rentalsOf.get(key) ?? []).map(({ title, sent, back }) => ({
        title,
        daysAgo: days - sent,
        days: back <= days ? back - sent : null,
        isLost: false,
      })),
    })),
  };
}

/** Two warehouses whose true values are known. The second's are far from the defaults. */
export const KNOWN_SCENARIOS = {
  "The preset": {},
  "A slow warehouse": {
    postDays: 3,
    paceSpread: 0.3,
    wishesPerMonth: 2.5,
    plans: [
      { name: "Two", maxOut: 2, share: 50, keepDays: 24 },
      { name: "Three", maxOut: 3, share: 50, keepDays: 18 },
    ],
  },
};
