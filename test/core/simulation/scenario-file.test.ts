import { expect, test } from "vitest";
import { PRESETS } from "../../../core/simulation/scenario.ts";
import { readScenario } from "../../../core/simulation/scenario-file.ts";

const plan = { name: "a", maxOut: 1, share: 1, keepDays: 5 };

test("a saved scenario reads back as it was, and what a file leaves out is the preset's", () => {
  expect(readScenario(JSON.parse(JSON.stringify(PRESETS.paper)))).toEqual(PRESETS.paper);
  expect(readScenario({ days: 7, plans: [plan] })).toEqual({
    ...PRESETS.paper,
    days: 7,
    plans: [{ ...plan, maxPerMonth: null, priority: 1 }],
  });
});

test.each([
  [[], "A scenario must be a JSON object."],
  [{ customers: 0 }, "customers must be a whole number from 1 to 300,000."],
  [{ days: 1.5 }, "days must be a whole number from 1 to 730."],
  [{ topPercent: "30" }, "topPercent must be a number from 0 to 100."],
  [{ costumers: 5 }, "costumers is not a field of a scenario."],
  [{ startDate: "2026-02-30" }, "startDate must be a date from 1900 to 2999, as YYYY-MM-DD."],
  [{ shippingDays: [] }, "shippingDays must be a list of 1 to 7 items."],
  [{ shippingDays: [7] }, "shippingDays[0] must be a whole number from 0 to 6."],
  [{ plans: [5] }, "plans[0] must be an object."],
  [{ plans: [{ ...plan, keepDays: -1 }] }, "plans[0].keepDays must be a number from 0 to 365."],
  [{ plans: [plan, plan] }, "plans[1].name must differ from the others."],
  [{ purchases: [{ title: "T151", copies: 1, day: 0 }] }, "purchases[0].title must be from T1 to T150."],
  [{ purchases: [{ title: "T1", copies: 1, day: 90 }] }, "purchases[0].day must be from 0 to 89."],
])("%j is refused with its field and range", (scenario, message) => {
  expect(() => readScenario(scenario)).toThrow(message);
});
