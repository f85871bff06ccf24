import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { approvedWarehouse, demoWarehouse, MONDAY, smallWarehouse } from "../../support/warehouse.ts";

test("a backup says what it holds, beside the present data, and is left as it was", async () => {
  const desk = await approvedWarehouse();
  const { out } = await desk.call("backUp");
  const [bytes, files] = [readFileSync(out), readdirSync(dirname(out))];
  await desk.call("cancelWave", { wave: 1 });
  await desk.load("customers", "customer_id,name\nfay,Fay");

  const holds = { customers: 5, titles: 5, copies: 4, discsOut: 4, lastApproved: MONDAY, isDemo: false };
  expect((await desk.call("backups")).backups[0]).toMatchObject({ kind: "manual", holds });
  const preview = {
    backup: { ...holds, lastChange: { what: expect.stringMatching(/^Approved 4 discs/) } },
    present: { customers: 6, discsOut: 0, lastApproved: null },
    undone: 2,
  };
  expect(await desk.call("previewRestore", { name: basename(out) })).toMatchObject(preview);
  expect(await desk.call("previewRestore", { file: { name: "copy.db", bytes } })).toMatchObject(preview);
  expect([readFileSync(out).equals(bytes), readdirSync(dirname(out))]).toEqual([true, files]);
});

test("the backup of another warehouse is told from an earlier state of this one", async () => {
  const bytes = readFileSync((await (await demoWarehouse({ customers: 30, titles: 10 })).call("backUp")).out);
  const preview = await (await smallWarehouse()).call("previewRestore", { file: { name: "other.db", bytes } });
  expect(preview).toMatchObject({ backup: { isDemo: true, customers: 30 }, undone: null });
});

test("a backup of format 1 is read without being migrated", async () => {
  const bytes = gunzipSync(readFileSync(join(import.meta.dirname, "..", "formats", "1.db.gz")));
  const { backup } = await (await smallWarehouse()).call("previewRestore", { file: { name: "old.db", bytes } });
  expect(backup.customers).toBeGreaterThan(0);
});

test("a damaged backup is still listed, and its preview names the cause", async () => {
  const desk = await smallWarehouse();
  const { out } = await desk.call("backUp");
  writeFileSync(out, "not a database ".repeat(100));
  expect((await desk.call("backups")).backups[0]).toMatchObject({ name: basename(out), holds: null });
  await expect(desk.call("previewRestore", { name: basename(out) })).rejects.toThrow("is damaged");
});
