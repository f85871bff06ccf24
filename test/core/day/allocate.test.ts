import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allocate, verifyAllocation } from "../../../core/day/allocate.ts";
import { changesBetween } from "../../../core/day/changes.ts";
import { restrict } from "../../../core/day/overrides.ts";
import { canShip } from "../../../core/matching/market.ts";
import { EXACT_METHODS, hasBlockingPair, optima, ownersOf } from "../../support/brute-force.ts";
import { marketOf, skewedMarketFile, smallMarkets, unitMarket } from "../../support/markets.ts";

const dayOf = (market) => ({
  market,
  customerKeys: market.slots.map((_, c) => c),
  titleKeys: market.copies.map((_, t) => t),
});

const wishes = fc.array(fc.tuple(fc.constantFrom("pin", "forbid", "skip"), fc.nat()), { minLength: 1, maxLength: 3 });

/** Turns random wishes into overrides that can all hold. */
function overridesFor(day, wished) {
  const owners = ownersOf(day.market);
  const overrides = [];
  for (const [kind, draw] of wished) {
    const { market } = restrict(day, overrides);
    const open = [...owners.keys()].filter((entry) => canShip(market, entry) && market.slots[owners[entry]] > 0);
    if (open.length === 0) break;
    const entry = open[draw % open.length];
    overrides.push({ kind, customer: owners[entry], title: kind === "skip" ? null : market.entryTitle[entry] });
  }
  return overrides;
}

describe.each(EXACT_METHODS)("%o", (method) => {
  test("each override gives an optimum that keeps as many lines as any optimum does", () => {
    fc.assert(
      fc.property(smallMarkets(), wishes, (market, wished) => {
        const day = dayOf(market);
        const overrides = overridesFor(day, wished);
        const before = allocate(day, method, overrides.slice(0, -1));
        const after = allocate(day, method, overrides, { known: before });
        const best = optima(restrict(day, overrides).market, method);
        const kept = (matching) => [...matching].filter((entry) => before.matching.includes(entry)).length;
        expect(best).toContainEqual([...after.solution.matching]);
        expect(kept(after.solution.matching)).toBe(Math.max(...best.map(kept)));
        verifyAllocation(day, method, after);
      }),
    );
  });

  test("on larger markets, going on from the last answer is proven optimal and equals starting again", () => {
    const shapes = fc.record({
      seed: fc.nat(),
      copiesPerSlot: fc.constantFrom(0.7, 1, 1.3),
      tieShare: fc.constantFrom(0, 0.4),
    });
    fc.assert(
      fc.property(shapes, wishes, (shape, wished) => {
        const day = dayOf(
          marketOf({ ...skewedMarketFile({ customers: 150, titles: 60, ...shape }), catalogSize: 30_000 }),
        );
        const overrides = overridesFor(day, wished);
        const known = structuredClone(allocate(day, method, overrides.slice(0, -1)));
        const after = allocate(day, method, overrides, { known });
        verifyAllocation(day, method, after);
        expect(after.matching).toEqual(allocate(day, method, overrides).matching);
      }),
      { numRuns: fc.readConfigureGlobal().numRuns / 20 },
    );
  });
});

test("stable stays stable around overrides", () => {
  fc.assert(
    fc.property(smallMarkets(), wishes, (market, wished) => {
      const day = dayOf(market);
      const overrides = overridesFor(day, wished);
      const { solution } = allocate(day, { algorithm: "stable" }, overrides);
      return !hasBlockingPair(restrict(day, overrides).market, [...solution.matching]);
    }),
  );
});

test.each(["order", "stable", "fair"])("%s does not swap a line for an equal one that has come free", (algorithm) => {
  const day = dayOf(unitMarket(2, [[1], [[1, 2]]]));
  const { matching } = allocate(day, { algorithm }, [{ kind: "skip", customer: 0, title: null }]);
  expect([...matching]).toEqual([2]);
});

test("a known allocation with other overrides is not built on", () => {
  const day = dayOf(unitMarket(1, [[1], [1]]));
  const skip = (customer) => [{ kind: "skip", customer, title: null }];
  const known = allocate(day, { algorithm: "fair" }, skip(0));
  expect([...allocate(day, { algorithm: "fair" }, skip(1), { known }).matching]).toEqual([0]);
});

test("an allocation that is not optimal fails its check", () => {
  const day = dayOf(unitMarket(2, [[[1, 2]], [1]]));
  const greedy = allocate(day, { algorithm: "order" }, []);
  expect(() => verifyAllocation(day, { algorithm: "fair" }, greedy)).toThrow("failed its check");
});

test("changes say who gains, who loses, and who only swaps", () => {
  const market = unitMarket(6, [[1, 2], [1], [[3, 4]], [5], [6]]);
  expect(changesBetween(market, Int32Array.of(0, 3, 5, 6), Int32Array.of(1, 2, 4, 5))).toEqual([
    { customer: 0, verdict: "worse" },
    { customer: 1, verdict: "better" },
    { customer: 2, verdict: "level" },
    { customer: 4, verdict: "worse" },
  ]);
});
