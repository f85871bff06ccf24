import { expect, test } from "vitest";
import { connect, smallWarehouse } from "../../../support/warehouse.ts";

const rowsOf = async (desk, kind) => (await desk.exported(kind)).trim().split("\n").slice(1);

test.each([",", "\t"])("a stray quote that would swallow rows is refused, with %j between cells", async (delimiter) => {
  const content = 'title_id,title\n1,One\n2,"Two\n3,Three\n4,The 12" Single\n'.replaceAll(",", delimiter);
  await expect(connect().load("titles", content)).rejects.toThrow("line 3: a quote is opened and not closed");
});

test.each([
  ['1,"Good, Bad" ,1966', "Good, Bad"],
  ['1,"The \\"Best\\", Film",1966', 'The "Best", Film'],
  ['1,"Odd Al" Live,1966', '"Odd Al" Live'],
  ['1,"""Odd Al""\nLive",1966', '"Odd Al" Live'],
  ['1,12" Single,1966', '12" Single'],
  ['="1",="007",1966', "007"],
  ["1\u200B,One,1966,", "One"],
])("the row %j has the title %s", async (row, title) => {
  const { sample } = await connect().load("titles", `title_id,title,year\n${row}\n`);
  expect(sample).toEqual({ title_id: "1", title, year: 1966 });
});

test("a comma that shifts a row into an empty last cell makes it a bad row", async () => {
  const { rejected } = await connect().load("titles", "title_id,title,series\n1,One,\n2,Crouching, Hidden,\n");
  expect(rejected).toEqual([{ line: 3, reason: expect.stringContaining("has 4 cells, but the header has 3") }]);
});

test("a row that stops short clears nothing, and is pointed out", async () => {
  const header = "customer_id,name,address1,plan_id,active\n";
  const desk = await smallWarehouse({
    rentals: "barcode,customer_id,shipped_on,returned_on\n001,ada,2026-01-01,2026-01-05",
  });
  await desk.load("customers", `${header}ada,Ada,1 Way,two,no`);
  const { notes } = await desk.load("customers", `${header}ben,Ben,2 Way,one,yes\nada,Ada Other\nnew,New,3 Way`);
  expect(notes).toContainEqual(expect.stringContaining("2 rows have fewer cells than the header, first on line 3"));
  expect(await rowsOf(desk, "customers")).toEqual(
    expect.arrayContaining(["ada,Ada Other,,1 Way,,,,01234,,two,0,,,,,", "new,New,,3 Way,,,,,,,1,,,,,"]),
  );
  expect(await desk.load("rentals", "barcode,customer_id,shipped_on,returned_on\n001,ada,2026-01-01")).toMatchObject({
    unchanged: 1,
  });
});

test("columns that are not read are named", async () => {
  const { notes } = await connect().load("titles", "title_id,title,Came Out,,Genre\n1,One,1999,,x\n");
  expect(notes).toEqual(["Columns that are not read: Came Out, Genre."]);
});

test("each part of a name may be nothing, or a spreadsheet's error", async () => {
  const desk = connect();
  const content = "customer_id,first_name,last_name\n1,Solo,NULL\n2,\\N,Null\n3,#N/A,Test\n";
  expect((await desk.load("customers", content, { skipBadRows: true })).rejected).toMatchObject([
    { line: 4, reason: expect.stringContaining("formula that has no result") },
  ]);
  expect((await rowsOf(desk, "customers")).map((row) => row.split(",")[1])).toEqual(["Solo", "Null"]);
});

test("with no header, a comma in every title is not taken for the delimiter", async () => {
  const { sample } = await connect().load("titles", "1;Good, Bad, Ugly\n2;I, Made, Up\n", { hasHeader: false });
  expect(sample).toEqual({ title_id: "1", title: "Good, Bad, Ugly" });
});

test.each([
  ["release_date", "2-Mar-26", "2026-03-02"],
  ["release_date", "Monday, March 2, 2026", "2026-03-02"],
  ["release_date", "Mon 2 March 2026", "2026-03-02"],
  ["release_date", "3/24/26", "2026-03-24"],
  ["release_date", "0000-00-00 00:00:00", null],
  ["copy_price", "$10", 10],
  ["copy_price", "9,99 €", 9.99],
  ["copy_price", "1,250.50", 1250.5],
])("%s %j is %j", async (field, cell, value) => {
  expect((await connect().load("titles", `title_id;title;${field}\n1;One;${cell}\n`)).sample[field]).toBe(value);
});

test("a number with other zeros makes no second record, and shortens no postcode", async () => {
  const rentals = (id) => `rental_id,barcode,customer_id,shipped_on,returned_on\n${id},001,ada,2026-01-01,2026-01-05`;
  const desk = await smallWarehouse({ rentals: rentals("0007") });
  await desk.load("titles", "title_id,title\n1,One\n");
  expect((await desk.load("titles", "title_id,title\n1.0,One\n01,One\n10,Ten\n")).rejected).toMatchObject([
    { line: 2, reason: expect.stringContaining("“1”") },
    { line: 3, reason: expect.stringContaining("“1”") },
  ]);
  expect((await desk.load("rentals", rentals("7"))).rejected[0].reason).toContain("“0007”");
  expect(await desk.load("customers", "customer_id,name,postcode\nada,Ada Test,1234\n")).toMatchObject({
    unchanged: 1,
    notes: [expect.stringContaining("lost leading zeros")],
  });
});

test("an older stock file does not undo a loss, unless it is trusted, and then it says so", async () => {
  const desk = await smallWarehouse({ rentals: "barcode,customer_id,shipped_on\n001,ada,2026-01-01\n" });
  const older = await desk.exported("copies");
  await desk.call("markLost", { barcode: "001" });
  expect(await desk.load("copies", older)).toMatchObject({ imported: true, rejected: [] });
  expect((await desk.statuses())["001"]).toBe("missing");
  expect((await desk.load("copies", "barcode,title_id,status\n001,A,shelf\n", { trustFile: true })).notes[0]).toContain(
    "back on the shelf",
  );
});

test("mending a customer's id keeps the rest of their queue, and the columns that were chosen", async () => {
  const desk = await smallWarehouse();
  const options = { map: { customer_id: "Who" }, skipBadRows: true, withRejectedFile: true };
  const { rejectedFile } = await desk.load("queues", "Who,title_id\nada,G\neve,A\nevx,B\neve,D\nben,G\n", options);
  expect(await desk.load("queues", Buffer.from(rejectedFile.bytes).toString().replace(",evx,", ",eve,"))).toMatchObject(
    { rows: 3, removed: 0 },
  );
  expect((await rowsOf(desk, "queues")).filter((row) => row.startsWith("eve"))).toEqual([
    "eve,A,1",
    "eve,B,2",
    "eve,D,3",
  ]);
});

test("one customer's list with no rows empties their queue, and one with only bad rows does not", async () => {
  const desk = await smallWarehouse();
  expect(await desk.load("queues", "Name,Year\nUnheard Of,\n", { customer: "cy", skipBadRows: true })).toMatchObject({
    removed: 0,
    rejected: [{ reason: expect.stringContaining("is not among the titles") }],
  });
  expect(await desk.load("queues", "Name,Year\n", { customer: "cy" })).toMatchObject({ removed: 3, imported: true });
  expect(await rowsOf(desk, "queues")).toEqual(["ada,A,1", "ada,B,2", "ben,A,1", "dee,Z,1"]);
});
