import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { connect, smallWarehouse } from "../../../support/warehouse.ts";

/** The filled cells of each row, with bars between them. */
const stored = async (desk, kind) =>
  parse(await desk.exported(kind), { from: 2 }).map((row) => row.filter(Boolean).join("|"));

async function imported(kind, content, options) {
  const desk = connect();
  const report = await desk.load(kind, content, options);
  return { ...report, reasons: report.rejected.map(({ reason }) => reason), stored: await stored(desk, kind) };
}

const SHOPIFY =
  "Customer ID,First Name,Last Name,Email,Accepts Email Marketing,Default Address Company,Default Address Address1," +
  "Default Address Address2,Default Address City,Default Address Province Code,Default Address Country Code," +
  "Default Address Zip,Default Address Phone,Phone,Accepts SMS Marketing,Total Spent,Total Orders,Note,Tax Exempt,Tags\n" +
  "'7001,Ada,Test,ada@example.com,yes,,1 Way,Flat 2,Sampleton,MA,US,'02134,'5550100,,no,0.00,0,Ring twice,no,\n" +
  "'7002,Ben,,,no,,,,,,,,'5550100,'+15550101,no,0.00,0,,no,\n";
const STRIPE =
  "id,Description,Email,Name,Created (UTC),Plan,Address Line1,Address Line2,Address City,Address Postal Code," +
  "Shipping Name,Shipping Address Line1,Shipping Address City,Shipping Address State,Shipping Address Postal Code\n" +
  "cus_1,,,Ada Test,2026-01-01 10:00,price_1,9 Bill Road,Floor 3,Billton,B1,,1 Way,Sampleton,MA,S1\n" +
  "cus_2,,,,2026-01-01 10:00,,9 Bill Road,Floor 3,Billton,B1,Ben Test,,,MA,\n";

test.each([
  [
    "Shopify",
    SHOPIFY,
    ["7001|Ada Test|ada@example.com|1 Way|Flat 2|Sampleton|MA|02134|US|1|5550100|Ring twice", "7002|Ben|1|'+15550101"],
  ],
  ["Stripe", STRIPE, ["cus_1|Ada Test|1 Way|Sampleton|MA|S1|1", "cus_2|Ben Test|9 Bill Road|Floor 3|Billton|B1|1"]],
  [
    "WooCommerce's report",
    'Name,Username,"Last Active","Sign Up",Email,Orders,"Total Spend",AOV,"Country / Region",City,Region,"Postal Code"\n' +
      "Ada Test,ada,2026-01-01,2026-01-01,ada@example.com,1,9.00,9.00,US,Sampleton,MA,02134",
    ["ada|Ada Test|ada@example.com|Sampleton|MA|02134|US|1"],
  ],
  [
    "WooCommerce's customer fields",
    "ID,user_login,user_email,first_name,last_name,billing_first_name,billing_last_name,billing_phone,billing_address_1," +
      "billing_city,billing_postcode,shipping_address_1,shipping_city,shipping_postcode\n" +
      "4,ada,ada@example.com,,,Ada,Test,555,9 Bill Road,Billton,B1,,,\n5,ben,,Ben,Test,,,,9 Bill Road,Billton,B1,1 Way,,S1",
    ["4|Ada Test|ada@example.com|9 Bill Road|Billton|B1|1|555", "5|Ben Test|1 Way|S1|1"],
  ],
])("the customers of %s are read, each with one whole address", async (_, content, rows) => {
  expect(await imported("customers", content)).toMatchObject({ reasons: [], stored: rows });
});

test("a street that is chosen brings the rest of its own address", async () => {
  const { stored: rows } = await imported("customers", STRIPE, { map: { address1: "Address Line1" } });
  expect(rows[0]).toBe("cus_1|Ada Test|9 Bill Road|Floor 3|Billton|B1|1");
});

test("Stripe's plans count where the warehouse's have their ids", async () => {
  const desk = connect();
  await desk.load("plans", "plan_id,max_out\nprice_1,2");
  await desk.load("customers", STRIPE);
  expect((await stored(desk, "customers"))[0]).toContain("|price_1|");
});

test("an id loses its apostrophe in every table, unless it was stored with one, and a title keeps its own", async () => {
  const desk = await smallWarehouse();
  await desk.call("saveRecord", { kind: "customers", id: "'7002", isNew: true, cells: { name: "Old" } });
  expect(await desk.load("customers", SHOPIFY)).toMatchObject({ added: 1, updated: 1 });
  await desk.load("titles", "title_id,title\n'5,'71");
  await desk.load("queues", "customer_id,title_id\n'7001,'5\n'7002,5");
  expect(await stored(desk, "queues")).toEqual(expect.arrayContaining(["7001|5|1", "'7002|5|1"]));
  expect(await stored(desk, "titles")).toContain("5|'71");
});

test("a release date may be partial, and a day of a rental may not", async () => {
  const dates = ["1971", "1971-05", "5/1971", "May 1971", "1971-05-00", "1971-00-00"];
  const report = await imported(
    "titles",
    `title_id,title,release_date\n${dates.map((date, i) => `${i},T,${date}`).join("\n")}`,
  );
  expect(report.stored.map((row) => row.slice(4))).toEqual(
    ["01", "05", "05", "05", "05", "01"].map((month) => `1971-${month}-01`),
  );
  expect(report.notes).toEqual([expect.stringContaining("6 rows have only a year or a month")]);
  expect((await imported("titles", "title_id,title,release_date\n1,T,1971-13")).reasons[0]).toContain("is not a date");
  expect((await imported("holidays", "date\n2026-05")).reasons[0]).toContain("has no day");
});

test.each([
  ["held_back", ";", ["1,200", "1.200", "1 200", "1'200", "1\u202f200"], [1200, 1200, 1200, 1200, 1200]],
  ["held_back", ";", ["1.000", "999"], [1000, 999]],
  ["held_back", ",", ['"1,000"'], [1000]],
  ["copy_price", ";", ["1.299,50 €", "$1,299.50", "1 299,5", "1 299"], [1299.5, 1299.5, 1299.5, 1299]],
  ["copy_price", ";", ["1.299", "4,99"], [1299, 4.99]],
])("%s with %s between cells: %j", async (field, mark, cells, values) => {
  const rows = [["title_id", "title", field], ...cells.map((cell, i) => [i, "T", cell])];
  const report = await imported("titles", rows.map((row) => row.join(mark)).join("\n"));
  expect(report.stored.map((row) => Number(row.split("|")[2]))).toEqual(values);
});

test.each([
  ["held_back\n1;T;1.000\n2;T;2.000", "“1.000” could be 1000 or 1;"],
  ["copy_price\n1;T;4.990\n2;T;4.99", "“4.990” could be 4990 or 4.99;"],
  ["held_back\n1;T;12,00,0", "is not a whole number"],
])("%j is not guessed at", async (content, reason) => {
  expect((await imported("titles", `title_id;title;${content}`)).reasons[0]).toContain(reason);
});

test("a last column keeps its unquoted commas, with or without a header", async () => {
  const rows = '1,2003,Good, Bad, and Ugly\n2,NULL,20,000 Quinces\n3,1999,Pear,Plum\n4,2001,Plain "Fruit", Too\n';
  const titles = ["1|Good, Bad, and Ugly|2003", "2|20,000 Quinces", "3|Pear,Plum|1999", '4|Plain "Fruit", Too|2001'];
  const report = await imported("titles", `id,year,title\n${rows}`);
  expect(report).toMatchObject({
    stored: titles,
    notes: [expect.stringContaining("4 rows have commas without quotes")],
  });
  const headless = await imported("titles", rows.replace("Pear,Plum", "Pear"), { hasHeader: false });
  expect(headless.stored).toEqual(titles.with(2, "3|Pear|1999"));
});

test.each([
  ["titles", "id,title\n1,Quince,1995", "if title has a comma"],
  ["titles", "id, title\n1, Quince, 1995", "if title has a comma"],
  ["titles", "id,genre,title\n1,Drama, Crime,Quince", "if genre or title has a comma"],
  ["customers", "id,name,address1\n1,Test, Ada,1 Way", "if name or address1 has a comma"],
])("in %s, %j is ambiguous, and the cause is named", async (kind, content, reason) => {
  expect((await imported(kind, content)).reasons).toEqual([expect.stringContaining(reason)]);
});

test("a last column keeps its commas in a file that a spreadsheet has padded", async () => {
  const rows = "1,1916,20,000 Quinces,,\n2,1999,Plain,,,\n";
  const titles = ["1|20,000 Quinces|1916", "2|Plain|1999"];
  expect((await imported("titles", `title_id,year,title,,,\n${rows}`)).stored).toEqual(titles);
  expect((await imported("titles", rows, { hasHeader: false })).stored).toEqual(titles);
});

test("a name comes from the first column that has one", async () => {
  const content = "id,Name,Shipping Name,Card Name,Zip\n1,,,Ada Test,'K1A 0B1";
  expect((await imported("customers", content)).stored).toEqual(["1|Ada Test|K1A 0B1|1"]);
});

test("a new postcode with no street is queried", async () => {
  const { notes } = await (await smallWarehouse()).load("customers", "Name,Username,Postal Code\nAda Test,ada,99999");
  expect(notes).toEqual([expect.stringContaining("Their old street stays, so check it: Ada Test (ada)")]);
});
