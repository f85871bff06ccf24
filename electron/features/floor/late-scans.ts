/** A scan can wait at its station while the network or the host is down. These rules keep it from doing harm then. */
import type { IsoDate } from "../../../core/dates.ts";
import { parseReference } from "../../../core/floor/reference.ts";
import type { Judgement } from "../../../core/floor/scan.ts";
import { failedShipScanAfter, lastScan, scanInForce } from "../../../db/floor/scans.ts";
import type { Shipment } from "../../../db/floor/shipments.ts";
import { wasApprovedAfter } from "../../../db/floor/waves.ts";
import type { Context } from "../../runtime/operation.ts";

/** After so long, the packer has gone on without seeing the answers. */
const UNSEEN_AFTER_MS = 2000;

export interface Delay {
  /** When the scan was made, as an ISO instant. */
  at: string;
  /** In milliseconds. */
  age: number;
}

export const describeStation = (station: string): string => (station ? `“${station}”` : "the host");

/** It must not undo what another station has done with its disc since. */
export function refuseIfOvertaken({ db, station }: Context, copy: number, { at, age }: Delay): Judgement | undefined {
  const latest = age > 0 ? scanInForce(db, copy) : undefined;
  if (!latest || latest.station === station || latest.at <= at) return undefined;
  const message = `It was scanned later at ${describeStation(latest.station)}, so this scan changed nothing.`;
  return { outcome: "duplicate", message };
}

/** The disc is in an envelope by now, so it must not be recorded for an order that the packer cannot have meant. */
export function refuseIfForAnother(
  { db, station }: Context,
  date: IsoDate,
  line: Shipment,
  { at, age }: Delay,
): Judgement | undefined {
  if (age < UNSEEN_AFTER_MS) return undefined;
  const advice = "Take this disc out of its envelope, and scan it again.";
  const last = lastScan(db, date, "ship", station);
  if (last?.reference && last.outcome !== "label" && parseReference(last.barcode) && last.reference !== line.reference)
    return {
      outcome: "wrong-disc",
      message: `The label before it, ${last.reference}, was no longer to be packed. ${advice}`,
    };
  return wasApprovedAfter(db, line.wave, at)
    ? { outcome: "not-listed", message: `The pick list has changed since this scan was made. ${advice}` }
    : undefined;
}

/** Another bench may have packed the disc, and have been refused because this return was still waiting. */
export function cautionOnLateReturn({ db }: Context, date: IsoDate, copy: number, { at, age }: Delay): string {
  const packer = age < UNSEEN_AFTER_MS ? undefined : failedShipScanAfter(db, date, copy, at);
  return packer === undefined
    ? ""
    : `It was scanned out later at ${describeStation(packer)}, which failed. Scan it out there again.`;
}
