import { rmSync } from "node:fs";
import { join } from "node:path";
import { operations } from "../../electron/registry.ts";
import { Dispatcher } from "../../electron/runtime/dispatcher.ts";
import { command, folder, median, table, times } from "./measure.ts";

const date = "2026-03-16";
const PINS = 5;
const PAGES = {
  Open: () => ({}),
  "Sort by title": () => ({ sort: "title", descending: true }),
  "Scroll to the end": (lines) => ({ offset: lines - 100 }),
  "Search for an id": () => ({ search: "C10329" }),
  "Search for a surname": () => ({ search: "smith" }),
  "Search for “the”": () => ({ search: "the" }),
};

async function workDay(customers) {
  const database = join(folder, `${customers}.db`);
  const run = (...args) => command(...args, "--db", database, "--date", date);
  const dispatcher = new Dispatcher(operations);
  const read = async (operation, input) =>
    (await dispatcher.run({ database, today: date, operation, input: { date, ...input } })).value;
  const page = (input) => read("proposalLines", { outcome: "ships", offset: 0, limit: 100, ...input });

  run("demo", "--customers", customers, "--titles", 20_000);
  const steps = { propose: run("propose") };
  const pages = {};
  for (const [name, work] of [
    ["Open, before the lines are indexed", () => page({})],
    ["Index the lines, in the background", () => read("indexProposalLines")],
  ]) {
    const started = performance.now();
    await work();
    pages[name] = performance.now() - started;
  }
  for (const [name, input] of Object.entries(PAGES)) {
    const samples = [];
    while (samples.length < 5) {
      const started = performance.now();
      await page(input(steps.propose.answer.shipments));
      samples.push(performance.now() - started);
    }
    pages[name] = median(samples);
  }

  // The hardest overrides: those served deepest are given the best title that they were refused.
  const pins = [];
  for (const customer of new Set(
    (await page({ sort: "rank", descending: true })).rows.map((line) => line.customerId),
  )) {
    const { queue } = await read("customerDay", { customer });
    const refused = queue.find((title) => title.rank > 0 && title.onShelf >= PINS && !title.isProposed);
    if (refused && pins.length < PINS) pins.push(run("override", "--customer", customer, "--pin", refused.id));
  }
  dispatcher.close();
  pins.sort((a, b) => a.ms - b.ms);
  steps["override, median"] = pins[pins.length >> 1];
  steps["override, slowest"] = pins.at(-1);
  steps.compare = run("compare");
  steps.approve = run("approve");
  steps["pick-list, CSV"] = run("pick-list", "--format", "csv", "--out", join(folder, "picks.csv"));
  steps.check = run("check");
  steps["cancel --wave"] = run("cancel", "--wave", 1);
  rmSync(database);
  return { steps, pages };
}

export async function benchDay(lemonMs) {
  const [small, large] = [await workDay(100_000), await workDay(1_000_000)];
  const share = (ms, whole) => (whole ? (ms / whole).toFixed(2) : "–");
  const step = table(
    "A day with 1,000,000 customers, each command in a new process",
    ...["Command", "Seconds", "Of LEMON", "Of propose", "Peak MB", "Time over 100,000's", "Memory over 100,000's"],
  );
  for (const [name, { ms, megabytes }] of Object.entries(large.steps)) {
    const growth = [ms / small.steps[name].ms, megabytes / small.steps[name].megabytes].map(times);
    step(
      name,
      (ms / 1000).toFixed(1),
      share(ms, lemonMs),
      share(ms, large.steps.propose.ms),
      megabytes.toFixed(0),
      ...growth,
    );
  }
  const page = table("A page of the proposal, in ms", "Action", "100,000 customers", "1,000,000 customers");
  for (const [name, ms] of Object.entries(large.pages)) page(name, small.pages[name].toFixed(1), ms.toFixed(1));
}
