import { expect, test } from "vitest";
import { TABLE_KINDS } from "../../../../core/catalog/fields.ts";
import { approvedWarehouse, FILES, smallWarehouse } from "../../../support/warehouse.ts";

const everything = (desk) => Promise.all(TABLE_KINDS.map(desk.exported));
const merge = (desk, kind, from, into, more) => desk.call("mergeRecords", { kind, from, into, ...more });
const queueOf = async (desk, customer) =>
  (await desk.call("customer", { customer })).queue.map(({ id }) => id).join("");

test("merged titles share their copies, queues and history, and old files still load", async () => {
  const desk = await smallWarehouse({
    rentals: "barcode,customer_id,shipped_on,returned_on\n001,eve,2026-01-05,2026-01-12",
  });
  const before = await everything(desk);
  await merge(desk, "titles", "A", "D", { dryRun: true });
  expect(await everything(desk)).toEqual(before);
  expect(await merge(desk, "titles", "A", "D")).toMatchObject({ copies: 1, queueEntries: 3, rentals: 1 });
  expect([await queueOf(desk, "cy"), await queueOf(desk, "ada")]).toEqual(["DG", "DB"]);
  const after = await everything(desk);
  for (const [kind, file] of Object.entries(FILES))
    expect(await desk.load(kind, file), kind).toMatchObject({ imported: true, added: 0, updated: 0 });
  await desk.load("titles", "title_id,title\nA,Alpha");
  expect(await everything(desk)).toEqual(after);
  await desk.load("queues", "customer_id,title_id\neve,A");
  expect((await desk.call("customer", { customer: "eve" })).queue).toMatchObject([{ id: "D", rank: "already-sent" }]);
  await expect(merge(desk, "titles", "A", "D")).rejects.toThrow("the same title already");
  await merge(desk, "titles", "D", "G");
  expect((await desk.call("title", { title: "A" })).id).toBe("G");
  await desk.call("check");
});

test("past days are still explained after a merge, which waits while one customer has both titles", async () => {
  const desk = await approvedWarehouse();
  await expect(merge(desk, "titles", "G", "D")).rejects.toThrow("one title out twice");
  await desk.call("markShipped");
  await desk.call("scan", { date: "2026-03-05", mode: "return", barcodes: ["003"] });
  await merge(desk, "titles", "G", "D");
  expect((await desk.call("why", { customer: "cy" })).titles.map(({ id, isGiven }) => [id, isGiven])).toEqual([
    ["A", false],
    ["D", true],
    ["D", true],
  ]);
  await desk.call("check");
});

test("merged customers share their discs, queues, skips and contact details", async () => {
  const desk = await approvedWarehouse();
  await expect(merge(desk, "customers", "ada", "dee")).rejects.toThrow("waiting to leave");
  await desk.call("markShipped");
  await desk.propose({ date: "2026-03-03" });
  await merge(desk, "customers", "ada", "dee");
  expect(await desk.call("customer", { customer: "ada" })).toMatchObject({
    id: "dee",
    recentSkips: 2,
    account: { discsOut: 1 },
    fields: { name: "Dée Test", address1: "1 Sample Street" },
    queue: [{ id: "Z" }, { id: "A" }],
  });
  await desk.load("customers", "customer_id,name,active,phone\nada,Ada Test,no,555 0100");
  expect((await desk.call("customer", { customer: "dee" })).fields).toMatchObject({
    name: "Dée Test",
    active: 1,
    phone: "555 0100",
  });
  expect(await desk.load("rentals", "barcode,customer_id,shipped_on\n002,ada,2026-03-02")).toMatchObject({
    unchanged: 1,
  });
  await expect(
    desk.call("saveRecord", { kind: "customers", id: "ada", isNew: true, cells: { name: "New" } }),
  ).rejects.toThrow("that had the id");
  await desk.call("check");
});

test("a replaced barcode still finds its copy, in a scan and in a file", async () => {
  const desk = await approvedWarehouse();
  await expect(desk.call("relabel", { old: "001", barcode: "002" })).rejects.toThrow("is on another copy");
  await desk.call("relabel", { old: "004", barcode: "000" });
  await expect(desk.call("relabel", { old: "001", barcode: "004" })).rejects.toThrow("was on another copy");
  expect(await desk.call("scan", { mode: "ship", barcodes: ["004", "000"] })).toMatchObject([
    { outcome: "shipped" },
    { outcome: "duplicate" },
  ]);
  expect(await desk.load("copies", "barcode,title_id,bin\n004,D,Z-1")).toMatchObject({ added: 0, updated: 1 });
  expect(await desk.exported("copies")).toContain("000,D,Z-1,out");
  expect((await desk.call("addCopies", { title: "A", bin: "", copies: 1 })).barcodes).toEqual(["005"]);
  await desk.call("relabel", { old: "000", barcode: "004" });
  await desk.call("check");
});

test.each([
  ["plans", "one", "a customer is on it"],
  ["titles", "Z", "it is on a queue"],
  ["copies", "001", "it has been rented"],
  ["customers", "dee", "they have waited"],
  ["customers", "nobody", "No customer has the id"],
])("of %s, %s cannot be deleted", async (kind, id, cause) => {
  const desk = await approvedWarehouse();
  const before = await everything(desk);
  await expect(desk.call("deleteRecord", { kind, id })).rejects.toThrow(cause);
  expect(await everything(desk)).toEqual(before);
});

test("deleting an unused record discards the proposal that has it", async () => {
  const desk = await smallWarehouse();
  await desk.propose();
  expect((await desk.call("deleteRecord", { kind: "copies", id: "001" })).effects.join()).toContain(
    "proposal is discarded",
  );
  await desk.call("deleteRecord", { kind: "customers", id: "dee" });
  await desk.call("deleteRecord", { kind: "titles", id: "Z" });
  await expect(desk.call("approve")).rejects.toThrow("no open proposal");
  expect(await desk.call("titles", { offset: 0, limit: 9 })).toMatchObject({ total: 4, rows: { length: 4 } });
  expect(await desk.propose()).toEqual(["ada B", "cy G", "cy D"]);
  await desk.call("check");
});

test("a new record is offered an id like the last, which nobody has or had", async () => {
  const desk = await smallWarehouse({ titles: `${FILES.titles}T-010,Ten\nT-011,Eleven\nT-009,Nine` });
  await merge(desk, "titles", "T-011", "A");
  expect([await desk.call("nextId", { kind: "titles" }), await desk.call("nextId", { kind: "customers" })]).toEqual([
    { id: "T-012" },
    { id: "C1" },
  ]);
});

test("a merge keeps the copies that are held back, a pause, and what a customer will take", async () => {
  const desk = await smallWarehouse();
  await desk.load("titles", "title_id,title,held_back\nA,Alpha,1\nB,Beta,2");
  await desk.load("customers", "customer_id,name,paused_until,formats,max_rank\neve,Eve Test,2026-04-01,DVD,3");
  await merge(desk, "titles", "A", "B");
  await merge(desk, "customers", "eve", "ben");
  expect((await desk.call("title", { title: "B" })).heldBack).toBe(3);
  expect((await desk.call("customer", { customer: "ben" })).account).toMatchObject({
    pausedUntil: "2026-04-01",
    formats: "DVD",
    maxRank: 3,
  });
});
