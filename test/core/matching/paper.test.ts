/** The bounds of "Assignment Problems in Rental Markets", its tight examples, and its slips. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { measure, profileValue } from "../../../core/matching/measures.ts";
import { solve } from "../../../core/matching/solve.ts";
import { isDominated } from "../../support/brute-force.ts";
import { smallMarkets, unitMarket } from "../../support/markets.ts";

const weight = (k) => ({ algorithm: "max-weight", k });
const [fair, rankMaximal, stable, order] = ["fair", "rank-maximal", "stable", "order"].map((algorithm) => ({
  algorithm,
}));
const profile = (market, method) => measure(market, solve(market, method).matching).profile;
const value = (market, method, k) => Number(profileValue(profile(market, method), market.catalogSize, k));
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

describe("on the paper's model, of one copy and one slot", () => {
  const markets = smallMarkets({ maxSlots: 1, maxCopies: 1, extras: false });
  const n = 5;

  test.each([
    ["Proposition 1", fair, 1, (n + 1) / (2 * n)],
    ["Proposition 2", weight(1), 4, 1 / 5],
    ["Proposition 3", weight(2), 4, 1 / 10],
    ["Proposition 4", weight(4), 1, (n + 1) / (4 * n)],
    ...[1, 4, 8].map((k) => ["Proposition 7", weight(k), 0, 1 / 2]),
    ...[0, 1, 4].map((k) => ["Proposition 8", stable, k, 1 / 2]),
    ...[0, 1, 4].map((k) => ["Proposition 9", rankMaximal, k, 1 / 2]),
    ["Table 1", { algorithm: "weighted-rank-maximal" }, 4, 1 / 2],
    ["Table 1", order, 0, 1 / 2],
    ["Table 1", fair, 0, 1],
  ])("%s: %o reaches, of the best value for k = %i, a share of %f", (_, method, k, share) => {
    fc.assert(fc.property(markets, (market) => value(market, method, k) >= share * value(market, weight(k), k)));
  });

  test.each([weight(1), weight(4)])("Proposition 6: %o is Pareto-optimal", (method) => {
    fc.assert(fc.property(markets, (market) => !isDominated(market, solve(market, method).matching)));
  });
});

describe("tight examples", () => {
  test("fair gets (n + 1) / (2n - 2) of the best value", () => {
    const n = 40;
    const market = unitMarket(
      n,
      range(1, n).map((i) => [...range(i + 1, n), i]),
    );
    expect(value(market, fair, 1)).toBe((n * (n + 1)) / 2);
    expect(value(market, weight(1), 1)).toBe((n - 1) * n);
  });

  test("max-weight for a high k ships little more than half", () => {
    const market = unitMarket(7, [[7], ...range(1, 6).map((i) => [i % 2 === 1 ? i + 1 : 7, i])]);
    expect(value(market, fair, 0)).toBe(7);
    expect(value(market, weight(8), 0)).toBe(4);
  });

  test.each([stable, order])("a tie halves the value of %o, and it is then not Pareto-optimal", (method) => {
    const market = unitMarket(2, [[[1, 2]], [1]]);
    expect(2 * value(market, method, 4)).toBe(value(market, weight(4), 4));
    expect(isDominated(market, solve(market, method).matching)).toBe(true);
  });

  test("rank-maximal gives up four second choices for two first ones", () => {
    const market = unitMarket(5, [[1], [1, 2], [1, 3], [2, 4], [3, 5]]);
    expect(profile(market, rankMaximal)).toEqual([3]);
    expect(profile(market, weight(1))).toEqual([1, 4]);
  });
});

describe("where the paper is wrong", () => {
  test("order can get less than half the best value", () => {
    const market = unitMarket(4, [[1], [1, 2], [2, 3], [3, 4], [4]]);
    expect([value(market, order, 4), value(market, weight(4), 4)]).toEqual([499, 1024]);
  });

  test("the 2/3 example is a tie, in which all three customers are served", () => {
    const market = unitMarket(3, [[3, 1], [1, 3, 2], [3]]);
    expect([value(market, weight(1), 1), value(market, weight(1), 0)]).toEqual([6, 3]);
  });
});
