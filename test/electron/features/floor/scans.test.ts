import { expect, test } from "vitest";
import { approvedWarehouse, FILES } from "../../../support/warehouse.ts";

const THURSDAY = "2026-03-05";
/** Beside the listed 001 of Alpha: a damaged one, and a missing one. Ada is sent Beta, and still wants Alpha. */
const copies = `${FILES.copies.replace("bin\n", "bin,status\n")}008,A,C-1,damaged\n009,A,C-1,missing\n`;

async function floor() {
  const desk = await approvedWarehouse({ copies });
  const scan = (mode, barcodes, date) => desk.call("scan", { mode, barcodes, ...(date && { date }) });
  const outcomes = async (...scans) => (await scan(...scans)).map((taken) => taken.outcome);
  return { ...desk, scan, outcomes };
}

test("a second scan is a duplicate, and changes nothing", async () => {
  const desk = await floor();
  for (const [mode, outcome] of [
    ["ship", "shipped"],
    ["return", "returned"],
  ]) {
    expect(await desk.outcomes(mode, ["001"])).toEqual([outcome]);
    const [before, log] = [await desk.snapshot(), await desk.audit()];
    expect(await desk.outcomes(mode, ["001", " 001 "])).toEqual(["duplicate", "duplicate"]);
    expect([await desk.snapshot(), await desk.audit()]).toEqual([before, log]);
  }
  expect(await desk.call("scanCounts", { mode: "ship" })).toEqual({ all: 3, problems: 2, everywhere: 3 });
});

test("scans that mean nothing are told apart, and stop none of the others", async () => {
  const desk = await floor();
  const scans = await desk.scan("ship", ["1", "x".repeat(9000), "008", "002"]);
  expect(scans.map(({ outcome, message }) => `${outcome}: ${message}`)).toEqual([
    "unknown: No copy has this barcode.",
    "unknown: No copy has this barcode.",
    "unfit: This copy is marked damaged. Set it aside.",
    "shipped: To Ada Test.",
  ]);
});

test("another copy is swapped in, the listed one released, and the pick list follows", async () => {
  const desk = await floor();
  const [swap] = await desk.scan("ship", ["009"]);
  expect(swap.message).toBe("It was missing, and is found again. To Ben Test, in place of copy 001.");
  expect(await desk.statuses()).toMatchObject({ "001": "shelf", "009": "out" });
  expect(await desk.picks()).toEqual(["002 ada", "004 cy", "003 cy", "009 ben"]);
  expect(await desk.outcomes("ship", ["001"])).toEqual(["not-listed"]);
});

test("a return frees the copy and the slot, and says who is waiting", async () => {
  const desk = await floor();
  await desk.call("markShipped");
  expect(await desk.scan("return", ["001", "002", "009"], THURSDAY)).toMatchObject([
    { outcome: "returned", waiting: 2, message: "Put it in bin A-10. From Ben Test." },
    { outcome: "returned", waiting: 0 },
    { outcome: "found", waiting: 2 },
  ]);
  expect(await desk.propose({ date: THURSDAY })).toEqual(["ada A"]);
});

test("a disc that was never scanned out can come back, but not on the day of its list", async () => {
  const desk = await floor();
  expect(await desk.outcomes("return", ["001"])).toEqual(["not-shipped"]);
  expect(await desk.outcomes("return", ["001"], THURSDAY)).toEqual(["returned"]);
  expect((await desk.call("wave", { wave: 1 })).lines).toEqual({ "to-pick": 3, shipped: 1, dropped: 0 });
});

test("a copy that an imported rental has out is not shipped again", async () => {
  const desk = await floor();
  await desk.load("copies", "barcode,title_id\n010,A\n");
  await desk.load("rentals", "barcode,customer_id,shipped_on\n010,eve,2026-02-01\n");
  expect(await desk.outcomes("ship", ["010"])).toEqual(["still-out"]);
  expect([await desk.outcomes("return", ["010"]), await desk.outcomes("ship", ["010"])]).toEqual([
    ["returned"],
    ["swapped"],
  ]);
});

test("scans are undone from the last back, each to exactly what was before", async () => {
  const desk = await floor();
  const states = [];
  const keys = [];
  for (const scan of [
    ["ship", ["002"]],
    ["ship", ["009"]],
    ["return", ["009"], THURSDAY],
    ["return", ["003"], THURSDAY],
  ]) {
    states.push(await desk.snapshot());
    keys.push((await desk.scan(...scan))[0].key);
  }
  await expect(desk.call("undoScans", { scans: [keys[1]] })).rejects.toThrow("scanned again since");
  for (const key of keys.toReversed()) {
    await desk.call("undoScans", { scans: [key] });
    expect(await desk.snapshot()).toEqual(states.pop());
  }
  await expect(desk.call("undoScans", { scans: [keys[0]] })).rejects.toThrow("undone already");
  await expect(desk.call("undoScans", { scans: ["002"] })).rejects.toThrow("no scan of 002 to undo");
});

test("a scan cannot be undone once its copy, or the one that it released, is promised to somebody else", async () => {
  const desk = await floor();
  await desk.scan("ship", ["009", "002"]);
  await desk.scan("return", ["002"], THURSDAY);
  await desk.load("queues", "customer_id,title_id\neve,B\n");
  expect(await desk.propose({ date: THURSDAY })).toEqual(["ada A", "eve B"]);
  await desk.call("approve", { date: THURSDAY });
  const before = await desk.snapshot();
  await expect(desk.call("undoScans", { scans: ["002"] })).rejects.toThrow("is of 2026-03-05, after 2026-03-02");
  await expect(desk.call("undoScans", { scans: ["002"], today: THURSDAY })).rejects.toThrow(
    "Copy 002 has moved on since, and is now reserved",
  );
  await expect(desk.call("undoScans", { scans: ["009"] })).rejects.toThrow("Copy 001 has moved on");
  expect(await desk.snapshot()).toEqual(before);
});

test("files from before the work on the floor do not undo it", async () => {
  const desk = await floor();
  const [stock, rentals] = [await desk.exported("copies"), await desk.exported("rentals")];
  await desk.call("cancelShipment", { shipment: "003" });
  await desk.scan("ship", ["009"]);
  await desk.call("markShipped");
  const stockWhileOut = await desk.exported("copies");
  await desk.scan("return", ["002"], THURSDAY);
  const before = await desk.snapshot();
  expect((await desk.load("rentals", rentals)).notes).toEqual([
    expect.stringMatching(/return or the loss of 1 copy.*stands: 002/),
    expect.stringMatching(/2 copies as sent, but here that shipment was cancelled.*stands: 001, 003/),
    expect.stringContaining("--trust-file"),
  ]);
  expect((await desk.load("copies", stock.replace(/009.*\n/, ""))).notes).toEqual([
    expect.stringContaining("3 copies as out or reserved"),
    expect.stringContaining("--trust-file"),
  ]);
  expect(await desk.load("copies", stockWhileOut)).toMatchObject({ imported: true, rejected: [] });
  expect(await desk.snapshot()).toEqual(before);
});

test("an address label says which envelope the next disc is for", async () => {
  const desk = await approvedWarehouse({
    copies: "barcode,title_id\na1,A\na2,A\na3,A\nb1,B\n",
    queues: "customer_id,title_id\nada,A\nben,A\n",
  });
  const ben = "R20260302-1-2";
  const scans = await desk.call("scan", { mode: "ship", barcodes: [ben, "b1", "b1", "?", "a1", "a3", ben, "a1"] });
  expect(scans.map((scan) => scan.outcome).join(" ")).toBe(
    "label wrong-disc wrong-disc unknown wrong-disc swapped duplicate shipped",
  );
  expect(await desk.picks()).toEqual(["a1 ada", "a3 ben"]);
});

test("a scan goes through, but cautions, if something speaks against it", async () => {
  const desk = await floor();
  async function cautions(mode, ...rest) {
    const scans = await desk.scan(mode, ...rest);
    for (const { outcome } of scans) expect(outcome).toBe(mode === "ship" ? "shipped" : "returned");
    return scans.map((scan) => scan.caution);
  }
  await desk.load("customers", "customer_id,name,address1,city,active\nada,Ada,1 Way,Town,0\ncy,Cy,2 Way,Town,1\n");
  await desk.load("titles", "title_id,title,series,disc_number\nG,Gamma,s,1\nD,Delta,s,2\n");
  await desk.call("cancelShipment", { shipment: "003" });
  expect(await cautions("ship", ["002", "001", "004"])).toEqual([
    "The customer has a closed account.",
    "The customer has no address.",
    "An earlier disc of its series is on their queue.",
  ]);
  expect([await cautions("return", ["002"]), await cautions("return", ["001"], THURSDAY)]).toEqual([
    ["It was only sent today. Is it in the wrong pile?"],
    [""],
  ]);
});
