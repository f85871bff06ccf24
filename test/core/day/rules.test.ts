import { expect, test } from "vitest";
import { openSlots, rankQueue, whyNoSlot } from "../../../core/day/rules.ts";

const date = "2026-03-02";
const plan = { maxOut: 3, maxPerMonth: 4, priority: 1 };
const account = { plan, active: true, pausedUntil: null, discsOut: 0, shippedThisMonth: 0 };

test.each([
  [{}, 3, null],
  [{ discsOut: 1 }, 2, null],
  [{ discsOut: 1, shippedThisMonth: 3 }, 1, null],
  [{ discsOut: 5 }, 0, "all-out"],
  [{ shippedThisMonth: 4 }, 0, "allowance-used"],
  [{ shippedThisMonth: 40, plan: { ...plan, maxPerMonth: null } }, 3, null],
  [{ active: false }, 0, "closed"],
  [{ pausedUntil: "2026-03-03" }, 0, "paused"],
  [{ pausedUntil: date }, 3, null],
])("an account with %j has %i open slots", (facts, slots, reason) => {
  expect(openSlots({ ...account, ...facts }, date)).toBe(slots);
  expect(whyNoSlot({ ...account, ...facts }, date)).toBe(reason);
});

const entry = (position, title = {}, alreadySent = false) => ({
  position,
  alreadySent,
  title: { releaseDate: null, series: null, discNumber: null, ...title },
});
const disc = (discNumber, series = "S") => ({ series, discNumber });

test.each([
  ["ties share a rank, and gaps close", [entry(5), entry(5), entry(9), entry(20)], [1, 1, 2, 3]],
  [
    "a title ranks from its release day",
    [entry(1, { releaseDate: "2026-03-03" }), entry(2, { releaseDate: date })],
    ["unreleased", 1],
  ],
  ["a title sent before holds no rank", [entry(1, {}, true), entry(1), entry(2)], ["already-sent", 1, 2]],
  [
    "a disc waits for an earlier one anywhere on the queue",
    [entry(1, disc(3)), entry(2, disc(2, "T")), entry(3, disc(2))],
    ["earlier-disc", 1, 2],
  ],
  [
    "an earlier disc that was sent holds nothing back",
    [entry(1, disc(1), true), entry(2, disc(2))],
    ["already-sent", 1],
  ],
  ["a series title with no number neither waits nor holds back", [entry(1, disc(null)), entry(2, disc(2))], [1, 2]],
])("%s", (_, queue, ranks) => {
  expect(rankQueue(queue, date)).toEqual(ranks);
});
