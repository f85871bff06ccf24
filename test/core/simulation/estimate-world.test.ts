import { describe, expect, test } from "vitest";
import { estimateWorld } from "../../../core/simulation/estimate-world.ts";
import { historyAfter, KNOWN_SCENARIOS, worldWith } from "../../support/worlds.ts";

const within = (share, truth) => (value) => Math.abs(value / truth - 1) <= share;

describe.each(Object.entries(KNOWN_SCENARIOS))("%s", (_, scenario) => {
  const truth = worldWith(scenario);

  test("after 3 days the defaults stand, and it says so", () => {
    const { world, caution } = estimateWorld(historyAfter(scenario, 3, 2), 1);
    expect(world).toMatchObject({ plans: [{ keepDays: 12 }, { keepDays: 12 }], postDays: 2, wishesPerMonth: 4 });
    expect(caution).toContain("The history is thin");
  });

  test.each([
    [30, 0.25],
    [180, 0.05],
  ])("after %i days the keeping times are within %f of the truth", (days, share) => {
    const { world, caution } = estimateWorld(historyAfter(scenario, days, 2), 1);
    for (const [i, plan] of truth.plans.entries())
      expect(world.plans[i].keepDays).toSatisfy(within(share, plan.keepDays));
    expect(world.postDays).toBe(truth.postDays);
    expect(world.wishesPerMonth).toSatisfy(within(0.25, truth.wishesPerMonth));
    expect(caution === null).toBe(days === 180);
  });
});

function withRentals(rentalOf, count = 16_000) {
  const history = historyAfter({ customers: 1 }, 1, 1);
  const customers = Array.from({ length: count }, (_, i) => ({
    ...history.customers[0],
    plan: 0,
    rentals: [{ title: 0, isLost: false, ...rentalOf(i) }],
  }));
  return { ...history, customers };
}

test("130 of 16,000 discs back after three days say nothing of how long a disc is kept", () => {
  const { world, caution } = estimateWorld(
    withRentals((i) => ({ daysAgo: 3, days: i < 130 ? 1 + (i % 3) : null })),
    1,
  );
  expect([world.plans[0].keepDays, world.postDays]).toEqual([12, 2]);
  expect(caution).toContain("only 3 days of returns");
});

test("nor do old open rentals from a file, with one stray return among them", () => {
  const rentalOf = (i) =>
    i === 0 ? { daysAgo: 100, days: 9 } : { daysAgo: 10 + (i % 50), days: i <= 200 ? 10 + (i % 50) - (i % 3) : null };
  expect(estimateWorld(withRentals(rentalOf), 1).world.plans[0].keepDays).toBe(12);
});

test("a history that stopped two months ago gives the estimate that it gave then", () => {
  const history = historyAfter({}, 60, 2);
  const later = history.customers.map((own) => ({
    ...own,
    rentals: own.rentals.map((rental) => ({ ...rental, daysAgo: rental.daysAgo + 60 })),
  }));
  const [then, now] = [history, { ...history, customers: later }].map((own) => estimateWorld(own, 1).world);
  expect(now.plans[0].keepDays).toBeCloseTo(then.plans[0].keepDays, 6);
  expect(now.wishesPerMonth).toBe(then.wishesPerMonth);
});

test("every assumption can be set, and each changes the world", () => {
  const history = historyAfter({ customers: 50 }, 10, 2);
  const usual = estimateWorld(history, 1);
  for (const { name, number } of usual.assumptions) {
    const { world, assumptions } = estimateWorld(history, 1, { [name]: name === "lostAfterDays" ? 1 : number + 1 });
    expect(world, name).not.toEqual(usual.world);
    expect(assumptions.filter(({ isSet }) => isSet)).toMatchObject([{ name, estimate: number }]);
  }
});
