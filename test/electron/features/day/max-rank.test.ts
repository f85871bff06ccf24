import { expect, test } from "vitest";
import { ALGORITHMS } from "../../../../core/matching/algorithms.ts";
import { smallWarehouse } from "../../../support/warehouse.ts";

const choosy = (maxRank, queue, plan = "one") =>
  smallWarehouse({
    customers: `customer_id,name,plan_id,max_rank\nada,Ada Test,${plan},${maxRank}`,
    queues: ["customer_id,title_id", ...[...queue].map((title) => `ada,${title}`)].join("\n"),
  });

test("no algorithm or pin goes below a customer's max_rank, and the day is no wait and no skips", async () => {
  const desk = await choosy(1, "ZA");
  for (const algorithm of ALGORITHMS) expect(await desk.propose({ method: { algorithm } })).toEqual([]);
  await expect(desk.override("ada", "pin", "A")).rejects.toThrow("below the lowest choice that they accept");
  expect((await desk.call("day")).proposal.summary).toMatchObject({
    skips: 0,
    emptyDays: 0,
    waitingByChoice: 1,
    longestWait: null,
  });
  expect(await desk.lines({ outcome: "nothing" })).toMatchObject([{ reason: "prefers-to-wait", skips: 0, wait: 0 }]);
  await desk.call("approve");
  expect(await desk.call("customer", { customer: "ada" })).toMatchObject({ wait: null, recentSkips: 0 });
  expect(await desk.call("why", { customer: "ada" })).toMatchObject({
    headline: "Ada Test gets nothing, because they would rather wait for their first choice.",
    titles: [{ cause: "out-of-stock" }, { cause: "below-max-rank" }],
  });
  expect((await desk.call("unservable")).rows).toMatchObject([{ id: "ada" }]);
});

test("a slot that stays empty by choice adds no skips to those above their disc", async () => {
  const desk = await choosy(2, "ZAB", "two");
  expect(await desk.propose()).toEqual(["ada A"]);
  expect(await desk.lines()).toMatchObject([{ skips: 1 }]);
});

test("a max_rank that rules nothing out leaves a wait a wait", async () => {
  const desk = await choosy(3, "Z");
  expect((await desk.call("propose")).summary).toMatchObject({ skips: 1, emptyDays: 1, waitingByChoice: 0 });
});

test("it holds for a substitute, and for a proposal that was made before it was set", async () => {
  const desk = await choosy(1, "AB");
  await desk.propose();
  await desk.call("approve");
  expect(await desk.call("shortPick", { shipment: "001", cause: "missing" })).toMatchObject({ substitute: null });

  const late = await choosy("", "ZA");
  await late.propose();
  await late.call("saveRecord", { kind: "customers", id: "ada", cells: { max_rank: "1" } });
  await expect(late.call("approve")).rejects.toThrow("below the lowest choice that they accept");
});
