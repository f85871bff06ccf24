import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ORDERINGS } from "../../../core/matching/algorithms.ts";
import { measure } from "../../../core/matching/measures.ts";
import { solve } from "../../../core/matching/solve.ts";
import { findFault } from "../../../core/matching/verify/verify.ts";
import { allMatchings, EXACT_METHODS, hasBlockingPair, isDominated, optima } from "../../support/brute-force.ts";
import { marketOf, skewedMarketFile, smallMarkets, unitMarket } from "../../support/markets.ts";
import { SHAPES } from "../../support/shapes.ts";

const titlesOf = (market, method) => [...solve(market, method).matching].map((entry) => market.entryTitle[entry]);

describe.each(EXACT_METHODS)("%o", (method) => {
  test("finds one of brute force's optima, with a proof", () => {
    fc.assert(
      fc.property(smallMarkets(), (market) => {
        const solution = solve(market, method);
        expect(optima(market, method)).toContainEqual([...solution.matching]);
        expect(findFault(market, method, solution)).toBeNull();
      }),
    );
  });

  test("proves its optimum on markets too large for brute force", () => {
    const shapes = fc.record({
      customers: fc.integer({ min: 50, max: 400 }),
      titles: fc.integer({ min: 5, max: 150 }),
      copiesPerSlot: fc.constantFrom(0.3, 0.8, 1, 1.2, 3),
      meanQueue: fc.constantFrom(2, 8, 40),
      tieShare: fc.constantFrom(0, 0, 0.3, 0.9),
      maxValue: fc.constantFrom(0, 0, 10, 1e6, 2 ** 52),
      history: fc.constantFrom(0, 20, 2000),
      seed: fc.nat(),
    });
    fc.assert(
      fc.property(shapes, fc.constantFrom(undefined, 60_000), (shape, catalogSize) => {
        const market = marketOf({ ...skewedMarketFile(shape), catalogSize });
        expect(findFault(market, method, solve(market, method))).toBeNull();
      }),
      { numRuns: fc.readConfigureGlobal().numRuns / 10 },
    );
  });

  test("follows an augmenting path through 30,000 customers", () => {
    const n = 30_000;
    const market = unitMarket(n, [...Array.from({ length: n - 1 }, (_, i) => [[i + 1, i + 2]]), [1]]);
    expect(solve(market, method).matching).toHaveLength(n);
  });

  test.each(Object.keys(SHAPES))("proves its optimum on the shape %s", (shape) => {
    const market = marketOf(SHAPES[shape](600));
    expect(findFault(market, method, solve(market, method))).toBeNull();
  });

  test("solves an empty market", () => {
    expect(solve(marketOf({ titles: [], customers: [] }), method).matching).toHaveLength(0);
  });
});

describe.each(["even-skips", "balanced"])("%s", (algorithm) => {
  const titles = ["A", "B"].map((id) => ({ id, copies: 1 }));

  test.each([0, 40, 4000])(
    "gives one of two discs to each of two like customers with %i recent skips",
    (recentSkips) => {
      const market = marketOf({
        titles,
        customers: [0, 1].map((id) => ({ id, slots: 2, queue: ["A", "B"], recentSkips })),
      });
      const { matching, certificate } = solve(market, { algorithm });
      expect([...matching].map((entry) => entry >> 1)).toEqual([0, 1]);
      expect(findFault(market, { algorithm }, { matching: Int32Array.of(0, 1), certificate })).not.toBeNull();
    },
  );

  test("gives a last copy to whoever was skipped more", () => {
    const market = marketOf({
      titles,
      customers: [3, 30, 9].map((recentSkips, id) => ({ id, queue: ["A"], recentSkips })),
    });
    expect([...solve(market, { algorithm }).matching]).toEqual([1]);
  });
});

test("balanced gives a last copy to the longest wait, before anybody's second disc", () => {
  const market = marketOf({
    titles: ["A", "B"].map((id) => ({ id, copies: 1 })),
    customers: [
      { id: "two slots", slots: 2, queue: ["A", "B"], recentSkips: 12 },
      { id: "short wait", queue: ["A"], waitDays: 1, recentSkips: 9 },
      { id: "long wait", queue: ["A"], waitDays: 4, recentSkips: 4 },
    ],
  });
  expect([...solve(market, { algorithm: "balanced" }).matching]).toEqual([1, 3]);
});

test("max-weight sees a difference that doubles round away", () => {
  // Ranks {1, 5, 8, 12} and {2, 3, 10, 11} have equal sums, squares and cubes; only the fourth powers differ.
  const padded = (places) => Array.from({ length: 12 }, (_, i) => places[i + 1] ?? `out${i}`);
  const ids = ["a", "b", "c", "d"];
  const market = marketOf({
    catalogSize: 1_000_000,
    titles: [...ids.map((id) => ({ id, copies: 1 })), ...padded({}).map((id) => ({ id, copies: 0 }))],
    customers: [
      { 1: "a", 2: "b" },
      { 5: "b", 3: "c" },
      { 8: "c", 10: "d" },
      { 12: "d", 11: "a" },
    ].map((places, id) => ({
      id,
      queue: padded(places),
    })),
  });
  const method = { algorithm: "max-weight", k: 4 };
  expect(optima(market, method)).toEqual([[...solve(market, method).matching]]);
});

test.each(["max-cardinality", "rank-maximal", "fair"])("%s is Pareto-optimal", (algorithm) => {
  fc.assert(fc.property(smallMarkets(), (market) => !isDominated(market, solve(market, { algorithm }).matching)));
});

test("stable is feasible, and leaves no blocking pair", () => {
  // The second customer ranks title 1 higher than the first does, so giving it to the first is unstable.
  expect(hasBlockingPair(unitMarket(2, [[2, 1], [1]]), [1])).toBe(true);
  fc.assert(
    fc.property(smallMarkets(), (market) => {
      const matching = [...solve(market, { algorithm: "stable" }).matching];
      expect(allMatchings(market)).toContainEqual(matching);
      expect(hasBlockingPair(market, matching)).toBe(false);
    }),
  );
});

describe("order", () => {
  test("gives each customer in turn the earliest entries that brute force allows", () => {
    fc.assert(
      fc.property(smallMarkets(), (market) => {
        const earliness = (matching) => matching.reduce((sum, entry) => sum + 2 ** -entry, 0);
        const best = allMatchings(market).reduce((a, b) => (earliness(a) >= earliness(b) ? a : b));
        expect([...solve(market, { algorithm: "order" }).matching]).toEqual(best);
      }),
    );
  });

  test.each(ORDERINGS)("is Pareto-optimal without ties, ordered %s", (ordering) => {
    const method = { algorithm: "order", ordering };
    fc.assert(
      fc.property(smallMarkets({ ties: false }), (market) => !isDominated(market, solve(market, method).matching)),
    );
  });

  const rivals = {
    ...unitMarket(4, new Array(4).fill([1, 2, 3, 4])),
    priority: Int32Array.of(1, 2, 1, 2),
    recentSkips: Int32Array.of(0, 3, 9, 1),
  };

  test.each([
    ["listed", [0, 1, 2, 3]],
    ["newest", [3, 2, 1, 0]],
    ["priority", [2, 0, 3, 1]],
    ["most-skipped", [3, 1, 0, 2]],
  ])("serves customers in the ordering %s", (ordering, titles) => {
    expect(titlesOf(rivals, { algorithm: "order", ordering })).toEqual(titles);
  });

  test("a lottery repeats with its seed, and can draw every order", () => {
    const draw = (seed) => titlesOf(rivals, { algorithm: "order", ordering: "random", seed }).join();
    expect(draw(7)).toBe(draw(7));
    expect(new Set(Array.from({ length: 300 }, (_, seed) => draw(seed))).size).toBe(24);
  });
});

test("a checkpoint that throws stops the solver", () => {
  const checkpoint = () => {
    throw new Error("stop");
  };
  expect(() => solve(unitMarket(1, [[1], [1]]), { algorithm: "fair" }, { checkpoint })).toThrow("stop");
});

test("measures count skips as the rules define them", () => {
  const market = marketOf({
    catalogSize: 150,
    titles: [
      { id: "A", copies: 2 },
      { id: "B", copies: 0 },
      { id: "C", copies: 1 },
      { id: "D", copies: 0 },
    ],
    customers: [
      { id: "full", slots: 2, queue: ["B", ["A", "C", "D"]] },
      { id: "half", slots: 2, queue: ["A", "B", "D"] },
      { id: "none", queue: ["D"] },
      { id: "no slot", slots: 0, queue: ["B"] },
      { id: "no queue", queue: [] },
    ],
  });
  expect(measure(market, solve(market, { algorithm: "fair" }).matching)).toEqual({
    shipments: 3,
    profile: [1, 2],
    skips: 1 + 2 + 1,
    value: { 1: "448", 4: String(150 ** 4 + 2 * 149 ** 4) },
    waiting: 3,
    firstChoices: 1,
    leftWithNothing: 1,
    waitingByChoice: 0,
    emptyDays: 1,
    waitingAgain: 0,
    longestWait: { customer: 2, days: 1 },
    worstServed: { customer: 1, skips: 2 },
  });
});
