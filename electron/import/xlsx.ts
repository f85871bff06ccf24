/** Reads each sheet of a workbook as the text that its cells show. */
import { posix } from "node:path";
import { addDays } from "../../core/dates.ts";
import { LIMITS } from "../../core/limits.ts";
import type { Table, TableRow } from "./table.ts";
import { BadWorkbook, XlsxPackage, type XmlHandler } from "./xlsx-package.ts";

/** Stands for a formula that was saved without its result. Like Excel's own errors, no field takes it. */
export const NO_RESULT = "#FORMULA!";
const MOST_COLUMNS = 16_384;
const LAST_DAY = 2_958_465;
const BUILT_IN_DATES = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58];

type Attributes = Record<string, string>;
/** A date, or the digits that a number is padded to, as ids often are. */
type Format = "date" | number;

interface Workbook {
  strings: string[];
  /** By a cell's style. */
  formats: Format[];
  dayZero: string;
}

const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

function tagsOf(archive: XlsxPackage, part: string): [string, Attributes][] {
  const tags: [string, Attributes][] = [];
  if (archive.has(part))
    archive.parse(part, { onopentag: (name, attributes) => tags.push([name, attributes]) }, 32 * LIMITS.rowBytes);
  return tags;
}

function readFormats(archive: XlsxPackage): Format[] {
  const tags = tagsOf(archive, "xl/styles.xml");
  const codes = new Map(
    tags.filter(([name]) => name === "numFmt").map(([, own]) => [own.numFmtId, own.formatCode ?? ""]),
  );
  const styles = tags.slice(tags.findIndex(([name]) => name === "cellXfs")).filter(([name]) => name === "xf");
  return styles.map(([, { numFmtId }]) => {
    const code = codes.get(numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|\\./g, "");
    if (code === undefined ? BUILT_IN_DATES.includes(Number(numFmtId)) : /[dy]/i.test(code)) return "date";
    return code && /^0{1,30}$/.test(code) ? code.length : 0;
  });
}

/** Gathers the text of `t` and `v` tags, without the reading aids that Japanese cells carry. */
function textGatherer(): Required<XmlHandler> & { take(): string } {
  let [text, isText, isAid] = ["", false, false];
  return {
    onopentag(name) {
      isAid ||= name === "rPh";
      isText = !isAid && (name === "t" || name === "v");
    },
    ontext(more) {
      if (isText && text.length < LIMITS.rowBytes) text += more;
    },
    onclosetag(name) {
      isText = false;
      if (name === "rPh") isAid = false;
    },
    take() {
      const taken = text;
      text = "";
      return taken;
    },
  };
}

function readStrings(archive: XlsxPackage): string[] {
  const [part, strings, text] = ["xl/sharedStrings.xml", [] as string[], textGatherer()];
  function onclosetag(name: string, isImplied: boolean): void {
    text.onclosetag(name, isImplied);
    if (name === "si") strings.push(text.take());
  }
  if (archive.has(part)) archive.parse(part, { ...text, onclosetag }, LIMITS.sharedTextBytes);
  return strings;
}

function shownText(
  raw: string,
  { t: type = "n", s: style }: Attributes,
  { strings, formats, dayZero }: Workbook,
): string {
  if (type === "s") {
    if (strings[Number(raw)] === undefined) throw new BadWorkbook("is damaged: a cell's text is missing.");
    return unescaped(strings[Number(raw)]);
  }
  const [number, format] = [Number(raw), formats[Number(style)]];
  if (type !== "n" || raw === "" || !Number.isFinite(number)) return unescaped(raw);
  if (format === "date" && number >= 0 && number <= LAST_DAY) return addDays(dayZero, Math.floor(number + 1e-9));
  // Excel keeps 15 digits. A longer id has lost some, and is written so that it is seen to have.
  if (Math.abs(number) >= 1e15) return number.toExponential(14).toUpperCase();
  const text = String(Number(number.toPrecision(15)));
  return typeof format === "number" && /^\d+$/.test(text) ? text.padStart(format, "0") : text;
}

function columnOf(reference: string): number {
  let column = 0;
  for (const letter of /^[A-Z]*/.exec(reference)?.[0] ?? "") column = 26 * column + letter.charCodeAt(0) - 64;
  if (column < 1 || column > MOST_COLUMNS)
    throw new BadWorkbook(`is damaged: it has a cell “${reference.slice(0, 20)}”.`);
  return column - 1;
}

function readSheet(archive: XlsxPackage, part: string, workbook: Workbook, visit: (row: TableRow) => boolean): void {
  const text = textGatherer();
  let [line, share, goesOn, hasFormula, hasValue] = [0, 0, true, false, false];
  let cells: string[] = [];
  let cell: Attributes = {};
  const handler: XmlHandler = {
    ontext: text.ontext,
    onopentag(name, attributes, isImplied) {
      text.onopentag(name, attributes, isImplied);
      if (name === "row") [line, cells] = [Number(attributes.r) || line + 1, []];
      else if (name === "c") [cell, hasFormula, hasValue] = [attributes, false, false];
      else if (name === "f") hasFormula = true;
      else if (name === "v") hasValue = true;
    },
    onclosetag(name, isImplied) {
      text.onclosetag(name, isImplied);
      if (name === "c") {
        const raw = text.take();
        const lacksResult = hasFormula && (!hasValue || (raw === "" && cell.t !== "str"));
        const column = cell.r ? columnOf(cell.r) : Math.min(cells.length, MOST_COLUMNS);
        const shown = lacksResult ? NO_RESULT : shownText(raw, cell, workbook).trim();
        if (shown !== "" || !cell.r) cells[column] = shown;
      } else if (name === "row" && goesOn && cells.some(Boolean)) {
        goesOn = visit({ cells: Array.from(cells, (own) => own ?? ""), line, share });
      }
    },
  };
  archive.parse(part, handler, LIMITS.unpackedBytes, (reached) => {
    share = reached;
    return goesOn;
  });
}

/** The sheets that are not hidden. */
export function sheetsOf(bytes: Uint8Array): Table[] {
  const archive = new XlsxPackage(bytes);
  if (!archive.has("xl/workbook.xml"))
    throw new BadWorkbook("is a ZIP file, but not an Excel workbook. Save it as XLSX or CSV.");
  const tags = tagsOf(archive, "xl/workbook.xml");
  const targets = new Map(tagsOf(archive, "xl/_rels/workbook.xml.rels").map(([, { Id, Target }]) => [Id, Target]));
  const is1904 = tags.some(
    ([name, { date1904 }]) => name === "workbookPr" && (date1904 === "1" || date1904 === "true"),
  );
  const workbook = {
    strings: readStrings(archive),
    formats: readFormats(archive),
    dayZero: is1904 ? "1904-01-01" : "1899-12-30",
  };
  return tags
    .filter(([name, { state = "visible" }]) => name === "sheet" && state === "visible")
    .map(([, attributes]) => {
      const id = Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1] ?? "";
      const part = posix.resolve("/xl", targets.get(id) ?? "").slice(1);
      return { sheet: attributes.name, forEachRow: (visit) => readSheet(archive, part, workbook, visit) };
    });
}
