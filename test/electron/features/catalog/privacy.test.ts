import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { smallWarehouse } from "../../../support/warehouse.ts";

const HEADER = "customer_id,name,email,phone,address1,city,postcode,notes";
const XYLO = "x,Quill Xylo,xylo@example.com,2025550147,4 Quince Lane,Zedwick,QX1 9ZZ,Keeps a quokka";
// The phone number is one long run of digits, since a short one turns up by chance in a stored time.
const SECRETS = /xylo|quince|quokka|2025550147|zedwick|qx1|quill|vortex|jonquil/i;
const foundIn = ({ database }) =>
  [database, `${database}-wal`].filter(existsSync).flatMap((path) => readFileSync(path, "latin1").match(SECRETS) ?? []);

/** A customer who has left a trace wherever one can be left. */
async function longStory() {
  const desk = await smallWarehouse({
    customers: `${HEADER}\nx,Jonquil,,,9 Vortex Road,,,\nx2,Q. Xylo-Dup,,,,,,\ny,Yarrow Test,,,1 Mill Row,Norwick,,`,
    queues: "customer_id,title_id\nx,Z\nx,A\nx,B\nx,G\ny,D",
  });
  await desk.override("x", "forbid", "G", { reason: "Jonquil phoned" });
  await desk.load("customers", `${HEADER}\n${XYLO.replace("Quill", "Quil")}`);
  await desk.call("saveRecord", {
    kind: "customers",
    id: "x",
    cells: { name: "Quill Xylo", address2: "Quince Annex" },
    reason: "Mrs Xylo asked",
  });
  await desk.call("mergeRecords", { kind: "customers", from: "x2", into: "x" });
  await desk.override("x", "pin", "A", { reason: "For the quokka" });
  await desk.override("y", "skip", undefined, { reason: "So that Quill Xylo is first" });
  await desk.call("approve");
  await desk.call("cancelShipment", { shipment: "001", reason: "Quince Lane is closed" });
  await desk.propose();
  await desk.call("approve");
  const [barcode] = (await desk.picks())[0].split(" ");
  await desk.call("scan", { mode: "ship", barcodes: ["R20260302-2-1", "004", barcode, barcode] });
  await desk.call("editQueue", { customer: "x", edit: { kind: "add", title: "D", to: 0 } });
  await desk.call("backUp");
  await expect(desk.call("eraseCustomer", { customer: "x" })).rejects.toThrow("still has 1 disc");
  desk.today = "2026-03-09";
  await desk.call("reportProblem", { barcode, kind: "damaged", replace: true, reason: "The quokka chewed it" });
  await desk.call("scan", { mode: "return", barcodes: [barcode] });
  await desk.propose();
  return desk;
}

test("an erased customer is nowhere in the files, and the counts stay true", async () => {
  const desk = await longStory();
  const exported = JSON.parse(Buffer.from((await desk.call("exportCustomer", { customer: "x2" })).bytes));
  expect(exported).toMatchObject({
    customer: { name: "Quill Xylo" },
    formerIds: ["x2"],
    rentals: [{ problem: "damaged" }],
  });
  const counts = async () => [await desk.exported("rentals"), (await desk.call("service", { days: 30 })).days];
  const before = await counts();
  expect(foundIn(desk)).not.toEqual([]);
  const { backups, isPurged } = await desk.call("eraseCustomer", { customer: "x" });
  expect(foundIn(desk)).toEqual([]);
  expect([isPurged, await counts()]).toEqual([true, before]);
  expect(backups).toContainEqual(expect.stringContaining("manual"));
  expect(await desk.audit()).toContain("Yarrow Test");
  expect((await desk.call("customers", { search: "Yarrow", offset: 0, limit: 9 })).total).toBe(1);
  await desk.call("check");

  await desk.call("backUp");
  expect((await desk.call("eraseCustomer", { customer: "x" })).backups).toEqual(backups);
});

test("no old file, undo or edit brings them back", async () => {
  const desk = await longStory();
  await desk.call("eraseCustomer", { customer: "x" });
  for (const id of ["x", "x2"])
    expect((await desk.load("customers", `${HEADER}\n${id}${XYLO.slice(1)}`)).notes.join()).toContain("stay erased");
  expect(await desk.load("queues", "customer_id,title_id\nx,D")).toMatchObject({ imported: true, added: 0 });
  for (const { id } of await desk.call("imports")) await desk.call("undoImport", { id });
  await expect(desk.call("saveRecord", { kind: "customers", id: "x", cells: { name: "Quill" } })).rejects.toThrow(
    "erased",
  );
  await expect(desk.call("deleteRecord", { kind: "customers", id: "x" })).rejects.toThrow("cannot be deleted");
  expect(foundIn(desk)).toEqual([]);
});

test("a namesake, and a title with the same id or name, keep their entries in the log", async () => {
  const desk = await smallWarehouse({
    customers: "customer_id,name\nA,Alpha\nB,Alpha",
    queues: "customer_id,title_id\nB,Z",
  });
  for (const customer of ["A", "B"])
    await desk.call("editQueue", { customer, edit: { kind: "add", title: "A", to: 0 } });
  await desk.call("saveRecord", { kind: "titles", id: "A", cells: { year: "1999" } });
  await desk.call("eraseCustomer", { customer: "A" });
  const log = await desk.audit();
  for (const entry of [
    "Queue of Erased customer (A): added “Alpha”",
    "Queue of Alpha (B): added “Alpha”",
    "Changed title Alpha (A)",
  ])
    expect(log).toContain(entry);
});

test("a namesake keeps the entries of their overrides", async () => {
  const desk = await smallWarehouse({
    customers: "customer_id,name\nx,Sam Test\ny,Sam Test",
    queues: "customer_id,title_id\nx,A\ny,B",
  });
  for (const customer of ["x", "y"])
    await desk.override(customer, "skip", undefined, { reason: `Asked by ${customer}` });
  await desk.call("eraseCustomer", { customer: "x" });
  expect(await desk.audit()).toMatch(/Leave out Sam Test \(y\).*Asked by y/);
  expect(await desk.audit()).toContain("Leave out Erased customer (x)");
  expect(await desk.audit()).not.toContain("Asked by x");
});

test("a customer who was deleted can still be erased from the logs", async () => {
  const desk = await smallWarehouse();
  await desk.load("customers", `${HEADER}\n${XYLO}`);
  await desk.load("customers", `${HEADER}\nx,Quill Xylo,,,9 Vortex Road,,,`);
  await desk.call("deleteRecord", { kind: "customers", id: "x", reason: "Jonquil's twin" });
  await desk.call("previewErasure", { customer: "x" });
  await desk.call("eraseCustomer", { customer: "x" });
  await desk.load("customers", `${HEADER}\n${XYLO}`);
  expect(foundIn(desk)).toEqual([]);
  await expect(desk.call("eraseCustomer", { customer: "nobody" })).rejects.toThrow("No customer has the id");
  await desk.call("check");
});

test("their details leave the undo data of a customer whom a wrong file gave them to", async () => {
  const desk = await smallWarehouse();
  await desk.load("customers", `${HEADER}\n${XYLO}\nben${XYLO.slice(1)}`);
  const { id } = await desk.load("customers", `${HEADER}\nben,Ben Test,,,,,,`);
  await desk.call("eraseCustomer", { customer: "x" });
  expect((await desk.call("undoImport", { id })).kept).toMatchObject([{ id: "ben" }]);
  expect(foundIn(desk)).toEqual([]);
});

test("no undo gives an erased customer a disc again", async () => {
  const rentals = "barcode,customer_id,shipped_on,returned_on\n001,eve,2026-02-01,";
  const desk = await smallWarehouse({ rentals });
  const { id } = await desk.load("rentals", `${rentals}2026-02-09`);
  await desk.call("eraseCustomer", { customer: "eve" });
  expect((await desk.call("undoImport", { id })).kept).toMatchObject([{ reason: "its customer has been erased" }]);
  expect((await desk.statuses())["001"]).toBe("shelf");
});
