import { expect, test } from "vitest";
import { seededRandom } from "../../../../core/random.ts";
import { approvedWarehouse, smallWarehouse } from "../../../support/warehouse.ts";

const SEEDS = [1, 2, 3, 4, 5, 6];
const CUSTOMERS = Array.from({ length: 40 }, (_, i) => `c${i}`);
const TITLES = [..."ABCDEFGHIJ"];

/** Positions repeat and have gaps, and some titles have no copies, so lines come from the middle of queues and ties. */
function queuesOf(customers, random) {
  const rows = customers.flatMap((id) =>
    TITLES.filter(() => random() < 0.6).map((title) => `${id},${title},${1 + Math.floor(random() * 7)}`),
  );
  return ["customer_id,title_id,position", ...rows].join("\n");
}

const filesOf = (random) => ({
  titles: ["title_id,title", ...TITLES.map((id) => `${id},Film ${id}`)].join("\n"),
  copies: ["barcode,title_id", ...Array.from({ length: 63 }, (_, i) => `b${i},${TITLES[i % 7]}`)].join("\n"),
  customers: [
    "customer_id,name,plan_id",
    ...CUSTOMERS.map((id, i) => `${id},Test ${id},${i % 2 ? "one" : "two"}`),
  ].join("\n"),
  queues: queuesOf(CUSTOMERS, random),
});

const linesToPick = async (desk) =>
  (await desk.call("shipments", { wave: 1, state: "to-pick", offset: 0, limit: 500 })).rows;

test.each(SEEDS)("cancelling a wave gives back every copy and every queue as it was (seed %i)", async (seed) => {
  const desk = await smallWarehouse(filesOf(seededRandom(seed)));
  const { lines, ...before } = await desk.snapshot();
  await desk.propose();
  const { shipments } = await desk.call("approve");
  expect(shipments).toBeGreaterThan(40);
  expect((await desk.call("cancelWave", { wave: 1 })).cancelled).toBe(shipments);
  expect(await desk.snapshot()).toMatchObject(before);
  expect(await desk.call("check")).toEqual({ ok: true });
});

test.each(SEEDS)("after other work, it does what cancelling each of its lines would (seed %i)", async (seed) => {
  async function busyWarehouse() {
    const random = seededRandom(seed);
    const desk = await approvedWarehouse(filesOf(random));
    await desk.load("queues", queuesOf(CUSTOMERS.slice(0, 20), random));
    for (const { reference, barcode } of await linesToPick(desk)) {
      const luck = random();
      if (luck < 0.1) await desk.call("shortPick", { shipment: reference, cause: "damaged" });
      else if (luck < 0.2) await desk.call("scan", { mode: "ship", barcodes: [barcode] });
    }
    return desk;
  }
  const [atOnce, oneByOne] = [await busyWarehouse(), await busyWarehouse()];
  const lines = oneByOne.sql(
    "SELECT barcode FROM shipments JOIN copies ON key = copy WHERE state = 'to-pick' ORDER BY step DESC",
  );
  for (const { barcode } of lines) await oneByOne.call("cancelShipment", { shipment: barcode });
  expect((await atOnce.call("cancelWave", { wave: 1, onlyRest: true })).cancelled).toBe(lines.length);
  expect(await atOnce.snapshot()).toEqual(await oneByOne.snapshot());
  for (const table of ["copies", "events"])
    expect(atOnce.sql(`SELECT * FROM ${table}`)).toEqual(oneByOne.sql(`SELECT * FROM ${table}`));
});

test("a wave cannot be cancelled on a day before its approval", async () => {
  const desk = await approvedWarehouse();
  const before = await desk.snapshot();
  await expect(desk.call("cancelWave", { wave: 1, date: desk.today, today: "2026-03-01" })).rejects.toThrow(
    /Copy 00\d was only approved for .* on 2026-03-02/,
  );
  expect(await desk.snapshot()).toEqual(before);
});
