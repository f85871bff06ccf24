import { z } from "zod";
import type { NumberField } from "../number-fields.ts";
import { numberWithin } from "../number-schema.ts";
import { Refusal } from "../refusal.ts";
import { formatCount } from "../text.ts";
import { PLAN_NUMBERS, PRESETS, PURCHASE_NUMBERS, SCENARIO_NUMBERS, type Scenario } from "./scenario.ts";

function schemasOf<Name extends string>(fields: Record<Name, NumberField>): Record<Name, z.ZodNumber> {
  const entries = Object.entries<NumberField>(fields).map(([name, field]) => [name, numberWithin(field)]);
  return Object.fromEntries(entries);
}

const text = z
  .string("must be a text of 1 to 100 characters")
  .trim()
  .min(1, "must not be empty")
  .max(100, "must have at most 100 characters");
const listOf = <Item extends z.ZodType>(item: Item, least: number, most: number): z.ZodArray<Item> => {
  const range = `must be a list of ${least} to ${formatCount(most)} items`;
  return z.array(item, range).min(least, range).max(most, range);
};
const planNumbers = schemasOf(PLAN_NUMBERS);

export const limitsShape = z.object({ maxOut: planNumbers.maxOut, maxPerMonth: planNumbers.maxPerMonth.nullable() });

export const purchasesShape = listOf(
  z.strictObject({
    title: z.string("must be a title's id, such as “T1”"),
    ...schemasOf(PURCHASE_NUMBERS),
  }),
  0,
  100_000,
);

const scenarioShape = z.strictObject({
  name: text,
  startDate: z.iso
    .date("must be a date from 1900 to 2999, as YYYY-MM-DD")
    .regex(/^(19|2\d)/, "must be from 1900 to 2999"),
  shippingDays: listOf(numberWithin({ least: 0, most: 6, isWhole: true }), 1, 7),
  holidays: listOf(z.iso.date("must be a date, as YYYY-MM-DD"), 0, 1000),
  ...schemasOf(SCENARIO_NUMBERS),
  plans: listOf(
    z.strictObject({
      name: text,
      ...planNumbers,
      maxPerMonth: limitsShape.shape.maxPerMonth.default(null),
      priority: planNumbers.priority.default(1),
    }),
    1,
    20,
  ),
  purchases: purchasesShape,
});

/** Reads parsed JSON, or refuses it with each field that is wrong. A field that is left out has the preset's value. */
export function readScenario(json: unknown): Scenario {
  if (typeof json !== "object" || json === null || Array.isArray(json))
    throw new Refusal("A scenario must be a JSON object.");
  const parsed = scenarioShape.safeParse({ ...PRESETS.paper, ...json });
  const faults = parsed.success ? conflictsIn(parsed.data) : parsed.error.issues.map(describeIssue);
  if (parsed.success && faults.length === 0) return parsed.data;
  const [first, ...others] = new Set(faults);
  throw new Refusal(first, others.slice(0, 20));
}

function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.code === "unrecognized_keys")
    return `${z.core.toDotPath([...issue.path, issue.keys[0]])} is not a field of a scenario.`;
  return `${z.core.toDotPath(issue.path)} ${issue.code === "invalid_type" && issue.expected === "object" ? "must be an object" : issue.message}.`;
}

function conflictsIn({ plans, purchases, titles, days }: Scenario): string[] {
  const isTitle = (id: string): boolean => /^T[1-9]\d*$/.test(id) && Number(id.slice(1)) <= titles;
  return [
    ...plans.map(
      ({ name }, i) =>
        plans.findIndex((plan) => plan.name === name) < i && `plans[${i}].name must differ from the others.`,
    ),
    ...purchases.map(({ title }, i) => !isTitle(title) && `purchases[${i}].title must be from T1 to T${titles}.`),
    ...purchases.map(({ day }, i) => day >= days && `purchases[${i}].day must be from 0 to ${days - 1}.`),
  ].filter((fault) => fault !== false);
}
