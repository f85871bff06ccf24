import { expect, test } from "vitest";
import { smallWarehouse } from "../../../support/warehouse.ts";

test("the default is fair until it is changed, and then every way to a proposal follows it", async () => {
  const desk = await smallWarehouse();
  const methodOf = async (operation, input) => (await desk.call(operation, input)).summary.method;
  await desk.propose({ method: { algorithm: "stable" } });
  expect(await methodOf("propose")).toEqual({ algorithm: "fair" });

  const method = { algorithm: "max-weight", k: 4 };
  for (const _ of [1, 2]) await desk.call("setDefaultMethod", { method });
  await desk.call("saveSettings", await desk.call("settings"));
  expect((await desk.call("day")).proposal).toMatchObject({
    isStale: false,
    summary: { method: { algorithm: "fair" } },
  });
  expect(await methodOf("propose")).toEqual(method);
  expect(await methodOf("addOverride", { date: "2026-03-03", customer: "ada", kind: "skip" })).toEqual(method);
  expect((await desk.call("compare", { date: "2026-03-04" })).present).toEqual(method);
  expect((await desk.audit()).match(/Changed the default algorithm/g)).toHaveLength(1);
  await expect(desk.call("setDefaultMethod", { method: { algorithm: "planned" } })).rejects.toThrow("one day only");
});
