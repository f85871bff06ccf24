import bwip from "bwip-js/node";

/** The blank modules that a scanner needs on each side. */
export const QUIET_MODULES = 10;

/** Code 128, as the widths in modules of a bar, a space, a bar, and so on. Empty if it is not plain ASCII. */
export function barWidths(text: string): number[] {
  if (!/^[ -~]{1,48}$/.test(text)) return [];
  const [symbol] = bwip.raw("code128", text, {});
  return "sbs" in symbol ? symbol.sbs : [];
}

export function moduleCount(widths: number[]): number {
  return widths.reduce((sum, width) => sum + width, 0);
}

/** Sizes are in points. */
export function drawBars(
  pdf: PDFKit.PDFDocument,
  widths: number[],
  x: number,
  y: number,
  module: number,
  height: number,
): void {
  let at = 0;
  let path = "";
  widths.forEach((width, i) => {
    if (i % 2 === 0) path += `${at} 0 ${width} 1 re `;
    at += width;
  });
  pdf.save().transform(module, 0, 0, height, x, y).addContent(path).fill("black").restore();
}
