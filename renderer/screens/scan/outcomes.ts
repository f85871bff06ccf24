import {
  ArrowLeftRight,
  Ban,
  CalendarX,
  CircleHelp,
  CopyX,
  Hourglass,
  ListX,
  type LucideIcon,
  Mail,
  MailX,
  PackageCheck,
  PackageOpen,
  SearchCheck,
  Truck,
} from "lucide-react";
import type { ScanOutcome } from "../../../core/floor/scan.ts";

export interface Signal {
  label: string;
  Icon: LucideIcon;
  tone: "good" | "accent" | "warning" | "bad";
  /** In hertz. Good news is high and rises; trouble is low and falls. */
  notes: number[];
}

/** From the mildest to the one that most needs a look. */
export const SIGNALS: Record<ScanOutcome, Signal> = {
  label: { label: "Label", Icon: Mail, tone: "accent", notes: [659] },
  shipped: { label: "Shipped", Icon: Truck, tone: "good", notes: [1047] },
  returned: { label: "Returned", Icon: PackageCheck, tone: "good", notes: [784] },
  swapped: { label: "Swapped in", Icon: ArrowLeftRight, tone: "accent", notes: [784, 1047] },
  found: { label: "Found", Icon: SearchCheck, tone: "accent", notes: [659, 784, 1047] },
  damaged: { label: "Damaged", Icon: Ban, tone: "warning", notes: [659, 440] },
  duplicate: { label: "Duplicate", Icon: CopyX, tone: "warning", notes: [523, 523] },
  "not-shipped": { label: "Not shipped yet", Icon: Hourglass, tone: "warning", notes: [523, 392] },
  "still-out": { label: "Still out", Icon: PackageOpen, tone: "bad", notes: [392, 262, 392] },
  "not-listed": { label: "Not on a list", Icon: ListX, tone: "bad", notes: [330, 220] },
  "wrong-disc": { label: "Wrong disc", Icon: MailX, tone: "bad", notes: [262, 196, 262, 196] },
  "wrong-date": { label: "Wrong date", Icon: CalendarX, tone: "bad", notes: [294, 220, 294] },
  unfit: { label: "Not fit to send", Icon: Ban, tone: "bad", notes: [330, 262, 196] },
  unknown: { label: "Unknown", Icon: CircleHelp, tone: "bad", notes: [175, 175, 175] },
};

/** After the usual sound, for a disc that somebody is waiting for. */
export const WANTED_NOTES = [1319, 1568];
export const CAUTION_NOTES = [370, 370];
export const NOT_SAVED_NOTES = [147, 147, 147, 147, 147];
