import { expect, test } from "vitest";
import { smallWarehouse } from "../../../support/warehouse.ts";

const shelves = () =>
  smallWarehouse({
    copies:
      "barcode,title_id,bin,status\na1,A,A-2,\na2,A,A-2,\nb1,B,A-10,\ng1,G,B-1,\nd1,D,A-2,missing\nz1,Z,A-2,damaged\nz2,Z,A-2,",
    queues: "customer_id,title_id\nben,A",
    rentals: "barcode,customer_id,shipped_on\nz2,eve,2026-02-20",
  });
async function sit(desk, barcodes, more = {}) {
  const { findings } = await desk.call("takeStock", { from: "A-2", barcodes, ...more });
  const lists = Object.entries(findings).filter(([, copies]) => copies.length > 0);
  return Object.fromEntries(lists.map(([finding, copies]) => [finding, copies.map(({ barcode }) => barcode).join()]));
}

test("sittings add up and change no copy, until the stock-take is applied", async () => {
  const desk = await shelves();
  const before = await desk.snapshot();
  expect(await sit(desk, ["a1", "b1"])).toEqual({ unseen: "a2", misplaced: "b1" });
  const all = { unseen: "a2", misplaced: "b1", recordedOut: "z2", found: "d1", unfit: "z1", unknown: "999" };
  expect(await sit(desk, ["a1", "z2", "d1", "z1", "999"], { from: "a-02", today: "2026-03-03" })).toEqual(all);
  expect(await desk.snapshot()).toEqual(before);
  expect(await sit(desk, [], { apply: true, today: "2026-03-04" })).toEqual(all);
  expect(await desk.exported("copies")).toContain(
    "a1,A,A-2,shelf\na2,A,A-2,missing\nb1,B,A-2,shelf\ng1,G,B-1,shelf\nd1,D,A-2,shelf\nz1,Z,A-2,damaged\nz2,Z,A-2,shelf",
  );
  expect(await desk.exported("rentals")).toContain("z2,eve,2026-02-20,2026-03-03");
  expect(await desk.call("stocktakes")).toEqual([]);
  await desk.call("check");
});

test("work goes on: what leaves, comes back or is added meanwhile is no finding", async () => {
  const desk = await shelves();
  await sit(desk, ["a1", "a2"]);
  await desk.propose();
  await desk.call("approve");
  await desk.call("markShipped");
  await desk.call("scan", { mode: "return", barcodes: ["z2", "d1"] });
  await desk.call("addCopies", { title: "A", bin: "A-2", copies: ["a3"] });
  const before = await desk.snapshot();
  expect(await sit(desk, [], { apply: true })).toEqual({});
  expect(await desk.snapshot()).toEqual(before);
});

test("a disc that went out and came back before its bin was counted is not missed", async () => {
  const desk = await shelves();
  await sit(desk, []);
  await desk.propose();
  await desk.call("approve");
  await desk.call("markShipped");
  await desk.load("rentals", "barcode,customer_id,shipped_on,returned_on\na1,ben,2026-03-02,2026-03-04", {
    today: "2026-03-04",
  });
  expect(await sit(desk, [], { today: "2026-03-04" })).toEqual({ unseen: "a2" });
});

test("a range is in walking order, and a bin's name says where the next discs are", async () => {
  const desk = await shelves();
  expect(await sit(desk, ["a2", "g1", "A-10", "b1", "a1"], { to: "A-10", apply: true })).toEqual({
    misplaced: "g1,a1",
  });
  expect(await desk.exported("copies")).toContain("a1,A,A-10,shelf\na2,A,A-2,shelf\nb1,B,A-10,shelf\ng1,G,B-1,shelf");
});

test("a disc that another stock-take has seen is not unseen, in either order of applying", async () => {
  const desk = await shelves();
  await sit(desk, ["a1"]);
  await sit(desk, ["g1", "a2"], { from: "B-1" });
  expect(await sit(desk, [], { apply: true })).toEqual({});
  expect(await sit(desk, [], { from: "B-1", apply: true })).toEqual({ misplaced: "a2" });
});

test.each([
  [{ from: "A-3" }, "No copy is recorded in bin A-3"],
  [{ from: "B-1", to: "A-2" }, "comes after"],
])("%j is refused", async (range, cause) => {
  await expect(sit(await shelves(), ["a1"], range)).rejects.toThrow(cause);
});

test("the last bin of a range can be an aisle", async () => {
  expect(await sit(await shelves(), [], { from: "A-10", to: "B" })).toEqual({ unseen: "b1,g1" });
});

test("repeating the command that applied a count marks nothing missing", async () => {
  const desk = await shelves();
  await sit(desk, ["a1", "a2"]);
  await sit(desk, [], { apply: true });
  await expect(sit(desk, [], { apply: true })).rejects.toThrow("No stock-take of bin A-2 is under way");
  expect(await desk.call("stocktakes")).toEqual([]);
});

test("a reported disc that is on the shelf is to be taken off it", async () => {
  const desk = await shelves();
  await desk.call("reportProblem", { barcode: "z2", kind: "never-arrived" });
  const { effects } = await desk.call("takeStock", { from: "A-2", barcodes: ["a1", "a2", "z2"], apply: true });
  expect(effects).toContain("1 copy is damaged or retired. Take it off the shelf: z2.");
});

test.each([
  ["before", { unseen: "a1,a2" }],
  ["during", { unseen: "a2" }],
])(
  "a shipment cancelled %s a count, on its day, excuses its copy only if it was off the shelf",
  async (when, found) => {
    const desk = await shelves();
    if (when === "during") await sit(desk, []);
    await desk.propose();
    await desk.call("approve");
    await desk.call("cancelShipment", { shipment: "a1" });
    expect(await sit(desk, [])).toEqual(found);
  },
);

test("a new bin stands, and does not hide that a disc is recorded as out", async () => {
  const desk = await shelves();
  await sit(desk, ["a1", "a2", "z2"]);
  await desk.load("copies", "barcode,title_id,bin\na1,A,C-1\nz2,Z,C-1");
  expect(await sit(desk, [], { apply: true })).toEqual({ recordedOut: "z2" });
  expect(await desk.exported("copies")).toMatch(/a1,A,C-1,shelf.*z2,Z,C-1,shelf/s);
});
