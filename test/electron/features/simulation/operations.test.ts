import { expect, test } from "vitest";
import { addDays } from "../../../../core/dates.ts";
import { seededRandom } from "../../../../core/random.ts";
import { estimateWorld } from "../../../../core/simulation/estimate-world.ts";
import { worstMean, worstWaitMean } from "../../../../core/simulation/results.ts";
import { run } from "../../../../core/simulation/run.ts";
import { meanOf } from "../../../../core/simulation/statistics.ts";
import { readHistory } from "../../../../db/simulation/history.ts";
import { openDatabase } from "../../../../db/storage/connection.ts";
import { connect, demoWarehouse, MONDAY, smallWarehouse } from "../../../support/warehouse.ts";
import { FAIR, SMALL_SCENARIO, worldWith } from "../../../support/worlds.ts";

const source = { kind: "warehouse", date: MONDAY, days: 20 };

function estimateOf(desk, date = MONDAY) {
  const db = openDatabase(desk.database);
  const history = readHistory(db, date, () => {});
  db.close();
  return estimateWorld(history, 1);
}

test.each(["fair", "even-skips", "balanced"])(
  "with nobody coming or going, a simulated day by %s is the real proposal",
  async (algorithm) => {
    const desk = await demoWarehouse();
    await desk.propose();
    await desk.call("approve");
    await desk.call("markShipped");
    const date = addDays(MONDAY, 1);
    const back = desk
      .sql("SELECT barcode FROM copies WHERE status = 'out' AND key % 3 = 0")
      .map((copy) => copy.barcode);
    await desk.call("scan", { date, mode: "return", barcodes: back });

    const { world } = estimateOf(desk, date);
    for (const member of world.members) for (const disc of member.out) disc.days = null;
    const { shipments, skips, value } = (await desk.call("propose", { date, method: { algorithm } })).summary;
    expect(shipments).toBeGreaterThan(300);
    expect(
      run({ ...world, wishesPerMonth: 0, joinPercent: 0, leavePercent: 0 }, { method: { algorithm } }, 1),
    ).toMatchObject({ shipments, skips, value });
  },
);

test("return times are estimated by plan and by customer, discs still out included", async () => {
  const random = seededRandom(1);
  const rentals = Array.from({ length: 3000 }, (_, copy) => {
    const customer = copy % 100;
    const keepDays = customer === 0 ? 2 : customer % 2 ? 30 : 8;
    const daysAgo = 1 + Math.floor(60 * random());
    const trip = Math.round(14 / 3 - keepDays * Math.log(1 - random()));
    return `${copy},c${customer},${addDays(MONDAY, -daysAgo)},${trip <= daysAgo ? addDays(MONDAY, trip - daysAgo) : ""}`;
  });
  const desk = await smallWarehouse({
    copies: ["barcode,title_id", ...rentals.map((_, copy) => `${copy},A`)].join("\n"),
    customers: [
      "customer_id,name,plan_id",
      ...Array.from({ length: 100 }, (_, c) => `c${c},Test,${c % 2 ? "two" : "one"}`),
    ].join("\n"),
    queues: "customer_id,title_id\nc0,B",
    rentals: ["barcode,customer_id,shipped_on,returned_on", ...rentals].join("\n"),
  });
  const { plans, members, wishesPerMonth } = estimateOf(desk).world;
  expect(plans[0].keepDays / 8).toBeCloseTo(1, 1);
  expect(plans[1].keepDays).toSatisfy((days) => Math.abs(days - 30) < 3);
  expect(members[0].pace).toBeLessThan(0.5);
  // Each customer has had 30 discs in 60 days.
  expect(wishesPerMonth / 15.2).toBeCloseTo(1, 2);
});

test("where history is thin the defaults are stated, and the catalog is never changed", async () => {
  const desk = await smallWarehouse();
  const [before, log] = [await desk.snapshot(), await desk.audit()];
  const { assumptions, outcomes } = await desk.call("simulate", {
    source,
    alternatives: [{ ...FAIR, extraStockPercent: 100 }],
  });
  expect(assumptions).toContainEqual(
    expect.objectContaining({ what: "A disc is kept, on “One at a time”", value: "12.0 days", basis: null }),
  );
  expect(outcomes[0].runs[0].days[0].shipments).toBeGreaterThanOrEqual(4);
  await desk.call("adviseBuying", { source, ...FAIR, unit: "discs", budget: 2 });
  expect([await desk.snapshot(), await desk.audit()]).toEqual([before, log]);
});

test("threads give each alternative's runs in order, with progress, and stop when cancelled", async () => {
  const desk = connect();
  const alternatives = [FAIR, { method: { algorithm: "stable" } }];
  const request = { source: { kind: "scenario", scenario: SMALL_SCENARIO }, alternatives, seed: 4, seeds: 3 };
  const { outcomes } = await desk.call("simulate", request);
  const world = worldWith(SMALL_SCENARIO);
  expect(outcomes.map(({ runs }) => runs)).toEqual(
    alternatives.map((own) => [4, 5, 6].map((seed) => run(world, own, seed))),
  );

  let share = 0;
  const watcher = { onProgress: (progress) => (share = progress.share), isCancelled: () => share > 0 };
  const endless = { ...request, source: { kind: "scenario", scenario: { customers: 20_000, days: 700 } }, seeds: 100 };
  expect((await desk.attempt("simulate", endless, watcher)).failure.kind).toBe("cancelled");
});

test.each([
  [{ limits: { gold: { maxOut: 1, maxPerMonth: null } } }, "changes the plan “gold”"],
  [{ purchases: [{ title: "Q", copies: 1, day: 0 }] }, "the title “Q”, which is not in the catalog"],
  [{ extraStockPercent: -5 }, "extraStockPercent: must be a number from 0 to 1,000"],
])("the alternative %j is refused", async (change, cause) => {
  const desk = await smallWarehouse();
  await expect(desk.call("simulate", { source, alternatives: [{ ...FAIR, ...change }] })).rejects.toThrow(cause);
});

test("a manager's assumptions are kept, can be changed for one run, and go back to the estimates", async () => {
  const desk = await smallWarehouse();
  const post = async (assume) =>
    (await desk.call("simulationAssumptions", { source: { ...source, assume } })).find(
      ({ name }) => name === "postDays",
    );
  await desk.call("saveAssumptions", { changes: { postDays: 5, "keepDays.one": 3 } });
  expect(
    [await post(), await post({ postDays: 1 }), await post({ postDays: null })].map(({ number }) => number),
  ).toEqual([5, 1, 2]);
  await expect(desk.call("saveAssumptions", { changes: { topPercent: 1, postDays: 99 } })).rejects.toThrow(
    "postDays must be a whole number from 0 to 14.",
  );
  await expect(desk.call("saveAssumptions", { changes: { "keepDays.gold": 3 } })).rejects.toThrow(
    "no assumption “keepDays.gold”",
  );
  expect(await desk.call("saveAssumptions", { changes: { postDays: null } })).toEqual({ "keepDays.one": 3 });
  expect(await desk.audit()).toContain("In the post, each way: 5 shipping days");
});

test("on a catalog that it was not tuned on, balanced keeps its promises beside fair", async () => {
  const alternatives = [FAIR, { method: { algorithm: "balanced" } }];
  const request = { source: { kind: "scenario", scenario: { catalogSeed: 31 } }, alternatives, seeds: 5 };
  const [fair, balanced] = (await connect().call("simulate", request)).outcomes;
  const ratio = (of) => meanOf(balanced.runs.map(of)) / meanOf(fair.runs.map(of));
  expect(ratio((own) => own.skips)).toBeLessThanOrEqual(1);
  expect(ratio(worstMean)).toBeLessThanOrEqual(0.65);
  expect(ratio(worstWaitMean)).toBeLessThanOrEqual(0.5);
  expect(ratio((own) => own.emptyDays)).toBeLessThanOrEqual(1.7);
  expect(ratio((own) => own.shipments)).toBeGreaterThanOrEqual(0.995);
});
