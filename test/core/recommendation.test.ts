import { expect, test } from "vitest";
import { recommendForDay } from "../../core/day/recommendation.ts";
import { recommendAlternative } from "../../core/simulation/recommendation.ts";

const day = (algorithm, shipments, leftWithNothing, skips, firstChoices, days = 3) => ({
  method: { algorithm },
  ...{ shipments, leftWithNothing, skips, firstChoices, longestWait: { days }, waitingAgain: 0 },
});
const FAIR = day("fair", 10_000, 100, 9000, 5000);
const sentenceFor = (...others) => recommendForDay([FAIR, ...others], FAIR.method).sentence;

test("an algorithm that leaves many with nothing is not advised for its first choices", () => {
  expect(sentenceFor(day("rank-maximal", 8405, 1695, 2000, 7000))).toBe(
    "Keep “Fewest disappointments”: “Most first choices” would mean 7,000 fewer skips and 2,000 more first choices, but also 1,595 more customers with nothing and 1,595 fewer discs.",
  );
});

test("a better algorithm is advised, with its cost", () => {
  expect(sentenceFor(day("balanced", 9999, 60, 9000, 5000, 1))).toBe(
    "Choose “Shortest waits”: beside “Fewest disappointments” it means 40 fewer customers with nothing and a longest wait of 1 day instead of 3, at a cost of 1 fewer disc.",
  );
});

test("a tiny gain, or none, is no reason to change", () => {
  expect(sentenceFor(day("stable", 10_000, 100, 8999, 5000))).toMatch(/^Keep .* 1 fewer skip, which is too little/);
  expect(sentenceFor(day("stable", 10_000, 100, 9000, 5000))).toMatch(/^Keep .* nothing else/);
});

const RUN = {
  shipments: 1000,
  skips: 500,
  emptyDays: 100,
  daysWaitedByChoice: 0,
  meanRank: 3,
  firstChoiceRate: 0.5,
  worstSkips: [50],
  worstWaits: [10],
};
const outcome = (alternative, ...changes) => ({ alternative, runs: changes.map((change) => ({ ...RUN, ...change })) });

test("a difference that may be luck is not advised", () => {
  const usual = outcome({ method: FAIR.method }, {}, {}, {});
  const other = (...skips) => outcome({ method: { algorithm: "stable" } }, ...skips.map((own) => ({ skips: own })));
  expect(recommendAlternative([usual, other(50, 600, 400)]).choice).toBe(usual);
  expect(recommendAlternative([usual, other(250, 260, 240)]).sentence).toMatch(/^Choose .* 50% fewer skips in all/);
});

test("a max_rank gets no credit for the skips and waits that it only defines away", () => {
  const choosy = { skips: 0, emptyDays: 0, worstSkips: [0], worstWaits: [0], daysWaitedByChoice: 400, meanRank: 2 };
  const outcomes = [outcome({ method: FAIR.method }, {}), outcome({ method: FAIR.method, maxRank: 3 }, choosy)];
  expect(recommendAlternative(outcomes).sentence).toMatch(/^Keep .* but also 300% more days with no disc\.$/);
});
