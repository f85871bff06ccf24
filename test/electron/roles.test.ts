import { expect, test } from "vitest";
import { z } from "zod";
import { operations } from "../../electron/registry.ts";
import { OPERATION_ROLES } from "../../electron/roles.ts";
import { Dispatcher } from "../../electron/runtime/dispatcher.ts";
import { operation } from "../../electron/runtime/operation.ts";
import { fileOf, MONDAY, smallWarehouse } from "../support/warehouse.ts";

const MAY = { scanner: ["scanner"], staff: ["scanner", "staff"], storefront: ["storefront"] };
const as = (role) => ({ name: "Test", role });

test("every operation has exactly one role", () => {
  expect(Object.values(OPERATION_ROLES).flat().sort()).toEqual(Object.keys(operations).sort());
});

test("no key can call an operation that has none", async () => {
  const dispatcher = new Dispatcher({ bare: operation("work", z.object({}), () => "done") });
  const request = { database: "unused.db", today: MONDAY, operation: "bare", input: {} };
  expect(await dispatcher.run({ ...request, station: as("manager") })).toMatchObject({
    failure: { code: "forbidden" },
  });
  expect(await dispatcher.run(request)).toEqual({ ok: true, value: "done" });
});

test.each(Object.keys(MAY))("the dispatcher refuses a %s key every other role's operations", async (role) => {
  const desk = await smallWarehouse();
  for (const name of Object.keys(operations).filter((own) => !MAY[role].includes(operations[own].role)))
    expect(await desk.attempt(name, { station: as(role) }), name).toMatchObject({ failure: { code: "forbidden" } });
});

test("the duties are those of the manual", () => {
  const duties = {
    scanner: "scan undoScans shortPick pickList addressLabels countCopies",
    staff: "propose approve cancelWave saveRecord editQueue importTable customers exportTable why auditLog",
    manager: "saveSettings setDefaultMethod addKey revokeKey setSharing eraseCustomer restore exportBackup",
  };
  for (const [role, names] of Object.entries(duties))
    for (const name of names.split(" ")) expect(operations[name].role, name).toBe(role);
});

test("plans and holidays are settings, by every route", async () => {
  const desk = await smallWarehouse({ holidays: "date\n2026-12-25" });
  const edits = [
    ["saveRecord", { kind: "plans", id: "one", cells: { max_out: "9" } }],
    ["importTable", { kind: "plans", file: fileOf("plan_id,max_out\none,8") }],
    ["undoImport", { id: 6, dryRun: true }],
    ["deleteRecord", { kind: "holidays", id: "2026-12-25" }],
  ];
  for (const [name, input] of edits) {
    await expect(desk.call(name, { ...input, station: as("staff") })).rejects.toThrow("takes a manager key");
    await desk.call(name, { ...input, station: as("manager") });
  }
  await desk.call("saveRecord", { kind: "titles", id: "A", cells: { year: "1999" }, station: as("staff") });
});
