import type { IsoDate } from "../../core/dates.ts";
import { parseReference } from "../../core/floor/reference.ts";
import {
  COPY_STATUS_PHRASES,
  isUnfit,
  type Judgement,
  judgeScan,
  type ScanMode,
  WAITING_COUNTED,
} from "../../core/floor/scan.ts";
import { Refusal } from "../../core/refusal.ts";
import type { Db } from "../../db/connection.ts";
import { type Copy, findCopy, requireCopy, setCopyStatus } from "../../db/copies.ts";
import { countWaiting } from "../../db/queues.ts";
import { closeRental, openRentalOf, type Rental, reopenRental } from "../../db/rentals.ts";
import { type BeforeScan, markScanUndone, recordScan, type Scan, scanInForce } from "../../db/scans.ts";
import { firstToPick, reserveCopy, type Shipment, setLeft, shipmentOfRental } from "../../db/shipments.ts";
import { markCatalogChanged } from "../../db/warehouse.ts";
import type { Context } from "../operations/operation.ts";

export function takeScan({ db, audit }: Context, date: IsoDate, mode: ScanMode, barcode: string): Scan {
  const copy = findCopy(db, barcode);
  if (!copy) {
    const message = parseReference(barcode) ? "That is an address label. Scan the disc." : "No copy has this barcode.";
    return recordScan(db, { date, mode, barcode, copy: null, outcome: "unknown", message, waiting: 0, before: null });
  }
  const rental = openRentalOf(db, copy.key);
  const otherLine = mode === "ship" && !rental ? firstToPick(db, copy.title, date) : undefined;
  const judgement = judgeScan(mode, { ...copy, rental, otherLine }, date);
  const { outcome } = judgement;
  const before = act(db, date, judgement, copy, rental, otherLine);
  if (before) {
    // Shipping a reserved copy is the one scan that leaves every market as it was.
    if (outcome !== "shipped") markCatalogChanged(db);
    const customer = rental ?? otherLine;
    const party = customer
      ? `, ${mode === "ship" ? "to" : "from"} ${customer.customerName} (${customer.customerId})`
      : "";
    const swap = before.released ? `, in place of copy ${before.released}` : "";
    audit(`Scan of ${barcode}: ${outcome}${party}${swap}. “${copy.titleName}”`);
  }
  const isShelved = (outcome === "returned" || outcome === "found") && !isUnfit(copy.status);
  const waiting = isShelved ? countWaiting(db, copy.title, WAITING_COUNTED) : 0;
  return recordScan(db, { date, mode, barcode, copy: copy.key, ...judgement, waiting, before });
}

function act(
  db: Db,
  date: IsoDate,
  { outcome }: Judgement,
  { key: copy, status }: Copy,
  rental: Rental | undefined,
  otherLine: Shipment | undefined,
): BeforeScan | null {
  if (outcome === "shipped" && rental) {
    setLeft(db, shipmentOfRental(db, rental.key) as Shipment, true);
    return { status, rental: rental.key };
  }
  if (outcome === "swapped" && otherLine?.rental) {
    setCopyStatus(db, otherLine.copy, "shelf");
    reserveCopy(db, otherLine, copy);
    setLeft(db, { ...otherLine, copy }, true);
    return { status, rental: otherLine.rental, released: otherLine.barcode };
  }
  if (outcome !== "returned" && outcome !== "found") return null;
  if (rental) closeRental(db, rental.key, date, "scanned");
  if (!isUnfit(status)) setCopyStatus(db, copy, "shelf");
  return { status, rental: rental?.key, wasToPick: rental?.state === "to-pick" };
}

/** Puts things back as they were, if nothing has happened to the copy since. */
export function undoScan({ db, audit }: Context, scan: Scan): void {
  const { barcode, before, outcome } = scan;
  if (!before) throw new Refusal(`That scan of ${barcode} changed nothing, so there is nothing to undo.`);
  if (scan.isUndone) throw new Refusal(`That scan of ${barcode} has been undone already.`);
  const copy = requireCopy(db, barcode);
  if (scanInForce(db, copy.key)?.key !== scan.key) {
    throw new Refusal(`Copy ${barcode} has been scanned again since. Undo that scan first.`);
  }
  if (outcome === "shipped" || outcome === "swapped") undoShipping(db, copy, before);
  else undoShelving(db, copy, before);
  markScanUndone(db, scan.key);
  if (outcome !== "shipped") markCatalogChanged(db);
  audit(`Undid the scan of copy ${barcode} of “${copy.titleName}”: ${outcome}`);
}

function movedOn({ barcode, status }: Copy): Refusal {
  return new Refusal(`Copy ${barcode} has moved on since, and is now ${COPY_STATUS_PHRASES[status]}. The scan stands.`);
}

function undoShipping(db: Db, copy: Copy, before: BeforeScan): void {
  const rental = openRentalOf(db, copy.key);
  const line = rental && shipmentOfRental(db, rental.key);
  if (line?.state !== "shipped" || line.rental !== before.rental) throw movedOn(copy);
  setLeft(db, line, false);
  if (before.released === undefined) return;
  const released = requireCopy(db, before.released);
  if (released.status !== "shelf" || released.title !== line.title) throw movedOn(released);
  reserveCopy(db, line, released.key);
  setCopyStatus(db, copy.key, before.status);
}

function undoShelving(db: Db, copy: Copy, before: BeforeScan): void {
  const statusAfter = isUnfit(before.status) ? before.status : "shelf";
  if (copy.status !== statusAfter || openRentalOf(db, copy.key)) throw movedOn(copy);
  if (before.rental !== undefined && !reopenRental(db, before.rental, copy)) throw movedOn(copy);
  const line = before.wasToPick && before.rental && shipmentOfRental(db, before.rental);
  if (line) setLeft(db, line, false);
  setCopyStatus(db, copy.key, before.status);
}
