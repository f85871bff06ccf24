import fc from "fast-check";
import { expect, test } from "vitest";
import { COMPARED_METHODS } from "../../../core/matching/algorithms.ts";
import { ownerOf } from "../../../core/matching/market.ts";
import { worstMean } from "../../../core/simulation/results.ts";
import { run } from "../../../core/simulation/run.ts";
import { Simulation } from "../../../core/simulation/simulation.ts";
import { difference, estimate, meanOf } from "../../../core/simulation/statistics.ts";
import { FAIR, SMALL_SCENARIO, worldWith } from "../../support/worlds.ts";

const limits = fc.record({ maxOut: fc.nat(3), maxPerMonth: fc.option(fc.nat(5)) });
const cases = fc.record({
  scenario: fc.record({
    customers: fc.integer({ min: 1, max: 60 }),
    titles: fc.integer({ min: 2, max: 25 }),
    discs: fc.nat(120),
    days: fc.integer({ min: 20, max: 80 }),
    warmUpDays: fc.nat(20),
    startDate: fc.constantFrom("2026-01-01", "2028-02-20"),
    shippingDays: fc.subarray([0, 1, 2, 3, 4, 5, 6], { minLength: 1 }),
    postDays: fc.nat(3),
    wishesPerMonth: fc.nat(12),
    joinPercent: fc.nat(50),
    leavePercent: fc.nat(50),
    plans: fc.tuple(limits, limits, fc.nat(9)).map(([a, b, keepDays]) => [
      { ...a, name: "a", share: 1, keepDays },
      { ...b, name: "b", share: 2, keepDays: 3, priority: 2 },
    ]),
    purchases: fc.array(
      fc.record({ title: fc.constantFrom("T1", "T2"), copies: fc.integer({ min: 1, max: 5 }), day: fc.nat(19) }),
      { maxLength: 2 },
    ),
  }),
  alternative: fc.record({
    method: fc.constantFrom(...COMPARED_METHODS),
    limits: fc.record({ a: limits }, { requiredKeys: [] }),
  }),
  seed: fc.nat(1000),
});

const sent = ({ market, matching, customerKeys }) =>
  [...matching].map((entry) => ({ key: customerKeys[ownerOf(market, entry)], title: market.entryTitle[entry] }));

test("discs are conserved, title by title, and every one that is out is with a customer", () => {
  let mostOut = 0;
  fc.assert(
    fc.property(cases, ({ scenario, alternative, seed }) => {
      const world = worldWith(scenario);
      const simulation = new Simulation(world, alternative, seed);
      const owned = world.titles.map((title) => title.onShelf);
      expect(owned.reduce((a, b) => a + b)).toBe(scenario.discs);
      for (const { day } of simulation.days()) {
        for (const { title, copies } of scenario.purchases.filter((purchase) => purchase.day === day))
          owned[Number(title[1]) - 1] += copies;
        const { titles, out, customers } = simulation;
        mostOut = Math.max(mostOut, ...out);
        const isSound = titles.every(
          ({ index, onShelf }) => onShelf >= 0 && out[index] >= 0 && onShelf + out[index] === owned[index],
        );
        if (!isSound || out.reduce((a, b) => a + b) !== customers.all.reduce((sum, own) => sum + own.discsOut, 0))
          return false;
      }
      return true;
    }),
  );
  expect(mostOut).toBeGreaterThan(0);
});

test("no plan limit is passed, and nothing goes twice, early, to a leaver or on a day with no post", () => {
  let shipments = 0;
  fc.assert(
    fc.property(cases, ({ scenario, alternative, seed }) => {
      const world = worldWith(scenario);
      const simulation = new Simulation(world, alternative, seed);
      const ledger = new Map();
      const gone = new Set();
      for (const { day, date, leavers, shipping } of simulation.days()) {
        for (const { key } of leavers) gone.add(key);
        for (const { key, title } of shipping ? sent(shipping) : []) {
          const { plan, discsOut } = simulation.customers.all[key];
          const { maxOut, maxPerMonth } =
            (day >= 0 && alternative.limits[plan.id]) || scenario.plans.find(({ name }) => name === plan.id);
          const earlier = ledger.get(key) ?? [];
          ledger.set(key, [...earlier, { title, month: date.slice(0, 7) }]);
          shipments++;
          const faults = {
            overOut: discsOut > maxOut,
            overMonth: earlier.filter(({ month }) => date.startsWith(month)).length >= (maxPerMonth ?? Infinity),
            twice: earlier.some((other) => other.title === title),
            early: world.titles[title].releaseDate > date,
            gone: gone.has(key),
            noPost: !scenario.shippingDays.includes(new Date(date).getUTCDay()),
          };
          if (Object.values(faults).includes(true)) throw new Error(JSON.stringify(faults));
        }
      }
    }),
  );
  expect(shipments).toBeGreaterThan(2000);
});

test("a seed repeats exactly, and another differs", () => {
  const world = worldWith(SMALL_SCENARIO);
  for (const method of [FAIR.method, { algorithm: "order", ordering: "random" }]) {
    expect(run(world, { method }, 7)).toEqual(run(worldWith(SMALL_SCENARIO), { method }, 7));
  }
  expect(run(world, FAIR, 8).days).not.toEqual(run(world, FAIR, 7).days);
});

test("every alternative faces the same customers with the same wishes, whatever they were sent", () => {
  const world = worldWith({ ...SMALL_SCENARIO, joinPercent: 20, leavePercent: 20 });
  function lives(alternative) {
    const simulation = new Simulation(world, alternative, 3);
    const leavers = [...simulation.days()].map((day) => day.leavers.map(({ key }) => key));
    const { all } = simulation.customers;
    const wished = all.map(({ plan, pace, queue, had }) => [
      plan.id,
      pace,
      new Set([...had, ...queue.map(({ title }) => title.index)]),
    ]);
    return { alike: { leavers, wished }, had: all.map(({ had }) => had) };
  }
  const [first, second] = [
    lives(FAIR),
    lives({
      method: { algorithm: "stable" },
      limits: { Unlimited: { maxOut: 1, maxPerMonth: 1 } },
      extraStockPercent: 50,
    }),
  ];
  expect(first.alike.leavers.flat()).not.toEqual([]);
  expect(second.alike).toEqual(first.alike);
  expect(second.had).not.toEqual(first.had);
});

test("a case worked by hand", () => {
  // One copy each of A and B. The post takes a day each way and rests on Sunday; discs are sent straight back.
  // Customer 0 may have one disc a month, and wants A, then B. Customer 1 wants A and then B too, with no limit.
  const member = {
    active: true,
    pausedUntil: null,
    maxRank: null,
    waitDays: 0,
    shippedThisMonth: 0,
    pace: 1,
    appetite: 1,
    queue: [0, 1],
    positions: [1, 2],
    spent: [],
    had: [],
    out: [],
    skips: [],
  };
  const title = { releaseDate: null, series: null, discNumber: null, onShelf: 1, appeal: 1, price: null };
  const plan = { maxOut: 1, priority: 1, share: 1, keepDays: 0 };
  const world = {
    ...worldWith({
      startDate: "2026-01-28",
      days: 8,
      warmUpDays: 0,
      postDays: 1,
      wishesPerMonth: 0,
      joinPercent: 0,
      leavePercent: 0,
    }),
    founders: 0,
    plans: [
      { ...plan, id: "small", maxPerMonth: 1 },
      { ...plan, id: "large", maxPerMonth: null },
    ],
    titles: [
      { ...title, id: "A" },
      { ...title, id: "B" },
    ],
    members: [
      { ...member, plan: 0 },
      { ...member, plan: 1 },
    ],
  };
  const result = run(world, { method: { algorithm: "order" } }, 1);
  expect(
    result.days.map(({ date, shipments, skips, stockInUse }) => [date.slice(5), shipments, skips, stockInUse]),
  ).toEqual([
    ["01-28", 2, 1, 1], // Wednesday: 0 gets A. 1 gets B, and skips A.
    ["01-29", 0, 0, 1],
    ["01-30", 1, 0, 0.5], // Both are back. 0 has used January's allowance, and 1 gets A.
    ["01-31", 0, 0, 0.5],
    ["02-02", 1, 0, 0.5], // A is back after Sunday, and in the new month 0 gets B.
    ["02-03", 0, 0, 0.5],
    ["02-04", 0, 0, 0],
  ]);
  expect(result).toMatchObject({
    shipments: 4,
    skips: 1,
    worstSkips: [1, 0],
    value: { 1: String(2 + 1 + 2 + 2), 4: String(16 + 1 + 16 + 16) },
  });
});

test("a release is queued most when it is new, and not before it is announced", () => {
  const world = worldWith({
    customers: 3000,
    titles: 200,
    discs: 0,
    days: 100,
    warmUpDays: 0,
    firstQueue: 0,
    demandSkew: 0,
    releasesPerMonth: 0.3,
    releaseHalfLife: 7,
    releaseBoost: 10,
  });
  const release = world.titles.findIndex((title) => title.releaseDate === "2026-02-20");
  const simulation = new Simulation({ ...world, shippingDays: [0] }, { method: { algorithm: "order" } }, 1);
  const queued = Array.from(
    simulation.days(),
    () => simulation.customers.all.filter(({ queue }) => queue.some(({ title }) => title.index === release)).length,
  );
  expect(queued[35]).toBe(0);
  expect(queued[50] - queued[36]).toBeGreaterThan(4 * (queued[99] - queued[85]));
});

test("on the preset, even-skips spares the worst served 40% of fair's skips, for under 2% of Val(x)", () => {
  const world = worldWith();
  const [fair, even] = ["fair", "even-skips"].map((algorithm) =>
    Array.from({ length: 10 }, (_, seed) => run(world, { method: { algorithm } }, seed + 1)),
  );
  const ratio = (of) => meanOf(even.map(of)) / meanOf(fair.map(of));
  expect(ratio(worstMean)).toBeLessThan(0.6);
  expect(ratio((own) => Number(own.value[1]))).toBeGreaterThan(0.98);
}, 120_000);

test("intervals follow Student's t, and a difference is judged seed by seed", () => {
  expect(estimate([1, 2, 3, 4, 5]).margin).toBeCloseTo(1.963, 3);
  expect(estimate([4])).toEqual({ mean: 4, margin: null });
  expect(difference([101, 502, 901], [100, 500, 900]).isClear).toBe(false);
  expect(difference([110, 511, 910], [100, 500, 900]).isClear).toBe(true);
  expect(difference([900], [100]).isClear).toBe(false);
});

test("with no discs every shipping day is an empty day, unless customers wait by choice", () => {
  const world = worldWith({
    ...SMALL_SCENARIO,
    discs: 0,
    days: 14,
    firstQueue: 30,
    wishesPerMonth: 60,
    releasesPerMonth: 0,
    joinPercent: 0,
    leavePercent: 0,
  });
  expect(run(world, FAIR, 1)).toMatchObject({ emptyDays: 150 * 12, worstWaits: new Array(50).fill(12) });
  expect(run(world, { ...FAIR, maxRank: 1 }, 1)).toMatchObject({
    emptyDays: 0,
    skips: 0,
    daysWaitedByChoice: 150 * 12,
  });
  expect(run(worldWith(SMALL_SCENARIO), { ...FAIR, maxRank: 1 }, 1).meanRank).toBe(1);
});
