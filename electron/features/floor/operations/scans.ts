import { hash } from "node:crypto";
import { z } from "zod";
import { SCAN_MODES } from "../../../../core/floor/scan.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { requireCopy } from "../../../../db/catalog/copies.ts";
import { cautionFor } from "../../../../db/floor/cautions.ts";
import {
  countScans,
  findScan,
  firstTokenFrom,
  labelInHand,
  pageOfScans,
  scanInForce,
  setLabelInHand,
} from "../../../../db/floor/scans.ts";
import { dateInput, pageInput } from "../../../runtime/inputs.ts";
import { type Context, operation, pagedRead } from "../../../runtime/operation.ts";
import { lineOfLabel, takeScan } from "../scanning.ts";
import { undoScan } from "../undo-scan.ts";

/** Longer than any barcode, so that a stuck key is one unknown scan and not a refused batch. */
const KEPT_CHARACTERS = 200;
const LONGEST_WAIT_MS = 366 * 86_400_000;

const mode = z.enum(SCAN_MODES);
const barcode = z
  .string()
  .trim()
  .transform((text) => text.normalize().slice(0, KEPT_CHARACTERS));

/** The start of each scan's token. One station's key cannot be another's, nor be used for other scans. */
function tokenStart({ db, station }: Context, idempotencyKey: string, request: unknown): string {
  const digest = (value: unknown): string => hash("sha256", JSON.stringify(value), "base64url").slice(0, 22);
  const ofKey = `${digest([station, idempotencyKey])}:`;
  const start = `${ofKey}${digest(request)}:`;
  if (firstTokenFrom(db, ofKey)?.startsWith(start) === false)
    throw new Refusal("That Idempotency-Key has been used for other scans. Give each batch its own.");
  return start;
}

/**
 * Each barcode is one scan, in order. No outcome is a refusal. A batch that is sent again counts once, by `tokens` or
 * by `idempotencyKey`. `ages` say how many milliseconds each scan has waited.
 */
export const scan = operation(
  "write",
  z.object({
    date: dateInput.optional(),
    mode,
    barcodes: z.array(barcode),
    tokens: z.array(z.string().min(8).max(100)).default([]),
    ages: z.array(z.number().transform((age) => Math.min(Math.max(0, age), LONGEST_WAIT_MS))).default([]),
    idempotencyKey: z.string().optional(),
  }),
  (context, { date = context.today, mode, barcodes, tokens, ages, idempotencyKey }) => {
    const start = idempotencyKey && tokenStart(context, idempotencyKey, [mode, barcodes]);
    return barcodes.map((code, i) =>
      takeScan(context, { date, mode, barcode: code, token: start ? start + i : tokens[i], age: ages[i] }),
    );
  },
);

/** A station sees its own scans. With `ofAll`, staff see every station's. */
export const scans = pagedRead(
  z.object({
    date: dateInput,
    mode,
    onlyProblems: z.boolean().default(false),
    ofAll: z.boolean().default(false),
    ...pageInput,
  }),
  ({ db, station, requireRole }, { ofAll, ...list }) => {
    if (ofAll) requireRole("staff");
    return pageOfScans(db, { ...list, station: ofAll ? null : station });
  },
);

export const scanCounts = operation("read", z.object({ date: dateInput, mode }), ({ db, station }, day) => ({
  all: countScans(db, { ...day, station, onlyProblems: false }),
  problems: countScans(db, { ...day, station, onlyProblems: true }),
  everywhere: countScans(db, { ...day, station: null, onlyProblems: false }),
}));

/** Each is a scan's key, or a barcode for the last scan that changed that copy. */
export const undoScans = operation(
  "write",
  z.object({ scans: z.array(z.union([z.int(), barcode])) }),
  (context, input) =>
    input.scans.map((name) => {
      const { db } = context;
      const found = typeof name === "number" ? findScan(db, name) : scanInForce(db, requireCopy(db, name).key);
      if (!found) throw new Refusal(`There is no scan of ${name} to undo.`);
      if (typeof name === "string" && found.date > context.today) {
        throw new Refusal(`The last scan of ${name} is of ${found.date}, after ${context.today}. It stands.`);
      }
      undoScan(context, found);
      return { barcode: found.barcode, undone: found.outcome };
    }),
);

/** The line whose address label is waiting for its disc. */
export const heldLabel = operation("read", z.object({ date: dateInput }), ({ db, station }, { date }) => {
  const line = lineOfLabel(db, labelInHand(db, station));
  return line?.state === "to-pick" ? { line, caution: cautionFor(db, date, line) ?? null } : null;
});

export const releaseLabel = operation("write", z.object({}), ({ db, station }) => {
  const released = labelInHand(db, station) ?? null;
  setLabelInHand(db, station, null);
  return { released };
});
