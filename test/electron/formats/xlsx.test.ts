import { hash } from "node:crypto";
import { readSheet } from "read-excel-file/node";
import { expect, test } from "vitest";
import { TABLE_KINDS } from "../../../core/catalog/fields.ts";
import { connect, demoWarehouse } from "../../support/warehouse.ts";
import { STYLES, workbookOf } from "../../support/workbooks.ts";

const HEADER = ["title_id", "title", "release_date"];
const number = (value, s) => ({ s, xml: `<v>${value}</v>` });
const titlesIn = async (desk) => (await desk.exported("titles")).trim().split("\n").slice(1);

test("cells are read as the sheet shows them", async () => {
  const desk = connect();
  const rows = [
    ["Our films"],
    [],
    HEADER,
    [number(3001, STYLES.padded), 1917, number(46083.99, STYLES.date)],
    [
      number("9.780000000002E+12"),
      { t: "inlineStr", xml: "<is><r><t>Tom &amp; </t></r><r><t>Zoë</t></r><rPh><t>aid</t></rPh></is>" },
      number(46083, STYLES.ownDate),
      "a note",
    ],
    ["007", { t: "str", xml: "<f>A1</f><v>'=1+1</v>" }, null],
  ];
  expect(await desk.load("titles", workbookOf({ Films: rows }))).toMatchObject({ rows: 3, added: 3 });
  expect(await titlesIn(desk)).toEqual([
    "00003001,1917,,2026-03-02,,,,,",
    "9780000000002,Tom & Zoë,,2026-03-02,,,,,",
    "007,''=1+1,,,,,,,",
  ]);

  await desk.load(
    "titles",
    workbookOf({ Films: [HEADER, ["007", "Old Mac", number(44621, STYLES.date)]] }, { is1904: true }),
  );
  expect((await titlesIn(desk))[2]).toBe("007,Old Mac,,2026-03-02,,,,,");
});

test.each([
  [["1", { t: "e", xml: "<v>#N/A</v>" }], "formula that has no result"],
  [["1", "One", { xml: "<f>TODAY()</f>" }], "formula that has no result"],
  [[number("1.2345678901234568E+17"), "One"], "a spreadsheet has rounded"],
])("the row %j is rejected, by its number in the sheet", async (row, reason) => {
  const { rejected } = await connect().load("titles", workbookOf({ Films: [HEADER, [], row] }));
  expect(rejected).toEqual([{ line: 3, reason: expect.stringContaining(reason) }]);
});

test("the sheet that fits is found, and between two that fit it asks", async () => {
  const desk = connect();
  const sheets = { Notes: [["hello"]], Old: [HEADER, ["1", "Old"]], New: [HEADER, ["2", "New"]] };
  expect((await desk.load("titles", workbookOf(sheets))).question.message).toContain("any of the sheets Old, New");
  expect(await desk.load("titles", workbookOf(sheets, { hidden: ["Old"] }))).toMatchObject({ sheet: "New", added: 1 });
  expect(await desk.load("titles", workbookOf(sheets), { sheet: "Old" })).toMatchObject({ sheet: "Old", added: 1 });
});

test("a workbook that unpacks to too much, or to more than it says, is refused", async () => {
  const desk = connect();
  const part = "xl/worksheets/sheet0.xml";
  // Digests do not pack, which leaves enough bytes to hold what is claimed.
  const rows = Array.from({ length: 100_000 }, (_, i) => `<row id="${hash("sha256", String(i))}"/>`);
  const honest = workbookOf({ Films: [] }, { parts: { [part]: rows.join("") } });
  const claiming = (size) => {
    const bytes = Buffer.from(honest);
    bytes.writeUInt32LE(size, bytes.lastIndexOf(part) - 22);
    return bytes;
  };
  await expect(desk.load("titles", claiming(3e9))).rejects.toThrow("unpacks to more than 2,048 MiB");
  await expect(desk.load("titles", claiming(1000))).rejects.toThrow("is damaged");
  const withTitleOf = (length) => desk.load("titles", workbookOf({ Films: [HEADER, ["1", "x".repeat(length)]] }));
  expect((await withTitleOf(5000)).rejected).toEqual([
    { line: 2, reason: expect.stringContaining("1,000 characters") },
  ]);
  await expect(withTitleOf(3e7)).rejects.toThrow("a cell of more than 1 MiB");
  await expect(desk.load("titles", honest.subarray(0, -30))).rejects.toThrow("is damaged");
});

test("every table goes out as a workbook and comes back unchanged, with its text inert", async () => {
  const [desk, copy] = [await demoWarehouse({ customers: 200, titles: 40 }), connect()];
  await desk.load("holidays", "date,name\n2026-12-25,Made-up Day");
  await desk.load("titles", "title_id,title\nf1,=1+1\nf2,''@quoted\nf3,_x0041_ <b>&amp;\nf4,NULL\n");
  for (const kind of TABLE_KINDS) {
    const { bytes } = await desk.call("exportTable", { kind, format: "xlsx" });
    if (kind === "titles") expect((await readSheet(bytes)).at(-4).slice(0, 2)).toEqual(["f1", "=1+1"]);
    expect((await copy.load(kind, bytes)).added, kind).toBeGreaterThan(0);
  }
  for (const kind of TABLE_KINDS) expect(await copy.exported(kind)).toBe(await desk.exported(kind));
});

test.each([
  ["00000\\-0000", 21341234, "02134-1234"],
  ["[&lt;=99999]00000;00000\\-0000", 2134, "02134"],
  ["&quot;C&quot;0000", 1, "C0001"],
  ["0.00", 1.1, "1.10"],
  ["m/d", 46276, "9/11"],
  ["h:mm", 0.13194444444, "3:10"],
  ["0%", 0.5, "50%"],
  ["#,##0", 2134, "2134"],
  ["&quot;broken", 3, "3"],
])("in the format %s, the number %d is the text %s", async (code, value, title) => {
  const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs></styleSheet>`;
  const sheets = { Films: [HEADER, ["1", number(value, 0), number(46083, 0)]] };
  const { sample } = await connect().load("titles", workbookOf(sheets, { parts: { "xl/styles.xml": styles } }));
  expect(sample).toEqual({ title_id: "1", title, release_date: "2026-03-02" });
});

test("a sheet with more columns is not preferred to one that is named for the kind, nor taken unasked", async () => {
  const [narrow, wide] = [
    [HEADER.slice(0, 2), ["1", "New"]],
    [HEADER, ["2", "Old"]],
  ];
  expect((await connect().load("titles", workbookOf({ Old: wide, Titles: narrow }))).sheet).toBe("Titles");
  expect((await connect().load("titles", workbookOf({ Old: wide, New: narrow }))).question.about).toBe("sheet");
});

test("cells that are merged over several rows are refused, unless they are not read", async () => {
  const row = (...cells) => `<row>${cells.map((cell) => `<c t="str"><v>${cell}</v></c>`).join("")}</row>`;
  const rows = row("title_id", "title", "series", "note") + row(1, "One", "Saga", "x") + row(2, "Two");
  const merging = (ref) =>
    workbookOf({ Films: [] }, { parts: { "xl/worksheets/sheet0.xml": `${rows}<mergeCell ref="${ref}"/>` } });
  await expect(connect().load("titles", merging("C2:C3"))).rejects.toThrow("line 2: the cells C2:C3 are merged");
  expect((await connect().load("titles", merging("D2:D3"))).added).toBe(2);
});
