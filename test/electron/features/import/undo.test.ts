import { expect, test } from "vitest";
import { TABLE_KINDS } from "../../../../core/catalog/fields.ts";
import { approvedWarehouse, connect, demoWarehouse, FILES, smallWarehouse } from "../../../support/warehouse.ts";

const everything = (desk) => Promise.all(TABLE_KINDS.map(desk.exported));
const RENTALS = "barcode,customer_id,shipped_on,returned_on";

test.each([
  ["plans", "plan_id,max_out\none,9\nnew,3"],
  ["titles", "title_id,title,series\nA,Wrong,S\nN,New,"],
  ["copies", "barcode,title_id,bin,status\n002,G,X-1,damaged\n009,A,,missing"],
  ["customers", "customer_id,name,postcode,plan_id\nada,Wrong Name,,two\nnew,Stray Row,1,"],
  ["queues", "customer_id,title_id\nada,Z\neve,A\nben,A"],
  ["rentals", `${RENTALS}\n001,eve,2026-02-01,2026-02-09\n001,dee,2026-02-10,\n003,dee,2026-01-01,2026-01-05`],
  ["holidays", "date,name\n2026-03-02,Made-up Day"],
])("an import of %s is undone whole, once, and can be made again", async (kind, file) => {
  const desk = await smallWarehouse({ rentals: `${RENTALS}\n001,eve,2026-02-01,` });
  const [before, proposed] = [await everything(desk), await desk.propose()];
  const { id } = await desk.load(kind, file);
  const after = await everything(desk);
  await desk.propose();
  await desk.call("undoImport", { id, dryRun: true });
  expect(await everything(desk)).toEqual(after);
  expect(await desk.call("undoImport", { id })).toMatchObject({ kept: [] });
  expect(await everything(desk)).toEqual(before);
  await desk.call("check");
  expect(await desk.propose()).toEqual(proposed);
  expect((await desk.call("customers", { search: "Wrong", offset: 0, limit: 9 })).total).toBe(0);
  expect((await desk.call("customers", { offset: 0, limit: 9 })).total).toBe(5);
  await expect(desk.call("undoImport", { id })).rejects.toThrow("undone already");
  await desk.load(kind, file);
  expect(await everything(desk)).toEqual(after);
});

test("a whole warehouse is undone, from the last import back", async () => {
  const demo = await demoWarehouse({ customers: 200, titles: 40 });
  const desk = connect();
  const empty = await everything(desk);
  for (const kind of TABLE_KINDS) await desk.load(kind, await demo.exported(kind));
  for (const { id } of await desk.call("imports")) expect((await desk.call("undoImport", { id })).kept).toEqual([]);
  expect(await everything(desk)).toEqual(empty);
  await desk.call("check");
});

test("rows that have been changed or used since stay, and are named", async () => {
  const desk = await smallWarehouse();
  const { id } = await desk.load(
    "customers",
    "customer_id,name\nada,Wrong A\nben,Wrong B\ncy,Wrong C\nn1,New 1\nn2,New 2\nn3,New 3",
  );
  await desk.call("saveRecord", { kind: "customers", id: "ben", cells: { email: "ben@example.com" } });
  await desk.load("customers", "customer_id,name\nn2,Newer");
  await desk.load("queues", "customer_id,title_id\nn1,Z");
  await desk.propose();
  await desk.call("approve");
  const { kept, restored, deleted } = await desk.call("undoImport", { id });
  expect([kept.map((row) => row.id), restored, deleted]).toEqual([["ben", "n1", "n2"], 2, 1]);
  expect(desk.sql("SELECT name FROM customers").map(({ name }) => name)).toEqual([
    "Ada Test",
    "Wrong B",
    "Cy Test",
    "Dée Test",
    "Eve Test",
    "New 1",
    "Newer",
  ]);
  await desk.call("saveRecord", { kind: "customers", id: "n4", isNew: true, cells: { name: "New 4" } });
  expect((await desk.call("why", { customer: "n4" })).headline).toContain("was not a customer yet");
  await desk.call("check");
});

test("two imports of one row are undone from the later to the earlier", async () => {
  const desk = await smallWarehouse();
  const before = await everything(desk);
  const imports = [
    await desk.load("titles", "title_id,title\nA,First"),
    await desk.load("titles", "title_id,title\nA,Second"),
  ];
  expect((await desk.call("undoImport", { id: imports[0].id, dryRun: true })).kept).toMatchObject([{ id: "A" }]);
  for (const { id } of imports.reverse()) await desk.call("undoImport", { id });
  expect(await everything(desk)).toEqual(before);
});

test("a queue that has been sent from stays, and so does a return whose copy has gone out again", async () => {
  const desk = await smallWarehouse({ rentals: `${RENTALS}\n001,eve,2026-02-01,\n002,cy,2026-02-01,` });
  const queues = await desk.load("queues", "customer_id,title_id\ndee,D\ncy,Z");
  const rentals = await desk.load("rentals", `${RENTALS}\n001,eve,2026-02-01,2026-02-09`);
  await desk.propose();
  await desk.call("approve");
  expect(await desk.call("undoImport", { id: queues.id })).toMatchObject({ restored: 1, kept: [{ id: "dee" }] });
  expect(await desk.call("undoImport", { id: rentals.id })).toMatchObject({ restored: 0, kept: [{ id: "001" }] });
  await desk.call("check");
});

test("undoing a file that ended an approved rental puts it back on its pick list", async () => {
  const desk = await approvedWarehouse();
  const before = await desk.snapshot();
  desk.today = "2026-03-09";
  await desk.call("undoImport", { id: (await desk.load("rentals", `${RENTALS}\n001,ben,2026-03-02,2026-03-06`)).id });
  expect(await desk.snapshot()).toEqual(before);
});

test("only imports that changed something are listed, and the last five of a kind can be undone", async () => {
  const desk = await smallWarehouse();
  expect((await desk.load("titles", FILES.titles)).id).toBeNull();
  for (let i = 0; i < 5; i++) await desk.load("titles", `title_id,title\nA,Version ${i}`);
  const titles = (await desk.call("imports")).filter(({ kind }) => kind === "titles");
  expect(titles.map(({ state }) => state)).toEqual([...new Array(5).fill("undoable"), "expired"]);
  await expect(desk.call("undoImport", { id: titles[5].id })).rejects.toThrow("restore a backup");
});

test("the preview shows before and after, groups like errors, and warns of a file that overwrites much", async () => {
  const desk = await smallWarehouse();
  const preview = (file) => desk.load("customers", file, { dryRun: true });
  expect(
    await preview("customer_id,name,plan_id\nada,A,two\nben,B,one\ncy,C,two\nx,X,gold\ny,,one\nz,Z,silver"),
  ).toMatchObject({
    changes: [
      { id: "ada", field: "name", before: "Ada Test", after: "A" },
      { field: "plan_id", before: "one", after: "two" },
      { id: "ben" },
      { id: "cy" },
    ],
    rejectedGroups: [
      { count: 2, lines: [5, 7] },
      { count: 1, reason: "name is empty" },
    ],
    warning: expect.stringContaining("3 of your 5 customers"),
  });
  expect((await preview("customer_id,name,phone\nada,Ada Test,1\nben,Ben Test,2\ncy,Cy Test,3")).warning).toBeNull();
  expect((await desk.load("queues", "customer_id,title_id\nada,Z", { dryRun: true })).changes).toEqual([
    { id: "ada", field: "queue", before: "Alpha, Beta", after: "Zeta" },
  ]);
});

test("an undo that takes nothing back can be tried again", async () => {
  const desk = await smallWarehouse();
  const customers = await desk.load("customers", "customer_id,name\nnew,Stray Row");
  const queues = await desk.load("queues", "customer_id,title_id\nnew,A");
  expect(await desk.call("undoImport", { id: customers.id })).toMatchObject({ deleted: 0, keptCount: 1 });
  await desk.call("undoImport", { id: queues.id });
  expect(await desk.call("undoImport", { id: customers.id })).toMatchObject({ deleted: 1, keptCount: 0 });
});
