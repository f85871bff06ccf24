import { Refusal } from "../../../core/refusal.ts";
import type { Copy } from "../../../db/catalog/copies.ts";
import { barWidths, drawBarcode, widthInModules } from "../../formats/barcode.ts";
import { COPY_LABELS } from "../../formats/label-sheets.ts";
import type { Pieces } from "../../formats/named-file.ts";
import type { Pdf } from "../../formats/pdf/document.ts";
import { drawLabels } from "../../formats/pdf/labels.ts";
import { canPrint, writeFitted } from "../../formats/pdf/text.ts";
import type { PrintJob } from "../../formats/print-job.ts";

type Label = Pick<Copy, "barcode" | "bin" | "titleId" | "titleName">;

const PAD = 5;
/** Two dots of a 300 dpi printer. */
const NARROWEST_MODULE = 0.48;

export function drawCopyLabels(
  copies: Label[],
  { sheet, used }: { sheet: keyof typeof COPY_LABELS; used: number },
  job: PrintJob,
): Pieces {
  const [width, height] = COPY_LABELS[sheet].label;
  for (const { barcode } of copies) {
    const widths = barWidths(barcode);
    if (widths.length === 0)
      throw new Refusal(`“${barcode}” cannot be a barcode: it needs at most 48 plain characters.`);
    if (width / widthInModules(widths) < NARROWEST_MODULE) {
      throw new Refusal(
        `The barcode ${barcode} is too long to scan on these labels.${sheet === "a4" ? " Letter's are wider." : ""}`,
      );
    }
  }
  function draw(pdf: Pdf, { barcode, bin, titleId, titleName }: Label): void {
    const barsX = drawBarcode(pdf, barcode, { x: 0, y: PAD + 10, width, height: height - 2 * PAD - 20 });
    const x = Math.max(PAD, barsX);
    const isReadable = canPrint(titleName);
    if (!isReadable) job.flag(`title ${titleId}`);
    if (!canPrint(bin)) job.flag(`the bin of copy ${barcode}`);
    const title = isReadable ? titleName : `Title ${titleId}: ${titleName}`;
    writeFitted(pdf, title, x, PAD, width - PAD - x, { size: 7, bold: true });
    writeFitted(pdf, [barcode, bin].filter(Boolean).join(" · "), x, height - PAD - 8.5, width - PAD - x, { size: 7 });
  }
  return drawLabels({ title: "Copy labels", sheet: COPY_LABELS[sheet], used }, copies, draw, job);
}
