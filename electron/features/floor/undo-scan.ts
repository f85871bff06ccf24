import { Refusal } from "../../../core/refusal.ts";
import { movedOn } from "../../../core/rentals/coming-back.ts";
import type { BeforeReturn } from "../../../core/rentals/events.ts";
import { openRental } from "../../../core/rentals/state.ts";
import type { Copy } from "../../../db/catalog/copies.ts";
import { requireCopy } from "../../../db/catalog/copies.ts";
import { titleOfRental } from "../../../db/floor/rentals.ts";
import type { BeforeScan, Scan } from "../../../db/floor/scans.ts";
import { labelInHand, markScanUndone, scanInForce, setLabelInHand } from "../../../db/floor/scans.ts";
import { RentalStore, refusalOf } from "../../../db/rentals/store.ts";
import type { Db } from "../../../db/storage/connection.ts";
import type { Context } from "../../runtime/operation.ts";

/** Puts things back as they were, if nothing has happened to the copy since. */
export function undoScan(context: Context, scan: Scan): void {
  const { db, audit } = context;
  const { barcode, before, outcome } = scan;
  if (scan.station !== context.station) context.requireRole("staff");
  if (!before) throw new Refusal(`That scan of ${barcode} changed nothing, so there is nothing to undo.`);
  if (scan.isUndone) throw new Refusal(`That scan of ${barcode} has been undone already.`);
  const copy = requireCopy(db, barcode);
  if (scanInForce(db, copy.key)?.key !== scan.key) {
    throw new Refusal(`Copy ${barcode} has been scanned again since. Undo that scan first.`);
  }
  const store = new RentalStore(context);
  if (outcome === "shipped" || outcome === "swapped") undoShipping(db, store, copy, scan, before);
  else if (outcome === "damaged") undoMarking(store, copy, before);
  else undoReturning(db, store, copy, before);
  markScanUndone(db, scan.key);
  audit(`Undid the scan of copy ${barcode} of “${copy.titleName}”: ${outcome}`);
}

function undoMarking(store: RentalStore, copy: Copy, { status, overruled = [], markedOn = null }: BeforeScan): void {
  if (copy.status !== "damaged") throw refusalOf(movedOn(store.read(copy.key)));
  store.apply(copy.key, { kind: "revert", marks: { status, overruled, markedOn } });
}

function undoReturning(db: Db, store: RentalStore, copy: Copy, before: BeforeReturn): void {
  if (before.rental !== undefined && titleOfRental(db, before.rental) !== copy.title)
    throw refusalOf(movedOn(store.read(copy.key)));
  store.apply(copy.key, { kind: "undo-return", before });
}

function undoShipping(db: Db, store: RentalStore, copy: Copy, { reference, station }: Scan, before: BeforeScan): void {
  const state = store.read(copy.key);
  const rental = openRental(state);
  if (!rental?.line?.hasLeft || rental.key !== before.rental) throw refusalOf(movedOn(state));
  store.apply(copy.key, { kind: "unship", on: store.circumstances.latestDay });
  if (before.hadLabel && labelInHand(db, station) === undefined) setLabelInHand(db, station, reference);
  if (before.released === undefined) return;
  const released = requireCopy(db, before.released);
  if (released.status !== "shelf" || released.title !== copy.title) throw refusalOf(movedOn(store.read(released.key)));
  store.swap(copy.key, released.key, store.circumstances.latestDay);
  // Format 1 kept only the status.
  const found = before.found ?? (before.status === "shelf" ? undefined : { status: before.status });
  if (found) undoReturning(db, store, copy, found);
}
