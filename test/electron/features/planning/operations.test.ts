import { expect, test } from "vitest";
import { addDays } from "../../../../core/dates.ts";
import { skewedMarketFile } from "../../../support/markets.ts";
import { approvedWarehouse, demoWarehouse, fileOf, MONDAY, smallWarehouse } from "../../../support/warehouse.ts";

const open = { kind: "open", date: MONDAY };
const whole = { kind: "whole", date: MONDAY };
const firstDayOf = async (desk, id, model) =>
  Buffer.from((await desk.call("exportPlan", { id, model })).bytes)
    .toString()
    .split("\r\n")
    .filter((row) => row.startsWith("1,"))
    .map((row) => row.split(","))
    .map((cells) => `${cells[1]} ${cells[3]}`);

test("a plan's first day becomes the proposal, takes overrides, and can be approved", async () => {
  const desk = await demoWarehouse();
  const { id, plans } = await desk.call("planDays", { source: open, days: 3 });
  expect(plans.map(({ model, shipments }) => [model, shipments.length])).toEqual([
    ["static", 3],
    ["online", 3],
    ["dynamic", 3],
  ]);
  const firstDay = await firstDayOf(desk, id, "dynamic");
  expect(await desk.call("adoptPlan", { id, model: "dynamic" })).toMatchObject({
    planned: firstDay.length,
    fitting: firstDay.length,
  });
  const proposed = await desk.propose({ method: { algorithm: "planned" } });
  expect(proposed).toEqual(expect.arrayContaining(firstDay));

  const [skipped] = firstDay[0].split(" ");
  expect(await desk.override(skipped, "skip")).toEqual(
    expect.arrayContaining(firstDay.filter((line) => !line.startsWith(`${skipped} `))),
  );
  expect((await desk.call("why", { customer: firstDay.at(-1).split(" ")[0] })).fairness).toContain(
    "A plan's first day",
  );
  expect(desk.sql("SELECT * FROM planned_lines")).toHaveLength(firstDay.length);
  await desk.call("approve");
  expect(desk.sql("SELECT * FROM planned_lines")).toEqual([]);
  await desk.call("check");
});

test("a plan of every customer and disc is proposed only where it fits today", async () => {
  const desk = await approvedWarehouse();
  await desk.call("markShipped");
  await desk.call("scan", { mode: "return", barcodes: ["002"] });
  await desk.load("queues", "customer_id,title_id\nada,G\nben,D\neve,B\n");
  const { id } = await desk.call("planDays", { source: whole, days: 1 });
  expect(await firstDayOf(desk, id, "static")).toEqual(["ada G", "ben D", "cy A", "eve B"]);
  expect(await desk.call("adoptPlan", { id, model: "static" })).toEqual({ planned: 4, fitting: 1, others: 0 });
  expect((await desk.lines()).map((line) => line.customerId)).toEqual(["eve"]);
});

test("clearing names the titles that hold it up, and a customer's schedule is found by name", async () => {
  const desk = await smallWarehouse();
  const { id, ...cleared } = await desk.call("planClearing", { source: whole, top: 2 });
  expect(cleared).toMatchObject({ plans: [{ value: "3", bound: "3" }], entries: 6, unsendable: 1, longestQueue: 2 });
  expect(cleared.holdups[0]).toEqual({ id: "A", name: "Alpha", wanted: 3, copies: 1, days: 3 });
  const [cy, ...others] = await desk.call("planSchedules", { id, search: "cy test" });
  expect([cy.queue.map(({ name, days }) => [name, days[0] > 0]), others]).toEqual([
    [
      ["Alpha", true],
      ["Gamma", true],
      ["Delta", true],
    ],
    [],
  ]);
});

test("a file's plan, another warehouse's and a forgotten one are not proposed", async () => {
  const [desk, other] = [await smallWarehouse(), await smallWarehouse()];
  const file = fileOf(JSON.stringify({ titles: [{ id: "A", copies: 1 }], customers: [{ id: "ada", queue: ["A"] }] }));
  const ofFile = await desk.call("planDays", { source: { kind: "file", file }, days: 1 });
  const ofOther = await other.call("planDays", { source: open, days: 1 });
  await expect(desk.call("adoptPlan", { id: ofFile.id, model: "static" })).rejects.toThrow("of a market file");
  for (const id of [ofOther.id, "gone"])
    await expect(desk.call("adoptPlan", { id, model: "static" })).rejects.toThrow("Make it again");
});

test("long work shows progress and can be cancelled", async () => {
  const desk = await smallWarehouse();
  const file = fileOf(JSON.stringify(skewedMarketFile({ customers: 2500, titles: 300, copiesPerSlot: 0.1 })));
  let share = 0;
  const watcher = { onProgress: (progress) => (share = progress.share), isCancelled: () => share > 0 };
  expect((await desk.attempt("planDays", { source: { kind: "file", file }, days: 300 }, watcher)).failure.kind).toBe(
    "cancelled",
  );
});

test.each(["open", "whole"])("no plan from the %s warehouse goes over an allowance, in any month", async (kind) => {
  const desk = await demoWarehouse({ customers: 120, titles: 40 });
  await desk.load(
    "plans",
    [
      "plan_id,max_out,max_per_month",
      ...(await desk.call("plans")).map(({ id }, i) => `${id},3,${[4, 2, 7][i % 3]}`),
    ].join("\n"),
  );
  const date = "2026-03-29";
  await desk.propose();
  await desk.call("approve");
  await desk.call("markShipped");
  const out = desk.sql("SELECT barcode FROM copies WHERE status = 'out'").map(({ barcode }) => barcode);
  await desk.call("scan", { date, mode: "return", barcodes: out });
  const limits = new Map(
    desk
      .sql("SELECT customer_id AS id, max_per_month AS most FROM customers JOIN plans p ON p.key = plan")
      .map(({ id, most }) => [id, most]),
  );
  const sent = desk.sql(
    "SELECT customer_id AS id, shipped_on AS day FROM rentals JOIN customers c ON c.key = customer WHERE shipped_on >= '2026-03-01'",
  );

  const source = { kind, date };
  for (const [operation, input] of [
    ["planDays", { days: 2 }],
    ["planDays", { days: 8 }],
    ["planClearing", { top: 3 }],
  ]) {
    const { id, plans } = await desk.call(operation, { source, ...input });
    for (const { model, value, bound } of plans) {
      const rows = Buffer.from((await desk.call("exportPlan", { id, model })).bytes)
        .toString()
        .trim()
        .split("\r\n");
      const planned = rows
        .slice(1)
        .map((row) => row.split(","))
        .map(([day, id]) => ({ id, day: addDays(date, day - 1) }));
      const byMonth = Map.groupBy([...planned, ...sent], ({ id, day }) => `${id} ${day.slice(0, 7)}`);
      const spare = planned.map(({ id, day }) => limits.get(id) - byMonth.get(`${id} ${day.slice(0, 7)}`).length);
      expect(Math.min(...spare), model).toBe(0);
      if (model !== "makespan") expect(Number(value) / Number(bound), model).toBeGreaterThan(0.9);
    }
  }
});
