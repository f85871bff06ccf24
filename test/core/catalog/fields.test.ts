import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { FIELDS, RECORD_IDS, TABLE_KINDS } from "../../../core/catalog/fields.ts";
import { ROOT } from "../../support/cli.ts";
import { smallWarehouse } from "../../support/warehouse.ts";

const BY_TYPE = { text: "Sample", date: "2026-02-03", whole: "7", decimal: "2.5" };
/** These have to name a row that exists, or are limited by the warehouse's rules. */
const BY_NAME = {
  plan_id: "two",
  title_id: "Z",
  customer_id: "eve",
  barcode: "001",
  status: "damaged",
  formats: "4K",
  imdb_id: "tt0000007",
  tmdb_id: "7",
  paused_from: "2026-02-01",
};

/** A value for every field, which differs from the field's default. */
function sampleOf(kind) {
  const valueFor = ({ name, type, ifEmpty }) =>
    BY_NAME[name] ?? BY_TYPE[type.input] ?? type.choices.find(([value]) => value !== String(ifEmpty))[0];
  const stored = FIELDS[kind].filter((field) => field.exported !== "never");
  return Object.fromEntries(stored.map((field) => [field.name, valueFor(field)]));
}

test.each(TABLE_KINDS)("every declared field of %s is imported, stored and exported", async (kind) => {
  const desk = await smallWarehouse();
  const row = sampleOf(kind);
  const report = await desk.load(kind, `${Object.keys(row)}\n${Object.values(row)}`);
  expect(report).toMatchObject({ imported: true, rejected: [] });
  expect(parse(await desk.exported(kind), { columns: true })).toContainEqual(row);
});

test.each(Object.entries(RECORD_IDS))("every declared field of %s can be edited", async (kind, idField) => {
  const desk = await smallWarehouse({ holidays: `date\n${BY_TYPE.date}` });
  const { [idField]: id, ...cells } = sampleOf(kind);
  await desk.call("saveRecord", { kind, id, cells });
  expect(parse(await desk.exported(kind), { columns: true })).toContainEqual(sampleOf(kind));
});

test("the manual names every field", () => {
  const manual = readFileSync(join(ROOT, "docs", "files.md"), "utf8");
  const names = Object.values(FIELDS).flatMap((fields) => fields.map((field) => field.name));
  // Names such as "year" and "lost" are also plain words, so only a name in backticks counts.
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
