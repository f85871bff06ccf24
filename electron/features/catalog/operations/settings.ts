import { z } from "zod";
import { describeEdit } from "../../../../core/catalog/edits.ts";
import { WEEKDAYS } from "../../../../core/dates.ts";
import { CURRENCIES } from "../../../../core/money.ts";
import type { Settings } from "../../../../db/catalog/settings.ts";
import { readHolidays, readSettings, writeSettings } from "../../../../db/catalog/settings.ts";
import { operation } from "../../../runtime/operation.ts";

const readable = ({ name, returnAddress, shippingDays, currency }: Settings): Record<string, string> => ({
  name,
  "return address": returnAddress.replaceAll("\n", ", "),
  "shipping days": shippingDays.map((day) => WEEKDAYS[day]).join(", "),
  currency,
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
    currency: z
      .string()
      .refine((code) => CURRENCIES.includes(code), "must be a code such as USD or EUR")
      .optional(),
  }),
  ({ db, audit }, input) => {
    const stored = readSettings(db);
    const settings = { ...input, currency: input.currency ?? stored.currency };
    const before = readable(stored);
    const changes = Object.entries(readable(settings))
      .flatMap(([noun, value]) => (value === before[noun] ? [] : describeEdit(noun, before[noun], value)))
      .join("; ");
    writeSettings(db, settings);
    if (changes) audit(`Changed the settings: ${changes}`);
    return settings;
  },
);
