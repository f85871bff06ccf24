import { expect, test } from "vitest";
import { approvedWarehouse, smallWarehouse } from "../../../support/warehouse.ts";

const PAGE = { offset: 0, limit: 50 };
const [one, two] = ["Bench 1", "Bench 2"].map((name) => ({ name, role: "scanner" }));

/** Ada and Ben each get Alpha, of which a3 is a spare copy. */
async function twoOrders() {
  const desk = await approvedWarehouse({
    copies: "barcode,title_id\na1,A\na2,A\na3,A",
    queues: "customer_id,title_id\nada,A\nben,A",
  });
  desk.sql("UPDATE waves SET approved_at = strftime('%FT%R:%fZ', 'now', '-1 hour')");
  const scan = async (station, barcode, more) =>
    (await desk.call("scan", { mode: "ship", barcodes: [barcode], station, ...more }))[0];
  const lines = (await desk.call("shipments", { wave: 1, state: "to-pick", ...PAGE })).rows;
  return { desk, scan, lines };
}

test("each station has its own label in hand, scans and undo, and the audit log names it", async () => {
  const { desk, scan, lines } = await twoOrders();
  await scan(one, lines[0].reference);
  await scan(two, lines[1].reference);
  expect(await desk.call("heldLabel")).toBeNull();
  expect((await scan(one, lines[1].barcode)).outcome).toBe("wrong-disc");
  const shipped = await scan(two, lines[1].barcode);
  expect((await desk.call("heldLabel", { station: one })).line.reference).toBe(lines[0].reference);
  expect((await desk.call("scans", { mode: "ship", ...PAGE, station: two })).rows.map((own) => own.outcome)).toEqual([
    "shipped",
    "label",
  ]);
  await expect(desk.call("scans", { mode: "ship", ofAll: true, ...PAGE, station: two })).rejects.toThrow("staff key");
  expect((await desk.call("auditLog", PAGE)).rows[0]).toMatchObject({ station: "Bench 2" });
  expect(await desk.audit()).toMatch(/reason,station\n.*,Bench 2\n$/s);

  for (const name of [shipped.key, shipped.barcode])
    await expect(desk.call("undoScans", { scans: [name], station: one })).rejects.toThrow("staff key");
  await expect(
    desk.call("cancelShipment", { shipment: shipped.reference, scan: shipped.key, station: one }),
  ).rejects.toThrow("staff key");
  await desk.call("undoScans", { scans: [shipped.key] });
  expect((await desk.call("heldLabel", { station: two })).line.reference).toBe(lines[1].reference);
  expect(await desk.call("heldLabel")).toBeNull();
});

test("a spare copy does not take an order that another bench has in hand", async () => {
  const { scan, lines } = await twoOrders();
  await scan(one, lines[0].reference);
  expect(await scan(two, "a3")).toMatchObject({ outcome: "swapped", reference: lines[1].reference });
  expect(await scan(one, lines[0].barcode)).toMatchObject({ outcome: "shipped", reference: lines[0].reference });
});

test("one label at two benches is packed once", async () => {
  const { desk, scan, lines } = await twoOrders();
  await scan(one, lines[0].reference);
  expect((await scan(two, lines[0].reference)).caution).toContain("also in hand at “Bench 1”");
  await scan(two, lines[0].barcode);
  expect(await scan(one, "a3")).toMatchObject({
    outcome: "wrong-disc",
    message: expect.stringContaining("packed at “Bench 2”"),
  });
  expect(Object.values(await desk.statuses()).sort()).toEqual(["out", "reserved", "shelf"]);
});

test("the damage command marks the station's own last return", async () => {
  const { desk, scan } = await twoOrders();
  await desk.call("markShipped");
  await scan(one, "a1", { mode: "return" });
  await scan(two, "a2", { mode: "return" });
  await scan(one, "CMD-DAMAGED", { mode: "return" });
  expect(await desk.statuses()).toMatchObject({ a1: "damaged", a2: "shelf" });
});

test("a scan that arrives late does not undo a later one, but late scans in their order all count", async () => {
  const { desk, scan } = await twoOrders();
  await scan(two, "a1", { ages: [60_000] });
  expect((await scan(one, "a1", { mode: "return", ages: [120_000] })).outcome).toBe("duplicate");
  expect((await desk.statuses()).a1).toBe("out");
  await scan(two, "a2", { ages: [60_000] });
  expect((await scan(one, "a2", { mode: "return", ages: [30_000] })).outcome).toBe("returned");
});

test("two stations count different bins of one stock-take", async () => {
  const desk = await smallWarehouse();
  const { id } = await desk.call("openStocktake", { from: "A-2", to: "A-10", station: one });
  await desk.call("countCopies", { id, barcodes: ["A-2"], station: one });
  await desk.call("countCopies", { id, barcodes: ["A-10"], station: two });
  expect(await desk.call("countCopies", { id, barcodes: ["002"], station: one })).toMatchObject({
    inBin: "A-2",
    counted: [{ finding: null }],
  });
});

test("a disc that was packed while its scan waited is not recorded for another customer", async () => {
  const { desk, scan, lines } = await twoOrders();
  const late = { ages: [60_000] };
  await desk.call("cancelShipment", { shipment: lines[0].reference });
  await scan(one, lines[0].reference, late);
  expect((await scan(one, lines[0].barcode, late)).outcome).toBe("wrong-disc");
  await desk.propose();
  await desk.call("approve");
  expect((await scan(two, lines[0].barcode, late)).outcome).toBe("not-listed");
  expect(Object.values(await desk.statuses())).not.toContain("out");
  expect((await scan(two, lines[0].barcode)).outcome).toBe("shipped");
});

test("a return that waited tells of a bench that has tried to pack its disc, and its damage mark counts", async () => {
  const { desk, scan } = await twoOrders();
  await desk.load("rentals", "barcode,customer_id,shipped_on\na3,eve,2026-02-01");
  expect((await scan(two, "a3")).outcome).toBe("still-out");
  const late = { mode: "return", ages: [60_000] };
  expect((await scan(one, "a3", late)).caution).toContain("scanned out later at “Bench 2”");
  await desk.call("markShipped");
  await scan(two, "a1", { mode: "return" });
  await scan(one, "a1", late);
  expect((await scan(one, "CMD-DAMAGED", late)).outcome).toBe("damaged");
});
