import { expect, test } from "vitest";
import { CUSTOMER_SEARCHES } from "../../../db/catalog/lists/customers.ts";
import { keysByNameQuery } from "../../../db/catalog/lists/listing.ts";
import { TITLE_SEARCHES } from "../../../db/catalog/lists/titles.ts";
import { INDEXED_LINE_SORTS, LINE_SEARCHES, lineKeysQuery } from "../../../db/day/proposal-pages.ts";
import { SHIPMENT_SEARCHES } from "../../../db/floor/shipment-pages.ts";
import { openDatabase } from "../../../db/storage/connection.ts";
import { demoWarehouse, smallWarehouse } from "../../support/warehouse.ts";

function planOf(query) {
  const db = openDatabase(":memory:");
  const values = Object.fromEntries([...query.matchAll(/:(\w+)/g)].map(([, name]) => [name, 1]));
  const steps = db.prepare(`EXPLAIN QUERY PLAN ${query}`).all(values);
  db.close();
  return steps.map((step) => step.detail);
}

test.each(INDEXED_LINE_SORTS.flatMap((sort) => [false, true].map((descending) => ({ sort, descending }))))(
  "a page of lines in the order %j is read from an index, with no sort",
  (order) => {
    expect(planOf(lineKeysQuery({ ...order, search: "" }))).toEqual([
      expect.stringContaining("USING COVERING INDEX lines_by_"),
    ]);
  },
);

test.each(["customers", "titles"])("a page of %s by name is read from an index, with no sort", (table) => {
  expect(planOf(keysByNameQuery(table, false))).toEqual([expect.stringContaining("USING COVERING INDEX")]);
});

const SEARCHES = [CUSTOMER_SEARCHES, TITLE_SEARCHES, LINE_SEARCHES, SHIPMENT_SEARCHES];

test.each(SEARCHES.flatMap(({ exact, partial }) => [...exact, ...partial]))(
  "a search reads no whole table, proposal or wave: %#",
  (query) => {
    const broad = /^SCAN (?!found VIRTUAL)|\((wave=\?( AND state=\?)?|proposal=\?|proposal=\? AND outcome=\?)\)/;
    const broadSteps = (sql) => planOf(sql).filter((step) => broad.test(step));
    // The pattern depends on SQLite's wording, so it is first shown to catch a query that reads a whole wave.
    expect(broadSteps("SELECT * FROM shipments WHERE wave = :wave")).toHaveLength(1);
    expect(broadSteps(query)).toEqual([]);
  },
);

test.each([
  ["cy", ["004", "003"]],
  ["alpha", ["001"]],
  ["a-10", ["001"]],
  ["002", ["002"]],
  ["R20260302-1-2", ["004"]],
  ["zeta", []],
])("a pick list is searched for %s", async (search, barcodes) => {
  const desk = await smallWarehouse();
  await desk.propose();
  await desk.call("approve");
  const { rows, total } = await desk.call("shipments", { wave: 1, state: "to-pick", search, offset: 0, limit: 10 });
  expect([rows.map((row) => row.barcode), total]).toEqual([barcodes, barcodes.length]);
});

test("a search that finds too much says that it stopped", async () => {
  const desk = await demoWarehouse({ customers: 35_000, titles: 40 });
  await desk.propose();
  const find = (search) => desk.call("proposalLines", { outcome: "ships", search, offset: 0, limit: 1 });
  expect(await find("T10")).toMatchObject({ total: 5000, isCut: true });
  expect((await find("T1001")).isCut).toBe(false);
});

test("a large proposal gives the same pages before and after its lines are indexed", async () => {
  const desk = await demoWarehouse({ customers: 15_000, titles: 300 });
  await desk.propose();
  const pages = () =>
    Promise.all([
      ...INDEXED_LINE_SORTS.map((sort) =>
        desk.lines({ sort, descending: sort !== "customer", offset: 3000, limit: 50 }),
      ),
      desk.lines({ search: "A-1" }),
    ]);
  const indexes = () => desk.sql("SELECT name FROM sqlite_schema WHERE name LIKE 'lines_by_%'");
  expect([(await desk.call("day")).needsIndexing, indexes().length]).toEqual([true, 0]);
  const before = await pages();
  expect(before.every((rows) => rows.length > 0)).toBe(true);
  await desk.call("indexProposalLines");
  expect([(await desk.call("day")).needsIndexing, indexes().length]).toEqual([false, INDEXED_LINE_SORTS.length]);
  expect(await pages()).toEqual(before);
});
