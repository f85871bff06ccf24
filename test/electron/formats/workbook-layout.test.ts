import { strFromU8, strToU8, unzipSync, Zip, ZipPassThrough, zipSync } from "fflate";
import { expect, test } from "vitest";
import { connect } from "../../support/warehouse.ts";
import { STYLES, workbookOf } from "../../support/workbooks.ts";

const ROWS = [
  ["customer_id", "name", "postcode"],
  [7, "Ada Test", { s: STYLES.padded, xml: "<v>2134</v>" }],
];
const SHEET = "xl/worksheets/sheet0.xml";
const usual = () =>
  Object.fromEntries(
    Object.entries(unzipSync(workbookOf({ Customers: ROWS }))).map(([name, bytes]) => [name, strFromU8(bytes)]),
  );
const zipped = (parts, options) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(parts).map(([name, xml]) => [name, typeof xml === "string" ? strToU8(xml) : xml]),
      ),
      options,
    ),
  );
const edited = (part, from, to, parts = usual()) => ({ ...parts, [part]: parts[part].replace(from, to) });
const related = (targets) =>
  `<Relationships>${Object.entries(targets)
    .map(
      ([type, target], i) =>
        `<Relationship Id="r${i}" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/${type}" Target="${target}"/>`,
    )
    .join("")}</Relationships>`;

/** Stored parts whose sizes come only after them, with a ZIP inside the first. */
function streamed(parts) {
  const pieces = [];
  const zip = new Zip((_, piece) => pieces.push(piece));
  const inner = zipped(edited(SHEET, "<v>7</v>", "<v>8</v>"), { level: 0 });
  for (const [name, content] of [["xl/embeddings/other.xlsx", inner], ...Object.entries(parts)]) {
    const part = new ZipPassThrough(name);
    zip.add(part);
    part.push(Buffer.from(content), true);
  }
  zip.end();
  return Buffer.concat(pieces);
}

function moved() {
  const parts = usual();
  return zipped({
    "_rels/.rels": related({ officeDocument: "/Book/main.xml" }),
    "book/MAIN.xml": parts["xl/workbook.xml"].replace("</sheets>", '<sheet name="Chart" r:id="r3"/></sheets>'),
    "book/_rels/main.xml.rels": related({
      worksheet: "../my%20sheet.xml",
      sharedStrings: "text.xml",
      styles: "/looks.xml",
      chartsheet: "chart.xml",
    }),
    "My Sheet.xml": parts[SHEET],
    "book\\text.xml": Buffer.from(`\uFEFF${parts["xl/sharedStrings.xml"]}`, "utf16le"),
    "looks.xml": parts["xl/styles.xml"],
  });
}

test.each([
  ["parts that only the relationships name", moved],
  ["sizes that only the central directory has", () => streamed(usual())],
  [
    "a conditional style with the same format id",
    () =>
      zipped(
        edited(
          "xl/styles.xml",
          "</styleSheet>",
          '<dxfs><dxf><numFmt numFmtId="164" formatCode="0.0%"/></dxf></dxfs></styleSheet>',
        ),
      ),
  ],
  [
    "an inline string that also has a value",
    () => zipped(edited(SHEET, "><v>7</v>", ' t="inlineStr"><v>7</v><is><t>7</t></is>')),
  ],
])("a workbook with %s is read", async (_, make) => {
  const { sample } = await connect().load("customers", make());
  expect(sample).toEqual({ customer_id: "7", name: "Ada Test", postcode: "00002134" });
});

test("a changed byte is noticed by its checksum", async () => {
  const bytes = zipped(usual(), { level: 0 });
  bytes.write("3", bytes.indexOf("2134"));
  await expect(connect().load("customers", bytes)).rejects.toThrow("is damaged");
});

test("hidden rows are read, and mentioned", async () => {
  const report = await connect().load("customers", zipped(edited(SHEET, '<row r="2"', '<row r="2" hidden="1"')));
  expect(report.added).toBe(1);
  expect(report.notes).toContainEqual(expect.stringContaining("1 row has been hidden in the sheet, first on line 2"));
});
