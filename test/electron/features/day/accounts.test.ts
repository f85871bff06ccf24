import { expect, test } from "vitest";
import { monthOf } from "../../../../core/dates.ts";
import { MONDAY, smallWarehouse } from "../../../support/warehouse.ts";

const ADA = { queues: "customer_id,title_id\nada,A\nada,B" };
const setAda = (desk, cells) => desk.call("saveRecord", { kind: "customers", id: "ada", cells });
const proposedOn = (desk, ...days) =>
  Promise.all(days.map((date) => desk.propose({ date }))).then((all) => all.map(String));
const simulated = async (desk, days) =>
  (
    await desk.call("simulate", {
      source: { kind: "warehouse", date: MONDAY, days, assume: { joinPercent: 0, leavePercent: 0, wishesPerMonth: 0 } },
      alternatives: [{ method: { algorithm: "fair" } }],
    })
  ).outcomes[0].runs[0].days;
const firstDiscOn = async (desk, days = 25) =>
  (await simulated(desk, days)).find(({ shipments }) => shipments > 0)?.date;

test.each([
  ["2026-03-15", 1, "2026-03-01", "2026-03-31"],
  ["2026-01-19", 20, "2025-12-20", "2026-01-19"],
  ["2026-02-27", 31, "2026-01-31", "2026-02-27"],
  ["2026-02-28", 31, "2026-02-28", "2026-03-30"],
  ["2028-02-29", 30, "2028-02-29", "2028-03-29"],
])("%s, with the billing day %i, is in the month from %s to %s", (date, billingDay, from, to) => {
  expect(monthOf(date, billingDay)).toEqual({ from, to });
});

test("the allowance runs from the billing day, in a proposal, on their page, in a plan and in the simulator", async () => {
  const desk = await smallWarehouse({
    ...ADA,
    rentals: "barcode,customer_id,shipped_on,returned_on\n003,ada,2026-02-20,2026-02-22\n004,ada,2026-02-23,2026-02-27",
  });
  await setAda(desk, { billing_day: "20" });
  expect(await proposedOn(desk, MONDAY, "2026-03-19", "2026-03-20")).toEqual(["", "", "ada A"]);
  expect(await desk.call("customer", { customer: "ada" })).toMatchObject({ slots: 0, month: { from: "2026-02-20" } });
  const { plans } = await desk.call("planDays", { source: { kind: "whole", date: MONDAY }, days: 19 });
  expect(plans.map(({ shipments }) => shipments.indexOf(1))).toEqual([18, 18, 18]);
  expect(await firstDiscOn(desk)).toBe("2026-03-20");
});

test("a pause can start later, and a file that ends it leaves no start behind", async () => {
  const desk = await smallWarehouse(ADA);
  await expect(setAda(desk, { paused_from: "2026-03-04" })).rejects.toThrow("needs a paused_until");
  await expect(setAda(desk, { paused_from: "2026-03-04", paused_until: "2026-03-04" })).rejects.toThrow(
    "is not before",
  );
  await setAda(desk, { paused_from: "2026-03-04", paused_until: "2026-03-06" });
  expect(await proposedOn(desk, "2026-03-03", "2026-03-04", "2026-03-05", "2026-03-06")).toEqual([
    "ada A",
    "",
    "",
    "ada A",
  ]);
  await desk.propose();
  await desk.call("approve");
  expect([
    (await desk.call("cautions", { date: MONDAY })).notes.join(),
    (await desk.call("cautions", { date: MONDAY, today: "2026-03-04" })).notes.join(),
  ]).toEqual(["", expect.stringContaining("paused until")]);
  await desk.load("customers", "customer_id,name,paused_until\nada,Ada Test,");
  expect((await desk.call("customer", { customer: "ada" })).fields).toMatchObject({
    paused_from: null,
    paused_until: null,
  });
});

test("a holiday has no post, is no empty day, and is skipped by the simulator", async () => {
  const desk = await smallWarehouse({ holidays: `date,name\n${MONDAY},Made-up Day` });
  expect(await firstDiscOn(desk, 3)).toBe("2026-03-03");
  expect((await desk.call("propose")).warnings).toContain("No post leaves on Monday 2 March 2026: Made-up Day.");
  await desk.call("approve");
  expect((await desk.call("waits")).customers).toEqual([]);
});

test("a format that a customer cannot play holds no rank, and holds back no later disc", async () => {
  const desk = await smallWarehouse({
    ...ADA,
    titles:
      "title_id,title,format,series,disc_number\nA,Alpha,4k UHD,S,1\nB,Beta,bluray,S,2\nG,Gamma,,,\nD,Delta,,,\nZ,Zeta,,,",
  });
  await desk.propose();
  await setAda(desk, { formats: "Blu-Ray; dvd" });
  await expect(desk.call("approve")).rejects.toThrow("a format that they cannot play");
  expect((await desk.call("propose", { withAssignments: true })).assignments).toEqual([
    { customer: "ada", title: "B", rank: 1 },
  ]);
  expect((await desk.call("why", { customer: "ada" })).titles[0].cause).toBe("wrong-format");
  expect(await desk.exported("customers")).toContain('"DVD, Blu-ray"');
  await expect(setAda(desk, { formats: "DVD, VHS" })).rejects.toThrow("is not DVD, Blu-ray or 4K");
  await desk.call("approve");
  expect((await setAda(desk, { formats: "DVD" })).cautions.join()).toContain("cannot play");
});

test("copies that are held back go to no proposal, stale approval, pin or substitute", async () => {
  const desk = await smallWarehouse({
    copies: "barcode,title_id\n001,A\n005,A",
    queues: "customer_id,title_id\nada,A\nben,A",
  });
  const hold = (copies) => desk.call("saveRecord", { kind: "titles", id: "A", cells: { held_back: String(copies) } });
  expect(await desk.propose()).toHaveLength(2);
  await hold(9);
  await expect(desk.call("approve")).rejects.toThrow("no copy is left");
  await expect(desk.override("ada", "pin", "A")).rejects.toThrow("held back");
  await hold(1);
  expect(await desk.propose()).toHaveLength(1);
  await desk.call("approve");
  expect(await desk.call("shortPick", { shipment: "001", cause: "missing" })).toMatchObject({ substitute: null });
});

test("booking a later pause does not end the present one", async () => {
  const desk = await smallWarehouse(ADA);
  await setAda(desk, { paused_until: "2026-03-09" });
  const later = { paused_from: "2026-04-01", paused_until: "2026-04-08" };
  await expect(setAda(desk, later)).rejects.toThrow("one pause at a time");
  desk.today = "2026-03-09";
  await setAda(desk, later);
});
