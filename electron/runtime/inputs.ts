/** Schemas for the inputs that several features take. */
import { z } from "zod";
import { MOST_ROWS_AT_ONCE } from "../../core/lists/order.ts";

export const dateInput = z.iso.date("must be a real date, as YYYY-MM-DD");

/** A file's contents. No operation takes a path. */
export const fileInput = z.object({
  name: z.string(),
  bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array),
});

export const pageInput = { offset: z.int().min(0), limit: z.int().min(1).max(MOST_ROWS_AT_ONCE) };

export const searchInput = z.string().max(200).trim().default("");

/** A page of a list that can be searched and sorted. */
export const listInput = { search: searchInput, descending: z.boolean().default(false), ...pageInput };

/** One of the filters in core/lists/filters.ts. */
export const filterInput = <Filter extends string>(
  filters: Record<Filter | "all", string>,
): z.ZodDefault<z.ZodType<Filter | "all", Filter | "all">> =>
  (z.enum(Object.keys(filters)) as z.ZodType as z.ZodType<Filter | "all", Filter | "all">).default("all" as never);

export const reasonInput = z.string().max(500).trim().default("");

/** How many labels are gone from the first sheet. */
export const usedLabelsInput = z.int().min(0).max(99).default(0);

/** Plain words for a value that is out of range, where its schema has none of its own. */
export const describeLimit: z.core.$ZodErrorMap = (issue) => {
  if (issue.code !== "too_small" && issue.code !== "too_big") return undefined;
  if (issue.inclusive === false) return undefined;
  const limit = issue.code === "too_small" ? `at least ${issue.minimum}` : `at most ${issue.maximum}`;
  if (issue.origin === "string") return `must have a length of ${limit}`;
  return issue.origin === "array" ? `must list ${limit}` : `must be ${limit}`;
};
