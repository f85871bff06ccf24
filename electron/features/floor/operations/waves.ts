import { z } from "zod";
import { parseReference } from "../../../../core/floor/reference.ts";
import { requireById } from "../../../../db/catalog/names.ts";
import { cautionNotes, findCautions } from "../../../../db/floor/cautions.ts";
import { isQuickToList, pageOfShipments, SHIPMENT_SORTS } from "../../../../db/floor/shipment-pages.ts";
import { SHIPMENT_STATES } from "../../../../db/floor/shipments.ts";
import { openWaves, pageOfWaves, requireWave, wavesOf } from "../../../../db/floor/waves.ts";
import { reading } from "../../../../db/storage/connection.ts";
import { dateInput, listInput, pageInput, searchInput } from "../../../runtime/inputs.ts";
import { operation, pagedRead } from "../../../runtime/operation.ts";
import { requireShipment } from "../exceptions.ts";

const LISTED_CAUTIONS = 100;

export const waves = pagedRead(z.object(pageInput), ({ db }, span) => pageOfWaves(db, span));

export const wave = operation("read", z.object({ date: dateInput, wave: z.int() }), ({ db }, { date, wave }) =>
  requireWave(db, date, wave),
);

export const unshippedWaves = operation("read", z.object({}), ({ db }) => openWaves(db));

export const shipments = pagedRead(
  z.object({
    date: dateInput,
    wave: z.int(),
    state: z.enum(SHIPMENT_STATES),
    sort: z.enum(SHIPMENT_SORTS).default("bin"),
    bin: searchInput,
    ...listInput,
  }),
  ({ db }, { date, wave, ...page }) => {
    const order = parseReference(page.search);
    const step = order?.date === date && order.wave === wave ? order.step : null;
    return pageOfShipments(db, requireWave(db, date, wave), page, step);
  },
  isQuickToList,
);

export const shipment = operation("read", z.object({ shipment: z.string() }), ({ db }, input) =>
  requireShipment(db, input.shipment),
);

/** The approved discs that have not left, and that something speaks against sending. Each filter is optional. */
export const cautions = operation(
  "work",
  z.object({
    date: dateInput.optional(),
    wave: z.int().optional(),
    customer: z.string().optional(),
    title: z.string().optional(),
  }),
  ({ db, today }, { date, wave, customer, title }) =>
    reading(db, () => {
      const waves =
        date === undefined ? undefined : wavesOf(db, date).filter(({ number }) => (wave ?? number) === number);
      const lines = findCautions(db, today, {
        waves: waves?.map(({ key }) => key),
        customer: customer === undefined ? undefined : requireById(db, "customer", customer).key,
        title: title === undefined ? undefined : requireById(db, "title", title).key,
      });
      return { lines: lines.slice(0, LISTED_CAUTIONS), total: lines.length, notes: cautionNotes(lines) };
    }),
);
