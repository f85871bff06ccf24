import { z } from "zod";
import { earlierOf, laterOf, longDate } from "../../../../core/dates.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { countOf } from "../../../../core/text.ts";
import { restorePin } from "../../../../db/day/overrides.ts";
import { cancelLines } from "../../../../db/floor/cancelling.ts";
import { cautionNotes, findCautions, watchCautions } from "../../../../db/floor/cautions.ts";
import { openRentalOf } from "../../../../db/floor/rentals.ts";
import { findScan, labelInHand, setLabelInHand } from "../../../../db/floor/scans.ts";
import { lineDropper } from "../../../../db/floor/shipments.ts";
import { markWaveCancelled, openWaves, requireStandingWaves } from "../../../../db/floor/waves.ts";
import { shipAll } from "../../../../db/rentals/bulk.ts";
import { RentalStore } from "../../../../db/rentals/store.ts";
import { tentatively } from "../../../../db/storage/connection.ts";
import { dateInput, reasonInput as reason } from "../../../runtime/inputs.ts";
import { operation } from "../../../runtime/operation.ts";
import {
  describeLine,
  describeSubstitute,
  pickShort,
  requireShipment,
  requireToPick,
  SHORT_CAUSES,
} from "../exceptions.ts";
import { undoScan } from "../undo-scan.ts";

/** An order reference, or the barcode of the copy that is on the line. */
const shipment = z.string().trim();

const cancelNote = (why: string): string => `Cancelled${why && ` (${why})`}. The title went back on the queue.`;

/**
 * Without `wave`, all waves of the day. The discs leave on `leftOn`, which is by default the day being worked on, or
 * the list's own day if that is later and has come.
 */
export const markShipped = operation(
  "write",
  z.object({ date: dateInput, wave: z.int().optional(), leftOn: dateInput.optional() }),
  (context, { date, wave, leftOn }) => {
    const { db, audit, today, latestDay } = context;
    const on = leftOn ?? earlierOf(laterOf(today, date), latestDay);
    const waves = requireStandingWaves(db, date, wave).filter(({ lines }) => lines["to-pick"] > 0);
    const cautions = cautionNotes(findCautions(db, on, { waves: waves.map(({ key }) => key) }));
    let shipped = 0;
    for (const { key, number, approvedOn } of waves) {
      if (on < approvedOn)
        throw new Refusal(
          `Wave ${number} was only approved on ${longDate(approvedOn)}, so it cannot have left on ${longDate(on)}.`,
        );
      const count = shipAll(db, new RentalStore(context), key, { listedOn: date, approvedOn }, on);
      audit(
        `Marked ${countOf(count, "disc")} of wave ${number} of ${date} as shipped${on === date ? "" : ` on ${on}`}, without scanning`,
      );
      shipped += count;
    }
    return { shipped, cautions };
  },
);

/** For a disc that is recorded as shipped but is still here. */
export const markNotShipped = operation("write", z.object({ shipment, reason }), (context, input) => {
  const { db, audit, today } = context;
  const line = requireShipment(db, input.shipment);
  if (line.state !== "shipped" || openRentalOf(db, line.copy)?.key !== line.rental) {
    throw new Refusal(`${describeLine(line)}, is not on record as out.`);
  }
  new RentalStore(context).apply(line.copy, { kind: "unship", on: today });
  audit(`Put ${describeLine(line)}, back on its pick list`, input.reason);
  return { reference: line.reference };
});

/** `accept` is the barcode of the substitute that a dry run offered, or false to send nothing instead. */
export const shortPick = operation(
  "write",
  z.object({
    shipment,
    cause: z.enum(SHORT_CAUSES),
    accept: z.union([z.string(), z.literal(false)]).optional(),
    dryRun: z.boolean().default(false),
    reason,
  }),
  (context, { cause, accept, dryRun, ...input }) => {
    const { db, audit, today } = context;
    const line = requireToPick(db, input.shipment);
    const cautionsSince = watchCautions(db, today, { customer: line.customer });
    const substitute = tentatively(
      db,
      () => pickShort(db, new RentalStore(context), line, cause, accept !== false),
      () => !dryRun,
    );
    if (typeof accept === "string" && substitute?.barcode !== accept) {
      throw new Refusal(`Copy ${accept} is no longer the one to send. Nothing was changed. Look at the new offer.`);
    }
    const outcome = describeSubstitute(substitute);
    if (!dryRun) {
      audit(`Copy ${line.barcode} is ${cause}: ${describeLine(line)}. ${outcome}`, input.reason);
    }
    return { reference: line.reference, substitute, outcome, cautions: cautionsSince() };
  },
);

/** `scan` is the key of the scan that has just shipped it, which is undone first. */
export const cancelShipment = operation(
  "write",
  z.object({ shipment, scan: z.int().optional(), reason }),
  (context, input) => {
    const { db, audit, today } = context;
    if (input.scan !== undefined) {
      const scan = findScan(db, input.scan);
      if (scan?.reference !== input.shipment) throw new Refusal(`That scan is not of order ${input.shipment}.`);
      const inHand = labelInHand(db, scan.station);
      undoScan(context, scan);
      setLabelInHand(db, scan.station, inHand ?? null);
    }
    const line = requireToPick(db, input.shipment);
    const cautionsSince = watchCautions(db, today, { customer: line.customer });
    lineDropper(db, new RentalStore(context))(line, cancelNote(input.reason));
    audit(`Cancelled ${describeLine(line)}`, input.reason);
    return { cancelled: 1, cautions: cautionsSince() };
  },
);

/** Once a disc has left, only the rest of its wave can be cancelled, and `onlyRest` has to say so. */
export const cancelWave = operation(
  "write",
  z.object({ date: dateInput, wave: z.int(), onlyRest: z.boolean().default(false), reason }),
  (context, { date, onlyRest, ...input }) => {
    const { db, audit, report, today } = context;
    const [wave] = requireStandingWaves(db, date, input.wave);
    const { shipped } = wave.lines;
    if (shipped > 0 && !onlyRest) {
      throw new Refusal(
        `${countOf(shipped, "disc")} of wave ${wave.number} of ${longDate(date)} left already, so only the rest can be cancelled.`,
      );
    }
    const others = openWaves(db).flatMap(({ key }) => (key === wave.key ? [] : key));
    const cautionsSince = watchCautions(db, today, { waves: others });
    const cancelled = cancelLines(db, new RentalStore(context), wave, cancelNote(input.reason), (share) =>
      report({ label: "Giving back the copies", share }),
    );
    if (shipped === 0) {
      markWaveCancelled(db, wave);
      for (const override of wave.overrides) if (override.kind === "pin") restorePin(db, date, override);
    }
    const extent = shipped === 0 ? "" : "the rest of ";
    audit(`Cancelled ${extent}wave ${wave.number} of ${date}: ${countOf(cancelled, "disc")}`, input.reason);
    return { cancelled, cautions: cautionsSince() };
  },
);
