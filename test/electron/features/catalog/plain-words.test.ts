import { expect, test } from "vitest";
import { approvedWarehouse, smallWarehouse } from "../../../support/warehouse.ts";

const entries = async (desk, input) =>
  (await desk.call("auditLog", { offset: 0, limit: 100, ...input })).rows.map(({ what }) => what);

test.each([
  ["customers", "ada", { active: "no" }, "Changed customer Ada Test (ada): closed the account"],
  [
    "customers",
    "ada",
    { paused_until: "2026-03-09" },
    "Changed customer Ada Test (ada): paused the account until Monday 9 March 2026",
  ],
  [
    "customers",
    "ada",
    { address1: "2 New Road", city: "Town", postcode: "" },
    "Changed customer Ada Test (ada): changed the address from “1 Sample Street” to “2 New Road”; set the town to “Town”; removed the postcode “01234”",
  ],
  ["copies", "001", { status: "damaged" }, "Changed copy 001: marked it damaged"],
  [
    "plans",
    "one",
    { max_out: "3" },
    "Changed plan One at a time (one): changed the number of discs at a time from “1” to “3”",
  ],
])("an edit of %s is logged in words: %#", async (kind, id, cells, what) => {
  const desk = await smallWarehouse();
  await desk.call("saveRecord", { kind, id, cells });
  expect((await entries(desk))[0]).toBe(what);
});

test("an edit that format 1 logged is shown and found in the same words, and is stored as it was", async () => {
  const desk = await smallWarehouse();
  const old = "Changed customer Ada Test (ada): email from nothing to “a@example.com”, active from “1” to “0”";
  desk.sql(
    `INSERT INTO audit_log (at, operator, operation, what, reason) VALUES ('2026-01-01', '', 'saveRecord', '${old}', '')`,
  );
  expect(await entries(desk, { search: "closed the account" })).toEqual([
    "Changed customer Ada Test (ada): set the email to “a@example.com”; closed the account",
  ]);
  expect(await desk.audit()).toContain(old);
});

test("the log can be narrowed to one kind of work", async () => {
  const desk = await approvedWarehouse();
  await desk.call("scan", { mode: "ship", barcodes: ["001"] });
  await desk.call("saveRecord", { kind: "customers", id: "eve", cells: { active: "no" } });
  const verbs = async (show) => [...new Set((await entries(desk, { show })).map((what) => what.split(" ")[0]))];
  expect(await verbs("days")).toEqual(["Approved", "Proposed"]);
  expect(await verbs("records")).toEqual(["Changed"]);
  expect(await verbs("imports")).toEqual(["Imported"]);
  expect(await verbs("no-scans")).toEqual(["Changed", "Approved", "Proposed", "Imported"]);
});

test("a file's email that cannot be one is queried, and kept", async () => {
  const desk = await smallWarehouse();
  const { imported, notes } = await desk.load(
    "customers",
    "customer_id,name,email\nada,Ada,ada@example.com\nben,Ben,ben at home\n",
  );
  expect([imported, notes]).toEqual([
    true,
    [expect.stringContaining("1 row has an email that cannot be one, first on line 3")],
  ]);
  expect(await desk.exported("customers")).toContain("ben at home");
});

test("the currency stays when settings are saved without one, and has to be real", async () => {
  const desk = await smallWarehouse();
  const { currency: _, ...others } = await desk.call("settings");
  await desk.call("saveSettings", { ...others, currency: "GBP" });
  await desk.call("saveSettings", others);
  expect((await desk.call("settings")).currency).toBe("GBP");
  expect((await entries(desk))[0]).toBe("Changed the settings: changed the currency from “USD” to “GBP”");
  await expect(desk.call("saveSettings", { ...others, currency: "pounds" })).rejects.toThrow("such as USD");
});
