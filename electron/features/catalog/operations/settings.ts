import { z } from "zod";
import { WEEKDAYS } from "../../../../core/dates.ts";
import type { Settings } from "../../../../db/catalog/settings.ts";
import { readHolidays, readSettings, writeSettings } from "../../../../db/catalog/settings.ts";
import { operation } from "../../../runtime/operation.ts";
import { describeEdits } from "../describe-edits.ts";

const readable = ({ name, returnAddress, shippingDays }: Settings): Record<string, string> => ({
  name,
  "return address": returnAddress.replaceAll("\n", ", "),
  "shipping days": shippingDays.map((day) => WEEKDAYS[day]).join(", "),
});

export const settings = operation("read", z.object({}), ({ db }) => readSettings(db));

export const holidays = operation("read", z.object({}), ({ db }) => readHolidays(db));

export const saveSettings = operation(
  "write",
  z.object({
    name: z.string().trim().max(100),
    returnAddress: z
      .string()
      .max(400)
      .transform((text) => text.trim().replace(/\s*\n\s*/g, "\n")),
    shippingDays: z
      .array(z.int().min(0).max(6))
      .min(1, "choose at least one")
      .transform((days) => [...new Set(days)].sort()),
  }),
  ({ db, audit }, settings) => {
    const changes = describeEdits(readable(readSettings(db)), readable(settings));
    writeSettings(db, settings);
    if (changes) audit(`Changed the warehouse's ${changes}`);
    return settings;
  },
);
