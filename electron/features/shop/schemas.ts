/** What a web shop sends and gets. These check its input, and the OpenAPI document is made from them. */
import { z } from "zod";
import { FIELDS, type Field } from "../../../core/catalog/fields.ts";
import { LIMITS } from "../../../core/limits.ts";
import { FEED_TYPES } from "../../../core/rentals/feed.ts";

const MOST_IN_PAGE = 500;

export const id = z.string().min(1).max(LIMITS.cellLength);
export const limit = z.coerce.number().int().min(1).max(MOST_IN_PAGE).default(100);

function storedValue({ type }: Field): z.ZodType<string | number> {
  if (type.input === "date") return z.iso.date();
  if (type.input === "whole" || type.choices?.[0][0] === "1") return z.int();
  return type.input === "decimal" ? z.number() : z.string().max(LIMITS.cellLength);
}

function shapeOf<Schema extends z.ZodType>(
  fields: Field[],
  schemaOf: (field: Field) => Schema,
): Record<string, Schema> {
  const describe = ({ label, hint }: Field): string => (hint ? `${label}. ${hint}` : label);
  return Object.fromEntries(fields.map((field) => [field.name, schemaOf(field).describe(describe(field))]));
}

const stored = (field: Field): z.ZodType<string | number | null> =>
  field.required ? storedValue(field) : storedValue(field).nullable();

export const customer = z.object(shapeOf(FIELDS.customers, stored)).meta({ id: "Customer" });

/** A number or a choice may also come as the text that a table file would have. */
function changeOf(field: Field): z.ZodType<string | number | boolean | null | undefined> {
  const text = z.string().max(LIMITS.cellLength);
  if (field.type.input === "text" || field.type.input === "date") return text.nullish();
  return (field.type.choices ? z.union([z.boolean(), z.int(), text]) : z.union([z.number(), text])).nullish();
}

export const customerChanges = z
  .strictObject(shapeOf(FIELDS.customers, changeOf))
  .meta({ id: "CustomerChanges", description: "A field that is left out keeps its value, and null clears it." });

export const queue = z
  .object({ queue: z.array(z.union([id, z.array(id).min(1)])).max(LIMITS.queueLength) })
  .meta({ id: "Queue", description: "Title ids, the most wanted first. An inner list is a tie." });

const STAFF_FIELDS = ["copy_price", "held_back"];
export const SHOP_TITLE_FIELDS = FIELDS.titles.filter(({ name }) => !STAFF_FIELDS.includes(name));

export const title = z
  .object({
    ...shapeOf(SHOP_TITLE_FIELDS, stored),
    on_shelf: z.int().describe("The copies on the shelf"),
    waiting: z.int().describe("The open accounts that have it queued, and have not had it"),
  })
  .meta({ id: "Title" });

export const titles = z.object({
  titles: z.array(title),
  next: z.string().nullable().describe("Give it as `after` for the next page. Null on the last."),
});

export const events = z.object({
  events: z.array(
    z.object({
      type: z.enum(FEED_TYPES).describe("Pass over a type that you do not know, since more may be added."),
      customer: z.string().nullable().describe("Null only when two titles are merged"),
      title: z.string().nullable().describe("Null only when two customers are merged"),
      into: z.string().optional().describe("For `merged`: the id that stays"),
      date: z.iso.date().describe("An undoing has the date of what it undoes."),
    }),
  ),
  next: z.string().describe("Give it as `after` in the next call, also if there were no events."),
});
