import { expect, test } from "vitest";
import { ALGORITHMS } from "../../../../core/matching/algorithms.ts";
import { smallWarehouse } from "../../../support/warehouse.ts";

/** Ada has used her allowance of one on a copy of Alpha. Ben wants the other copy, and nothing else. */
async function adaHasAlpha(more = {}) {
  const desk = await smallWarehouse({
    plans: "plan_id,max_out,max_per_month\none,1,1\ntwo,2,",
    copies: "barcode,title_id\n001,A\n005,A\n002,B",
    queues: "customer_id,title_id\nada,B\nben,A",
    rentals: "barcode,customer_id,shipped_on\n001,ada,2026-03-01",
    ...more,
  });
  desk.today = "2026-03-05";
  return desk;
}
const report = (desk, kind = "damaged", more = {}) =>
  desk.call("reportProblem", { barcode: "001", kind, replace: true, ...more });
const scanBack = async (desk, ...barcodes) =>
  (await desk.call("scan", { mode: "return", barcodes })).map(({ outcome }) => outcome);

test.each([
  ["damaged", "returned"],
  ["wrong-disc", "returned"],
  ["never-arrived", "found"],
])("a disc that is %s is replaced first by every algorithm, and set aside when it is back", async (kind, outcome) => {
  const desk = await adaHasAlpha();
  expect(await report(desk, kind)).toMatchObject({ barcode: "001", customer: "ada", kind });
  for (const algorithm of ALGORITHMS) expect(await desk.propose({ method: { algorithm } })).toEqual(["ada A"]);
  expect((await desk.call("why", { customer: "ben" })).titles[0].text).toContain("Ada Test (as a replacement)");
  await desk.call("approve");
  expect((await desk.call("why", { customer: "ada" })).titles[0].cause).toBe("replacement");
  await desk.call("check");
  const before = await desk.snapshot();
  expect(await scanBack(desk, "001", "001")).toEqual([outcome, "unfit"]);
  expect((await desk.statuses())["001"]).toBe("damaged");
  expect((await desk.call("customer", { customer: "ada" })).account.shippedThisMonth).toBe(1);
  await desk.call("check");
  await desk.call("undoScans", { scans: ["001"] });
  expect(await desk.snapshot()).toEqual(before);
});

test("a replacement outlasts the nightly files, a cancelled approval and another's pin", async () => {
  const desk = await adaHasAlpha();
  const old = await Promise.all(["queues", "copies", "rentals"].map(async (kind) => [kind, await desk.exported(kind)]));
  await desk.override("ben", "pin", "A");
  await report(desk);
  for (const [kind, file] of old)
    expect(await desk.load(kind, file)).toMatchObject({ added: 0, updated: 0, removed: 0 });
  expect(await desk.propose()).toEqual(["ada A"]);
  expect((await desk.call("day")).warnings.join()).toContain("owed to somebody else");
  await desk.call("approve");
  await desk.call("cancelWave", { wave: 1 });
  expect(await desk.propose()).toEqual(["ada A"]);
  expect(await desk.override("ada", "skip")).toEqual(["ben A"]);
});

test("a replacement holds in every row of a comparison, and in the proposal that is adopted from one", async () => {
  const desk = await adaHasAlpha();
  await report(desk);
  // Without the replacement, sending Ada Beta and Ben Alpha would make two discs.
  const { rows } = await desk.call("compare");
  expect(rows.map(({ summary }) => summary.shipments)).toEqual(rows.map(() => 1));
  for (const { summary } of rows) expect(await desk.propose({ method: summary.method })).toEqual(["ada A"]);
});

test("a dry run changes nothing, and a second or an early report is refused", async () => {
  const desk = await adaHasAlpha();
  const before = [await desk.snapshot(), await desk.audit()];
  expect((await report(desk, "damaged", { dryRun: true })).effects).toHaveLength(3);
  await expect(report(desk, "damaged", { today: "2026-02-27" })).rejects.toThrow(
    "only went to Ada Test (ada) on 2026-03-01",
  );
  await expect(report(desk, "damaged", { barcode: "002" })).rejects.toThrow("never been sent");
  expect([await desk.snapshot(), await desk.audit()]).toEqual(before);
  await report(desk, "damaged", { replace: false });
  await expect(report(desk)).rejects.toThrow("reported as damaged on 2026-03-05 already");
  expect(await desk.propose()).toEqual(["ada B", "ben A"]);
});

test("a report that comes after the disc is charged to the right customer", async () => {
  const desk = await adaHasAlpha({ copies: "barcode,title_id\n001,A" });
  await scanBack(desk, "001");
  await desk.propose();
  await desk.call("approve");
  await expect(report(desk)).rejects.toThrow("If an earlier customer reports it, say who");
  await expect(report(desk, "damaged", { customer: "ada" })).rejects.toThrow("reserved for Ben Test");
  await desk.call("markShipped");
  expect(await report(desk, "damaged", { customer: "ada" })).toMatchObject({ customer: "ada" });
  expect((await desk.call("customer", { customer: "ben" })).account.discsOut).toBe(1);
  expect((await desk.statuses())["001"]).toBe("damaged");
  await desk.call("check");
});

test.each([
  ["markLost", { sendAgain: true }],
  ["reportProblem", { kind: "damaged", replace: true }],
  ["reportProblem", { kind: "never-arrived", replace: true }],
])("%s with %j can be undone, and a file from in between does not redo it", async (operation, input) => {
  const desk = await adaHasAlpha();
  const before = await desk.snapshot();
  await desk.call(operation, { barcode: "001", ...input });
  const between = await Promise.all(["copies", "rentals"].map(async (kind) => [kind, await desk.exported(kind)]));
  await desk.call("undoLoss", { barcode: "001" });
  for (const [kind, file] of between) await desk.load(kind, file);
  expect(await desk.snapshot()).toEqual({ ...before, queues: expect.not.stringContaining("ada,A") });
  await expect(desk.call("undoLoss", { barcode: "001" })).rejects.toThrow("no loss to undo");
  await desk.call("check");
});

test("a loss is not undone while its replacement is out", async () => {
  const desk = await adaHasAlpha();
  await report(desk);
  await desk.propose();
  await desk.call("approve");
  await expect(desk.call("undoLoss", { barcode: "001" })).rejects.toThrow("has been given copy 005");
});

test("the command barcode marks only the disc that was just returned, and can be undone", async () => {
  const desk = await adaHasAlpha();
  expect(await scanBack(desk, "CMD-DAMAGED", "002", "999", "CMD-DAMAGED")).toEqual([
    "unknown",
    "duplicate",
    "unknown",
    "unknown",
  ]);
  expect(await scanBack(desk, "001", "CMD-DAMAGED", "cmd-damaged")).toEqual(["returned", "damaged", "unfit"]);
  expect(await desk.statuses()).toEqual({ "001": "damaged", "002": "shelf", "005": "shelf" });
  for (const status of ["shelf", "out"]) {
    await desk.call("undoScans", { scans: ["001"] });
    expect((await desk.statuses())["001"]).toBe(status);
  }
});

test("three problems in three discs are unusual, and one is not", async () => {
  const barcodes = Array.from({ length: 200 }, (_, i) => `c${i}`);
  const desk = await adaHasAlpha({
    copies: ["barcode,title_id", ...barcodes.map((barcode, i) => `${barcode},${i < 3 ? "ABG"[i] : "D"}`)].join("\n"),
    rentals: [
      "barcode,customer_id,shipped_on",
      ...barcodes.map((barcode, i) => `${barcode},${i < 3 ? "ada" : i === 3 ? "ben" : "cy"},2026-03-01`),
    ].join("\n"),
  });
  for (const barcode of barcodes.slice(0, 4)) await desk.call("reportProblem", { barcode, kind: "never-arrived" });
  expect(await desk.call("problems", { days: 30 })).toMatchObject({
    problems: 4,
    discs: 200,
    customers: [
      { id: "ada", neverArrived: 3, isUnusual: true },
      { id: "ben", isUnusual: false },
    ],
  });
});

test("the discs out too long export with how to reach their customers", async () => {
  const desk = await adaHasAlpha();
  await desk.load("customers", "customer_id,name,phone\nada,Ada Test,555 0100");
  const rowsAfter = async (days) =>
    Buffer.from((await desk.call("exportOverdue", { days })).bytes)
      .toString()
      .trim()
      .split("\n")
      .slice(1);
  expect([await rowsAfter(4), await rowsAfter(5)]).toEqual([
    ["ada,Ada Test,,555 0100,1 Sample Street,,,,01234,,A,Alpha,001,2026-03-01,4"],
    [],
  ]);
});

test("of a disc and its replacement that were both lost, only one can be reopened", async () => {
  const desk = await adaHasAlpha();
  await report(desk, "never-arrived");
  await desk.propose();
  await desk.call("approve");
  await desk.call("markShipped");
  await desk.call("markLost", { barcode: "005" });
  await desk.call("undoLoss", { barcode: "001" });
  await expect(desk.call("undoLoss", { barcode: "005" })).rejects.toThrow("copy 001 of that title");
  await desk.call("check");
});

test("a disc of last month is made good in the month of its report", async () => {
  const desk = await adaHasAlpha({
    rentals: "barcode,customer_id,shipped_on,returned_on\n001,ada,2026-02-26,\n002,ada,2026-03-01,2026-03-04",
  });
  await report(desk);
  expect((await desk.call("customer", { customer: "ada" })).slots).toBe(1);
  expect(await desk.propose()).toEqual(["ada A"]);
  await desk.call("approve");
  expect((await desk.call("customer", { customer: "ada" })).account.shippedThisMonth).toBe(1);
  await desk.call("check");
});

test("a replacement stays above a file's queue whose positions begin at 0", async () => {
  const desk = await adaHasAlpha();
  await report(desk);
  const file = "customer_id,title_id,position\nada,B,0\nada,G,1";
  await desk.load("queues", file);
  const { queue } = await desk.call("customer", { customer: "ada" });
  expect(queue.map(({ id, rank }) => id + rank)).toEqual(["A1", "B2", "G3"]);
  for (const again of [file, await desk.exported("queues")])
    expect(await desk.load("queues", again)).toMatchObject({ added: 0, updated: 0 });
});

test("no copy can have the barcode of the command", async () => {
  const desk = await adaHasAlpha();
  await expect(desk.call("relabel", { old: "002", barcode: "cmd-damaged" })).rejects.toThrow("is the command");
  await expect(desk.call("addCopies", { title: "A", bin: "", copies: ["CMD-DAMAGED"] })).rejects.toThrow(
    "is the command",
  );
  expect((await desk.load("copies", "barcode,title_id\nCMD-DAMAGED,A")).rejected).toHaveLength(1);
});
