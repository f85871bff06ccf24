import { strToU8, zipSync } from "fflate";

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** The styles that a cell can name with `s`. */
export const STYLES = { date: 1, padded: 2, ownDate: 3 };

/**
 * A workbook written by hand, as Excel lays one out. Each sheet is a list of rows, and a cell is a text, a number,
 * null, or `{xml, ...attributes}`. `parts` adds or replaces parts.
 */
export function workbookOf(sheets, { is1904 = false, hidden = [], parts = {} } = {}) {
  const strings = [];
  function cellXml(cell, reference) {
    if (cell === null) return "";
    if (typeof cell === "number") return `<c r="${reference}"><v>${cell}</v></c>`;
    if (typeof cell === "string")
      return `<c r="${reference}" t="s"><v>${strings.push(`<si><t>${escaped(cell)}</t></si>`) - 1}</v></c>`;
    const { xml, ...attributes } = cell;
    return `<c r="${reference}"${Object.entries(attributes)
      .map(([name, value]) => ` ${name}="${value}"`)
      .join("")}>${xml}</c>`;
  }
  const rowXml = (row, r) =>
    `<row r="${r + 1}">${row.map((cell, c) => cellXml(cell, `${String.fromCharCode(65 + c)}${r + 1}`)).join("")}</row>`;
  const names = Object.keys(sheets);
  const files = {
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowXml).join("")}</sheetData></worksheet>`,
      ]),
    ),
    "xl/workbook.xml": `<workbook><workbookPr date1904="${Number(is1904)}"/><sheets>${names.map((name, i) => `<sheet name="${name}" ${hidden.includes(name) ? 'state="hidden"' : ""} r:id="r${i}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/sheet${i}.xml"/>`).join("")}</Relationships>`,
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000000"/><numFmt numFmtId="165" formatCode="dd\\.mm\\.yyyy"/></numFmts>' +
      '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>',
    "xl/sharedStrings.xml": `<sst>${strings.join("")}</sst>`,
    ...parts,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]))));
}
