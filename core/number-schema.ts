import { z } from "zod";
import type { NumberField } from "./number-fields.ts";
import { formatCount } from "./text.ts";

/** Apart from the fields, so that a page can show those without loading zod. */
export function numberWithin({ least, most, isWhole }: Omit<NumberField, "label">): z.ZodNumber {
  const range = `must be a ${isWhole ? "whole " : ""}number from ${formatCount(least)} to ${formatCount(most)}`;
  const within = z.number(range).min(least, range).max(most, range);
  return isWhole ? within.int(range) : within;
}
