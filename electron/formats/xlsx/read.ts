/** Reads each sheet of a workbook as rows of text. */
import { NO_RESULT } from "../../../core/catalog/read-cell.ts";
import { LIMITS } from "../../../core/limits.ts";
import type { MergedCells, Table, TableRow } from "../table.ts";
import { readCell, type Style, styleOf, type Workbook } from "./cells.ts";
import { type Attributes, BadWorkbook, XlsxPackage, type XmlHandler } from "./package.ts";

const MOST_COLUMNS = 16_384;
const MOST_MERGED = 100_000;

const isTrue = (attribute: string | undefined): boolean => attribute === "1" || attribute === "true";

/** A conditional style has number formats too, under ids that may be the same. Those are not a cell's own. */
function readStyles(archive: XlsxPackage, part: string): Style[] {
  const tags = archive.tagsOf(part);
  const within = (list: string): Attributes[] =>
    tags.filter(({ parent }) => parent === list).map((tag) => tag.attributes);
  const codes = new Map(within("numFmts").map(({ numFmtId, formatCode = "" }) => [numFmtId, formatCode]));
  return within("cellXfs").map(({ numFmtId = "0" }) => styleOf(Number(numFmtId), codes.get(numFmtId)));
}

/** Gathers the text of `t` or `v` tags, without the phonetic guides that Japanese cells carry. */
function textGatherer(): Required<XmlHandler> & { take(preferred: "t" | "v"): string } {
  let gathered = { t: "", v: "" };
  let inside: "t" | "v" | undefined;
  let isAid = false;
  return {
    onopentag(name) {
      isAid ||= name === "rPh";
      inside = !isAid && (name === "t" || name === "v") ? name : undefined;
    },
    ontext(more) {
      if (inside && gathered[inside].length < LIMITS.rowBytes) gathered[inside] += more;
    },
    onclosetag(name) {
      inside = undefined;
      if (name === "rPh") isAid = false;
    },
    take(preferred) {
      const taken = gathered[preferred] || gathered.t || gathered.v;
      gathered = { t: "", v: "" };
      return taken;
    },
  };
}

function readStrings(archive: XlsxPackage, part: string): string[] {
  const [strings, text] = [[] as string[], textGatherer()];
  function onclosetag(name: string, isImplied: boolean): void {
    text.onclosetag(name, isImplied);
    if (name === "si") strings.push(text.take("t"));
  }
  if (archive.has(part)) archive.parse(part, { ...text, onclosetag }, LIMITS.sharedTextBytes);
  return strings;
}

function columnOf(reference: string): number {
  let column = 0;
  for (const letter of /^[A-Z]*/.exec(reference)?.[0] ?? "") column = 26 * column + letter.charCodeAt(0) - 64;
  if (column < 1 || column > MOST_COLUMNS)
    throw new BadWorkbook(`is damaged: it has a cell “${reference.slice(0, 20)}”.`);
  return column - 1;
}

/** Only a block of several rows matters. */
function blockOf(name: string): MergedCells[] {
  const [first, last] = (name.match(/\d+/g) ?? []).map(Number);
  return last > first ? [{ name, column: columnOf(name), lines: [first, last] }] : [];
}

function readSheet(
  archive: XlsxPackage,
  part: string,
  workbook: Workbook,
  visit: (row: TableRow) => boolean,
): MergedCells[] {
  const merged: MergedCells[] = [];
  const text = textGatherer();
  let [line, share, goesOn, isHidden, hasFormula, hasValue] = [0, 0, true, false, false, false];
  let cells: string[] = [];
  let shown: NonNullable<TableRow["shown"]> = [];
  let cell: Attributes = {};
  const handler: XmlHandler = {
    ontext: text.ontext,
    onopentag(name, attributes, isImplied) {
      text.onopentag(name, attributes, isImplied);
      if (name === "row")
        [line, isHidden, cells, shown] = [Number(attributes.r) || line + 1, isTrue(attributes.hidden), [], []];
      else if (name === "c") [cell, hasFormula, hasValue] = [attributes, false, false];
      else if (name === "f") hasFormula = true;
      else if (name === "v" || name === "is") hasValue = true;
      else if (name === "mergeCell" && merged.length < MOST_MERGED) merged.push(...blockOf(attributes.ref ?? ""));
    },
    onclosetag(name, isImplied) {
      text.onclosetag(name, isImplied);
      if (name === "c") {
        const raw = text.take(cell.t === "inlineStr" ? "t" : "v");
        const lacksResult = hasFormula && (!hasValue || (raw === "" && cell.t !== "str"));
        const column = cell.r ? columnOf(cell.r) : Math.min(cells.length, MOST_COLUMNS);
        const content = lacksResult ? { text: NO_RESULT } : readCell(raw, cell, workbook);
        if (content.text.trim() !== "" || !cell.r) cells[column] = content.text.trim();
        if (content.shown) shown[column] = content.shown;
      } else if (name === "row" && goesOn && cells.some(Boolean)) {
        goesOn = visit({ cells: Array.from(cells, (own) => own ?? ""), shown, isHidden, line, share });
      }
    },
  };
  archive.parse(part, handler, LIMITS.unpackedBytes, (reached) => {
    share = reached;
    return goesOn;
  });
  return merged;
}

/** The worksheets that are not hidden. A part that no relationship names is looked for where Excel puts it. */
export function sheetsOf(bytes: Uint8Array): Table[] {
  const archive = new XlsxPackage(bytes);
  const main = archive.relationshipsOf("/").find(({ type }) => type === "officeDocument")?.part ?? "/xl/workbook.xml";
  const tags = archive.tagsOf(main);
  if (tags[0]?.name !== "workbook")
    throw new BadWorkbook("is a ZIP file, but not an Excel workbook. Save it as XLSX or CSV.");
  const related = archive.relationshipsOf(main);
  const partFor = (kind: string): string => related.find(({ type }) => type === kind)?.part ?? `/xl/${kind}.xml`;
  const workbook = {
    strings: readStrings(archive, partFor("sharedStrings")),
    styles: readStyles(archive, partFor("styles")),
    is1904: tags.some(({ name, attributes }) => name === "workbookPr" && isTrue(attributes.date1904)),
  };
  return tags.flatMap(({ name, attributes }) => {
    if (name !== "sheet" || (attributes.state ?? "visible") !== "visible") return [];
    const id = Object.entries(attributes).find(([own]) => own.endsWith(":id"))?.[1];
    const { type = "", part = "" } = related.find((own) => own.id === id) ?? {};
    if (type === "chartsheet" || type === "dialogsheet") return [];
    const table: Table = {
      sheet: attributes.name,
      forEachRow(visit) {
        table.merged = readSheet(archive, part, workbook, visit);
      },
    };
    return table;
  });
}
