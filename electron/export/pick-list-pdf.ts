import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import { longDate } from "../../core/dates.ts";
import { countOf } from "../../core/text.ts";
import type { Pick } from "../../db/waves.ts";
import { barWidths, drawBars, moduleCount, QUIET_MODULES } from "./barcode.ts";
import type { PaperSize, PickList } from "./pick-list.ts";

type Pdf = PDFKit.PDFDocument;

// All in points.
const MARGIN = 36;
const TABLE_TOP = 84;
const FOOT = 48;
const ROW = 35;
const BIN_X = MARGIN + 22;
const GAP = 10;
const GREY = "#444";
/** Three dots of a 300 dpi printer at least, which hand scanners still read. */
const [WIDEST_MODULE, NARROWEST_MODULE] = [1.2, 0.72];
const [USUAL_BARCODE_WIDTH, WIDEST_BARCODE] = [136, 320];

/** DejaVu has the Latin, Greek, Cyrillic, Armenian and Georgian alphabets. */
const fontFile = (name: string): string => createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);
const [PLAIN, BOLD] = ["DejaVuSansCondensed", "DejaVuSansCondensed-Bold"].map(fontFile);

interface Layout {
  right: number;
  titleX: number;
  barcodeX: number;
}

export async function drawPickList(
  list: PickList,
  paper: PaperSize,
  report: (share: number) => void,
): Promise<Uint8Array> {
  const { picks } = list;
  const heading = `Pick list · ${longDate(list.date)}${list.wave === undefined ? "" : ` · wave ${list.wave}`}`;
  const pdf = new PDFDocument({
    size: paper.toUpperCase(),
    margin: 0,
    font: PLAIN,
    info: { Title: heading },
  });
  const layout = layOut(pdf, picks);
  const perPage = Math.floor((pdf.page.height - TABLE_TOP - FOOT) / ROW);
  const pages = Math.ceil(picks.length / perPage);
  for (let page = 0; page < pages; page++) {
    report(page / pages);
    if (page > 0) pdf.addPage();
    const own = picks.slice(page * perPage, (page + 1) * perPage);
    drawFrame(pdf, layout, heading, countOf(picks.length, "disc"), `Page ${page + 1} of ${pages}`);
    own.forEach((pick, i) => {
      drawPick(pdf, layout, pick, TABLE_TOP + i * ROW, pick.bin !== own[i + 1]?.bin);
    });
  }
  pdf.end();
  return buffer(pdf);
}

/** Columns widen for the longest bin and barcode. */
function layOut(pdf: Pdf, picks: Pick[]): Layout {
  const longest = (column: "bin" | "barcode"): string =>
    picks.reduce((a, b) => (b[column].length > a.length ? b[column] : a), "");
  const right = pdf.page.width - MARGIN;
  const binWidth = pdf.font(BOLD).fontSize(11).widthOfString(longest("bin")) * 1.15;
  const needed = (moduleCount(barWidths(longest("barcode"))) + 2 * QUIET_MODULES) * NARROWEST_MODULE;
  return {
    right,
    titleX: BIN_X + Math.min(130, Math.max(48, binWidth)) + GAP,
    barcodeX: right - Math.min(WIDEST_BARCODE, Math.max(USUAL_BARCODE_WIDTH, needed)),
  };
}

function drawFrame(pdf: Pdf, { right, titleX, barcodeX }: Layout, heading: string, total: string, page: string): void {
  const footY = pdf.page.height - MARGIN;
  const flushRight = (text: string, y: number): void => write(pdf, text, right - pdf.widthOfString(text), y);
  write(pdf.font(BOLD).fontSize(14).fillColor("black"), heading, MARGIN, MARGIN);
  pdf.font(PLAIN).fontSize(10);
  flushRight(total, MARGIN + 3);
  pdf.fontSize(9);
  flushRight(page, footY);
  write(pdf.fillColor(GREY), "Picked by ______________________", MARGIN, footY);
  write(pdf, "Bin", BIN_X, TABLE_TOP - 14);
  write(pdf, "Title and customer", titleX, TABLE_TOP - 14);
  write(pdf, "Copy", barcodeX + QUIET_MODULES * WIDEST_MODULE, TABLE_TOP - 14);
  pdf.lineWidth(1).moveTo(MARGIN, TABLE_TOP).lineTo(right, TABLE_TOP).stroke("black");
}

function drawPick(pdf: Pdf, { right, titleX, barcodeX }: Layout, pick: Pick, y: number, endsBin: boolean): void {
  pdf
    .lineWidth(0.8)
    .rect(MARGIN, y + 11, 12, 12)
    .stroke("black");
  writeFitted(pdf.font(BOLD).fillColor("black"), pick.bin || "No bin", BIN_X, y + 10.5, titleX - BIN_X - GAP, 11);
  writeFitted(pdf.font(PLAIN), pick.title, titleX, y + 5, barcodeX - titleX, 10.5);
  writeFitted(pdf.fillColor(GREY), `${pick.name} · ${pick.customer_id}`, titleX, y + 19.5, barcodeX - titleX, 8.5);

  const widths = barWidths(pick.barcode);
  const module = Math.min(WIDEST_MODULE, (right - barcodeX) / (moduleCount(widths) + 2 * QUIET_MODULES));
  const barsX = barcodeX + QUIET_MODULES * module;
  drawBars(pdf, widths, barsX, y + 4.5, module, 17);
  writeFitted(pdf.fillColor("black"), pick.barcode, barsX, y + 23, right - barsX, 8);
  pdf
    .lineWidth(0.5)
    .moveTo(MARGIN, y + ROW)
    .lineTo(right, y + ROW)
    .stroke(endsBin ? "#555" : "#ccc");
}

function write(pdf: Pdf, text: string, x: number, y: number): void {
  pdf.text(text, x, y, { lineBreak: false });
}

/** Shrinks a long text a little, and then cuts its middle: the end often tells one disc from the next. */
function writeFitted(pdf: Pdf, text: string, x: number, y: number, width: number, size: number): void {
  const natural = pdf.fontSize(size).widthOfString(text);
  if (natural > width) pdf.fontSize(Math.max(0.75 * size, (0.99 * size * width) / natural));
  const letters = [...text];
  let shown = text;
  for (let kept = Math.min(letters.length, 160); kept > 2 && pdf.widthOfString(shown) > width; kept -= 2) {
    shown = `${letters.slice(0, Math.ceil(0.75 * kept)).join("")}…${letters.slice(letters.length - Math.floor(0.25 * kept)).join("")}`;
  }
  write(pdf, shown, x, y);
}
