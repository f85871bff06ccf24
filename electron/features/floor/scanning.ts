/** Carries out one scan. */

import type { IsoDate } from "../../../core/dates.ts";
import { parseReference } from "../../../core/floor/reference.ts";
import type { Judgement, ScanMode } from "../../../core/floor/scan.ts";
import { DAMAGED_COMMAND, judgeScan, needsTakingBack, WAITING_COUNTED } from "../../../core/floor/scan.ts";
import { beforeReturn, rentalToEnd } from "../../../core/rentals/coming-back.ts";
import type { RentalState } from "../../../core/rentals/state.ts";
import { isUnfit, isWaitingToLeave, marksOf, openRental } from "../../../core/rentals/state.ts";
import type { Copy } from "../../../db/catalog/copies.ts";
import { findCopy } from "../../../db/catalog/copies.ts";
import { namesByKey } from "../../../db/catalog/names.ts";
import { countWaiting, readQueueRows } from "../../../db/catalog/queues.ts";
import { cautionFor } from "../../../db/floor/cautions.ts";
import type { BeforeScan, Scan } from "../../../db/floor/scans.ts";
import {
  firstReturnScan,
  labelInHand,
  labelsHeldElsewhere,
  lastScan,
  recordScan,
  scanInForce,
  scanWithToken,
  setLabelInHand,
} from "../../../db/floor/scans.ts";
import type { Shipment } from "../../../db/floor/shipments.ts";
import { firstToPick, shipmentOfOrder, shipmentOfRental } from "../../../db/floor/shipments.ts";
import { RentalStore } from "../../../db/rentals/store.ts";
import type { Db } from "../../../db/storage/connection.ts";
import type { Context } from "../../runtime/operation.ts";
import {
  cautionOnLateReturn,
  type Delay,
  describeStation,
  refuseIfForAnother,
  refuseIfOvertaken,
} from "./late-scans.ts";

type Taken = Judgement & Partial<Pick<Scan, "caution" | "waiting" | "before" | "reference">>;

export interface Scanned {
  date: IsoDate;
  mode: ScanMode;
  barcode: string;
  /** A scan whose token is known has been taken already, and gets its first answer again. */
  token?: string;
  /** How long it has waited at its station, in milliseconds. */
  age?: number;
}

export function takeScan(context: Context, { date, mode, barcode, token, age = 0 }: Scanned): Scan {
  const { db, station } = context;
  const known = token && scanWithToken(db, token);
  if (known) return known;
  const at = new Date(Date.now() - age).toISOString();
  const isCommand = barcode.toUpperCase() === DAMAGED_COMMAND;
  const copy = isCommand ? lastReturned(context, date, mode) : findCopy(db, barcode);
  const taken = isCommand
    ? markDamaged(context, date, copy)
    : copy
      ? (refuseIfOvertaken(context, copy.key, { at, age }) ?? scanCopy(context, date, mode, copy, { at, age }))
      : scanOther(context, date, mode, barcode);
  return recordScan(db, {
    at,
    date,
    mode,
    station,
    barcode: (isCommand && copy?.barcode) || barcode,
    copy: copy?.key ?? null,
    caution: "",
    waiting: 0,
    before: null,
    reference: null,
    token: token ?? null,
    ...taken,
  });
}

/** The copy of the station's last return of the day, unless that was of no copy or has been undone. */
function lastReturned({ db, station }: Context, date: IsoDate, mode: ScanMode): Copy | undefined {
  const last = mode === "return" ? lastScan(db, date, mode, station) : undefined;
  return last && !last.isUndone ? findCopy(db, last.barcode) : undefined;
}

function markDamaged(context: Context, date: IsoDate, copy: Copy | undefined): Taken {
  if (!copy) return { outcome: "unknown", message: "To mark a disc damaged, first scan it as a return." };
  const store = new RentalStore(context);
  const state = store.read(copy.key);
  if (isUnfit(state.status))
    return { outcome: "unfit", message: `It is marked ${state.status} already. Set it aside.` };
  if (state.status !== "shelf")
    return { outcome: "still-out", message: "That scan did not take it back, so it was not marked." };
  store.apply(copy.key, { kind: "mark", status: "damaged", on: date, source: "staff" });
  context.audit(`Scan of ${copy.barcode}: damaged. “${copy.titleName}”`);
  return { outcome: "damaged", message: "It is marked damaged. Set it aside.", before: marksOf(state) };
}

export function lineOfLabel(db: Db, text: string | undefined): Shipment | undefined {
  const order = text === undefined ? undefined : parseReference(text);
  return order && shipmentOfOrder(db, order);
}

/** For what is not a copy's barcode. Any address label releases the one before it. */
function scanOther({ db, station }: Context, date: IsoDate, mode: ScanMode, text: string): Taken {
  const line = lineOfLabel(db, text);
  if (!line) return { outcome: "unknown", message: "No copy has this barcode." };
  if (mode === "return") return { outcome: "unknown", message: "That is an address label. Scan the disc." };
  const { reference, state, customerName } = line;
  setLabelInHand(db, station, state === "to-pick" ? reference : null);
  if (state === "dropped") return { outcome: "not-listed", message: `Throw this label away. ${line.note}`, reference };
  if (state === "shipped")
    return { outcome: "duplicate", message: `This order for ${customerName} has shipped.`, reference };
  const rival = labelsHeldElsewhere(db, station).get(reference);
  const shared = rival !== undefined && `This label is also in hand at ${describeStation(rival)}. Pack it only once.`;
  const caution = [cautionFor(db, date, line)?.caution, shared].filter(Boolean).join(" ");
  return { outcome: "label", message: `Now scan “${line.titleName}”, for ${customerName}.`, caution, reference };
}

/** Why a copy cannot go in the envelope whose label is in hand, if it cannot. */
function wrongDisc(
  { db, station }: Context,
  envelope: Shipment,
  copy: Copy,
  listed: Shipment | undefined,
): Taken | undefined {
  const { reference, customerName, titleName, barcode } = envelope;
  if (envelope.state === "dropped") {
    setLabelInHand(db, station, null);
    const message = `The order for ${customerName} was taken off the list. Throw its label away, and scan this disc again.`;
    return { outcome: "wrong-disc", message, reference };
  }
  if (envelope.state === "shipped") {
    const packer = scanInForce(db, envelope.copy);
    if (packer?.reference !== reference || packer.station === station || envelope.copy === copy.key) return undefined;
    setLabelInHand(db, station, null);
    const message = `The order for ${customerName} has been packed at ${describeStation(packer.station)}. Throw this label away, and scan this disc again.`;
    return { outcome: "wrong-disc", message, reference };
  }
  if (envelope.title === copy.title && (!listed || listed.rental === envelope.rental)) return undefined;
  const whose = envelope.title === copy.title ? `This copy is listed for ${listed?.customerName}. ` : "";
  const message = `${whose}${customerName} is to get “${titleName}”, copy ${barcode}. Scan that, or another label.`;
  return { outcome: "wrong-disc", message, reference };
}

function scanCopy(context: Context, date: IsoDate, mode: ScanMode, copy: Copy, delay: Delay): Taken {
  const { db, audit, station } = context;
  const store = new RentalStore(context);
  const state = store.read(copy.key);
  const rental = rentalToEnd(state);
  const listed = isWaitingToLeave(rental) ? shipmentOfRental(db, Number(rental.key)) : undefined;
  const inHand = mode === "ship" ? lineOfLabel(db, labelInHand(db, station)) : undefined;
  const envelope = inHand?.state === "shipped" ? undefined : inHand;
  const mistake = inHand && wrongDisc(context, inHand, copy, listed);
  if (mistake) return mistake;

  // A spare copy does not take the place of an order that another bench is packing.
  const firstFree = (): Shipment | undefined =>
    firstToPick(db, copy.title, date, [...labelsHeldElsewhere(db, station).keys()]);
  const other = mode === "ship" && !openRental(state) ? (envelope ?? firstFree()) : undefined;
  const customer = rental && namesByKey(db, "customer")(rental.customer);
  const scanned = {
    state,
    bin: copy.bin,
    isRescan: mode === "return" && firstReturnScan(db, copy.key, date) === date,
    customerName: customer?.name,
    otherLine: other && { ...other, listedOn: other.date },
  };
  const judgement = judgeScan(mode, scanned, date, store.circumstances);
  const { outcome } = judgement;
  const tell = (party: string): void => audit(`Scan of ${copy.barcode}: ${outcome}${party}. “${copy.titleName}”`);

  if (outcome === "shipped" || outcome === "swapped") {
    const line = (listed ?? other) as Shipment;
    const refusal = refuseIfForAnother(context, date, line, delay);
    if (refusal) return refusal;
    const caution = cautionFor(db, date, line)?.caution ?? "";
    const before: BeforeScan = { status: state.status, rental: Number(line.rental), hadLabel: envelope !== undefined };
    if (other) {
      before.released = other.barcode;
      before.found = needsTakingBack(state) ? beforeReturn(state) : undefined;
      if (before.found) store.apply(copy.key, { kind: "return", on: date });
      store.swap(other.copy, copy.key, date);
    }
    store.apply(copy.key, { kind: "ship", on: date });
    if (inHand) setLabelInHand(db, station, null);
    tell(`, to ${line.customerName} (${line.customerId})${other ? `, in place of copy ${other.barcode}` : ""}`);
    return { ...judgement, caution, before, reference: line.reference };
  }
  if (outcome !== "returned" && outcome !== "found") return judgement;
  store.apply(copy.key, { kind: "return", on: date });
  tell(customer ? `, from ${customer.name} (${customer.id})` : "");
  const waiting = isUnfit(state.status) || rental?.problem ? 0 : countWaiting(db, copy.title, WAITING_COUNTED);
  return {
    ...judgement,
    caution: cautionOnLateReturn(context, date, copy.key, delay) || cautionOnReturn(db, rental, copy, date),
    waiting,
    before: beforeReturn(state),
  };
}

function cautionOnReturn(db: Db, rental: RentalState | undefined, copy: Copy, date: IsoDate): string {
  if (!rental) return "";
  if (rental.problem) return "It does not go back on the shelf.";
  if (rental.ending === "lost") {
    const isQueued = readQueueRows(db, rental.customer).some((row) => row.id === copy.titleId && row.sendAgain);
    return isQueued ? "Its title is on their queue, to be sent again." : "";
  }
  if (rental.line?.hasLeft === false) return "It was never scanned out. If it has not left, undo this scan.";
  return rental.shippedOn === date ? "It was only sent today. Is it in the wrong pile?" : "";
}

/** What a program is told of a scan. */
export function reportOfScan({
  barcode,
  outcome,
  titleName,
  message,
  caution,
  waiting,
}: Scan): Pick<Scan, "barcode" | "outcome" | "message" | "caution" | "waiting"> & { title: string | null } {
  return { barcode, outcome, title: titleName, message, caution, waiting };
}
