/** Sorts what a stock-take has seen, and brings the records into line with it. */
import { Refusal } from "../../../core/refusal.ts";
import { isUnfit } from "../../../core/rentals/state.ts";
import { describeRange, FINDINGS, type Finding, findingOf, isMisplaced } from "../../../core/stocktake/findings.ts";
import { countOf, someOf } from "../../../core/text.ts";
import { RentalStore } from "../../../db/rentals/store.ts";
import {
  type CountedCopy,
  confirmSeen,
  endStocktake,
  moveToBin,
  readSightings,
  readUnseen,
  type Stocktake,
} from "../../../db/stocktake/stocktakes.ts";
import type { Db } from "../../../db/storage/connection.ts";
import type { Context } from "../../runtime/operation.ts";
import { sentences } from "../../runtime/rehearsal.ts";

const NAMED_COPIES = 20;

export type Findings = Record<
  Finding,
  (Pick<CountedCopy, "barcode" | "copy" | "bin" | "titleName"> & Partial<CountedCopy>)[]
>;

export function findingsOf(db: Db, stocktake: Stocktake): Findings {
  const seen = Map.groupBy(readSightings(db, stocktake.id), (sighting) => findingOf(sighting, stocktake));
  const lists = FINDINGS.map((finding) => [
    finding,
    finding === "unseen" ? readUnseen(db, stocktake) : (seen.get(finding) ?? []),
  ]);
  return Object.fromEntries(lists);
}

const copies = (count: number, one: string, many: string): string | false =>
  count > 0 && countOf(count, `copy ${one}`, `copies ${many}`);

/** Returns what it did, in sentences. */
export function applyFindings(
  context: Context,
  stocktake: Stocktake,
  { unseen, misplaced, recordedOut, found, unfit, unknown }: Findings,
  reason: string,
): string[] {
  const { db, audit, today } = context;
  const store = new RentalStore(context);
  const refusals: string[] = [];
  const back = ([...recordedOut, ...found] as CountedCopy[]).filter(({ copy, barcode, seenOn }) => {
    try {
      store.apply(Number(copy), { kind: "return", on: seenOn });
      audit(`Copy ${barcode} was on the shelf in a stock-take, and is taken back`);
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(`${error.message} It stays as it is.`);
      return false;
    }
  });
  for (const { copy, barcode } of unseen) {
    store.apply(Number(copy), { kind: "mark", status: "missing", on: today, source: "staff" });
    audit(`Copy ${barcode} was not seen in a stock-take, and is missing`);
  }
  const astray = [...(misplaced as CountedCopy[]), ...back].filter((sighting) => isMisplaced(sighting, stocktake));
  const moved = astray.filter(({ seenIn }) => seenIn !== null);
  for (const { copy, barcode, bin, seenIn } of moved) {
    moveToBin(db, Number(copy), String(seenIn));
    audit(`Copy ${barcode} was in bin ${seenIn} in a stock-take, and not in ${bin || "no bin"}`);
  }
  confirmSeen(db, stocktake.id);
  endStocktake(db, stocktake.id);
  audit(
    `Applied the stock-take of ${describeRange(stocktake)}: ${unseen.length} missing, ${moved.length} moved, ${back.length} taken back`,
    reason,
  );
  const setAside = [...unfit, ...back.filter(({ copy }) => isUnfit(store.read(Number(copy)).status))];
  const named = someOf(
    setAside.slice(0, NAMED_COPIES).map(({ barcode }) => barcode),
    setAside.length,
  );
  const effects = sentences(
    copies(unseen.length, "that was not seen is marked missing.", "that were not seen are marked missing."),
    copies(moved.length, "gets the bin that it was seen in.", "get the bins that they were seen in."),
    copies(
      astray.length - moved.length,
      "belongs in another bin. Take it there.",
      "belong in other bins. Take them there.",
    ),
    copies(
      back.length,
      "that was recorded as out or missing is taken back.",
      "that were recorded as out or missing are taken back.",
    ),
    copies(
      setAside.length,
      `is damaged or retired. Take it off the shelf: ${named}.`,
      `are damaged or retired. Take them off the shelf: ${named}.`,
    ),
    unknown.length > 0 && `${countOf(unknown.length, "barcode is", "barcodes are")} unknown, and not added.`,
    ...refusals,
  );
  return effects.length > 0 ? effects : ["The shelf and the records agree, so no copy changes."];
}
