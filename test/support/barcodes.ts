import { createCanvas, loadImage } from "@napi-rs/canvas";
import { scanImageData } from "@undecaf/zbar-wasm";
import { renderPageAsImage } from "unpdf";

const DPI = 300;

/** Renders a page as a printer would, and reads it with zbar. Places are in millimetres, sorted down and then across. */
export async function barcodesOn(pdf, page = 1) {
  const png = await renderPageAsImage(new Uint8Array(pdf), page, {
    scale: DPI / 72,
    canvasImport: () => import("@napi-rs/canvas"),
  });
  const image = await loadImage(Buffer.from(png));
  const context = createCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  const symbols = await scanImageData(context.getImageData(0, 0, image.width, image.height));
  const least = (symbol, axis) => (Math.min(...symbol.points.map((point) => point[axis])) * 25.4) / DPI;
  return symbols
    .map((symbol) => ({ text: symbol.decode(), x: least(symbol, "x"), y: least(symbol, "y") }))
    .sort((a, b) => (Math.abs(a.y - b.y) > 5 ? a.y - b.y : a.x - b.x));
}
