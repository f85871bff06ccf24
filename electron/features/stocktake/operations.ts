import { z } from "zod";
import { longDate } from "../../../core/dates.ts";
import { Refusal } from "../../../core/refusal.ts";
import { describeRange, type Finding, findingOf, isWithin } from "../../../core/stocktake/findings.ts";
import { countOf, sortKey } from "../../../core/text.ts";
import { findCopy } from "../../../db/catalog/copies.ts";
import {
  beginStocktake,
  binsWithin,
  type CountedCopy,
  endStocktake,
  listStocktakes,
  recordSighting,
  type Stocktake,
  setCountedBin,
} from "../../../db/stocktake/stocktakes.ts";
import { type Db, reading } from "../../../db/storage/connection.ts";
import { reasonInput } from "../../runtime/inputs.ts";
import { type Context, operation } from "../../runtime/operation.ts";
import { dryRunInput, unlessDryRun } from "../../runtime/rehearsal.ts";
import { applyFindings, findingsOf } from "./review.ts";

const bin = z.string().trim().min(1, "must not be empty").max(200);
const range = { from: bin, to: bin.optional() };
const barcodes = z.array(
  z
    .string()
    .trim()
    .transform((text) => text.normalize().slice(0, 200)),
);

function requireStocktake(db: Db, id: number, station?: string): Stocktake {
  const found = listStocktakes(db, station).find((own) => own.id === id);
  if (!found) throw new Refusal("That stock-take has been applied or discarded.", [], "gone");
  return found;
}

function resumeOrBegin({ db, audit, today, station }: Context, from: string, to = from): Stocktake {
  const isSame = (own: Stocktake): boolean => sortKey(own.from) === sortKey(from) && sortKey(own.to) === sortKey(to);
  const open = listStocktakes(db, station).find(isSame);
  if (open) return open;
  if (!isWithin(from, { from, to })) throw new Refusal(`Bin ${from} comes after bin ${to}.`);
  const bins = binsWithin(db, { from, to });
  if (!bins) throw new Refusal(`No copy is recorded in ${describeRange({ from, to })}. Check the spelling.`);
  const asked = sortKey(from) === sortKey(to) ? bins : { from, to };
  audit(`Began a stock-take of ${describeRange(asked)}`);
  return requireStocktake(db, beginStocktake(db, asked, today));
}

/** In a range, the name of one of its bins says that the next discs are from that bin. */
function count(
  { db, audit, today, station }: Context,
  stocktake: Stocktake,
  codes: string[],
  firstBin: string | null,
): { counted: (CountedCopy & { finding: Finding | null })[]; inBin: string | null } {
  if (today < stocktake.startedOn) throw new Refusal(`This stock-take only began on ${longDate(stocktake.startedOn)}.`);
  let inBin = stocktake.from === stocktake.to ? stocktake.from : firstBin;
  const counted = codes.filter(Boolean).flatMap((code) => {
    const named = !findCopy(db, code) && isWithin(code, stocktake) && binsWithin(db, { from: code, to: code });
    if (named) inBin = named.from;
    const sighting = named ? undefined : recordSighting(db, stocktake.id, code, inBin, today);
    return sighting ? { ...sighting, finding: findingOf(sighting, stocktake) } : [];
  });
  if (counted.length > 0)
    audit(`Counted ${countOf(counted.length, "barcode")} in the stock-take of ${describeRange(stocktake)}`);
  setCountedBin(db, stocktake.id, station, inBin);
  return { counted, inBin };
}

export const stocktakes = operation("read", z.object({}), ({ db, station }) => listStocktakes(db, station));

/** Returns the stock-take of these bins that is under way, or begins one. */
export const openStocktake = operation("write", z.object(range), (context, { from, to }) =>
  resumeOrBegin(context, from, to),
);

/** Counting a disc twice changes nothing. */
export const countCopies = operation("write", z.object({ id: z.int(), barcodes }), (context, { id, barcodes }) => {
  const stocktake = requireStocktake(context.db, id, context.station);
  return count(context, stocktake, barcodes, stocktake.inBin);
});

export const stocktakeFindings = operation("work", z.object({ id: z.int() }), ({ db }, { id }) =>
  reading(db, () => findingsOf(db, requireStocktake(db, id))),
);

export const applyStocktake = operation(
  "write",
  z.object({ id: z.int(), reason: reasonInput, dryRun: dryRunInput }),
  (context, { id, reason, dryRun }) =>
    unlessDryRun(context.db, dryRun, () => {
      const stocktake = requireStocktake(context.db, id);
      return { effects: applyFindings(context, stocktake, findingsOf(context.db, stocktake), reason) };
    }),
);

export const discardStocktake = operation("write", z.object({ id: z.int() }), ({ db, audit }, { id }) => {
  const stocktake = requireStocktake(db, id);
  endStocktake(db, id);
  audit(`Discarded the stock-take of ${describeRange(stocktake)}`);
});

/** One sitting, as one transaction: it counts, and then applies the stock-take or says what applying it would do. */
export const takeStock = operation(
  "write",
  z.object({ ...range, barcodes, apply: z.boolean().default(false), reason: reasonInput }),
  (context, { from, to, barcodes, apply, reason }) => {
    const { db } = context;
    const underWay = listStocktakes(db).map(({ id }) => id);
    const stocktake = resumeOrBegin(context, from, to);
    const { counted } = count(context, stocktake, barcodes, null);
    // Otherwise repeating the command that applied a count would mark every copy missing.
    if (apply && counted.length === 0 && !underWay.includes(stocktake.id)) {
      throw new Refusal(
        `No stock-take of ${describeRange(stocktake)} is under way. If nothing is there, begin one first, and then apply it.`,
      );
    }
    const findings = findingsOf(db, stocktake);
    const effects = unlessDryRun(db, !apply, () => applyFindings(context, stocktake, findings, reason));
    return { startedOn: stocktake.startedOn, findings, effects };
  },
);
