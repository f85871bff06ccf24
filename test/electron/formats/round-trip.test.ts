import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { readSheet } from "read-excel-file/node";
import { expect, test } from "vitest";
import { TABLE_KINDS } from "../../../core/catalog/fields.ts";
import { readingsOf } from "../../../electron/formats/csv/read.ts";
import { writeCsv } from "../../../electron/formats/csv/write.ts";
import { sheetsOf } from "../../../electron/formats/xlsx/read.ts";
import { writeXlsx } from "../../../electron/formats/xlsx/write.ts";
import { bytesOf } from "../../support/paper.ts";
import { connect, smallWarehouse } from "../../support/warehouse.ts";

const PIECES = [
  ...`,;|"'=+-@\\<&#a0 \t\n\r\u0001\u200Bé😀`,
  "\r\n",
  "NULL",
  "\\N",
  "#N/A",
  "_x0041_",
  '="',
  "1.000",
  "e\u0301",
];
const awkward = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join(""));
const cell = awkward.map((text) => text.trim()).filter(Boolean);

/** As an import reads a file. */
function rowsOf(file) {
  const bytes = Buffer.from(file);
  const [table] =
    bytes[0] === 0x50 ? sheetsOf(bytes) : readingsOf(Buffer.from(bytes.toString().replace(/^\uFEFF/, "")));
  const rows = [];
  table.forEachRow(({ cells }) => rows.push(cells) > 0);
  return rows;
}

function recordsOf(file) {
  const [header, ...rows] = rowsOf(file);
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i] ?? ""])));
}

test("any table reads back the same from each writer, and has its shape for another reader", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 4 }), async (body) => {
      const rows = [["a", "b", "c"], ...body];
      const workbook = bytesOf(writeXlsx("Sheet", rows));
      for (const file of [writeCsv(rows, true), writeCsv(rows, false), workbook]) expect(rowsOf(file)).toEqual(rows);
      for (const forExcel of [true, false])
        expect(parse(writeCsv(rows, forExcel), { bom: true, record_delimiter: ["\r\n", "\n", "\r"] })).toHaveLength(
          rows.length,
        );
      expect(await readSheet(workbook)).toHaveLength(rows.length);
    }),
  );
});

/** Types the texts into forms, which may refuse some, and works a day. */
async function warehouseOf(texts) {
  const desk = await smallWarehouse({ holidays: "date\n2026-12-25" });
  const places = [
    ...["name", "email", "address1", "address2", "city", "postcode", "phone", "notes"].map((field) => [
      "customers",
      "ada",
      field,
    ]),
    ...["title", "series"].map((field) => ["titles", "B", field]),
    ["copies", "002", "bin"],
    ["plans", "one", "name"],
    ["holidays", "2026-12-25", "name"],
  ];
  for (const [i, [kind, id, field]] of places.entries())
    await desk.attempt("saveRecord", { kind, id, cells: { [field]: texts[i] } });
  await desk.attempt("saveRecord", { kind: "titles", id: `T${texts[13]}`, isNew: true, cells: { title: "New" } });
  await desk.propose();
  await desk.call("approve");
  await desk.call("markShipped");
  return desk;
}

test("whatever a form stores reads back the same from every export", { timeout: 120_000 }, async () => {
  const property = fc.asyncProperty(fc.array(awkward, { minLength: 14, maxLength: 14 }), async (texts) => {
    const desk = await warehouseOf(texts);
    const made = async (operation, input) => recordsOf((await desk.call(operation, input)).bytes);
    for (const how of [{ format: "csv" }, { format: "csv", forExcel: true }, { format: "xlsx" }]) {
      const copy = connect();
      for (const kind of TABLE_KINDS) {
        const { bytes } = await desk.call("exportTable", { kind, ...how });
        expect(await copy.load(kind, bytes)).toMatchObject({ imported: true });
        expect(await copy.exported(kind)).toBe(await desk.exported(kind));
        expect(await desk.load(kind, bytes)).toMatchObject({ imported: true, added: 0, updated: 0 });
      }
    }
    const [row] = desk.sql("SELECT name, address1, address2, city, postcode FROM customers WHERE customer_id = 'ada'");
    const ada = expect.objectContaining(
      Object.fromEntries(Object.entries(row).map(([field, value]) => [field, value ?? ""])),
    );
    for (const format of ["csv", "xlsx"]) expect(await made("pickList", { format })).toContainEqual(ada);
    expect(await made("orders")).toContainEqual(ada);
    expect(await made("exportOverdue", { date: "2026-04-01", days: 1, forExcel: true })).toContainEqual(ada);
    const logged = desk.sql("SELECT what FROM audit_log").map(({ what }) => what.trim());
    expect((await made("exportAuditLog", { forExcel: true })).map(({ what }) => what).sort()).toEqual(logged.sort());

    await desk.load("queues", writeCsv([["title"], [`Wanted ${texts[0].replace(/\s/g, "")}.`]], false), {
      customer: "eve",
      skipBadRows: true,
    });
    const [{ name }] = (await desk.call("buyersList")).rows;
    expect(await made("exportBuyersList")).toMatchObject([{ title: name }]);
  });
  await fc.assert(property, { numRuns: 12 });
});

test("the bad rows, once mended, import as the good file would have", async () => {
  const property = fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 3 }), async (people) => {
    const fileWith = (plan) =>
      writeCsv(
        [["customer_id", "name", "address1", "plan_id"], ...people.map((own, i) => [`c${i}`, ...own, plan])],
        false,
      );
    const [direct, mended] = [connect(), connect()];
    let file = fileWith("typo");
    // The second round is a file that was mended wrongly.
    for (let round = 0; round < 2; round++)
      file = (await mended.load("customers", file, { withRejectedFile: true })).rejectedFile.bytes;
    expect(rowsOf(file)[0]).toEqual(["line", "problem", "customer_id", "name", "address1", "plan_id"]);
    for (const desk of [direct, mended]) await desk.load("plans", "plan_id,max_out\ngood,1");
    await direct.load("customers", fileWith("good"), { skipBadRows: true });
    await mended.load("customers", Buffer.from(file).toString().replaceAll("typo", "good"), { skipBadRows: true });
    expect(await mended.exported("customers")).toBe(await direct.exported("customers"));
  });
  await fc.assert(property, { numRuns: 30 });
});
