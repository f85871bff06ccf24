import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { afterEach, expect, test, vi } from "vitest";
import { backUpBeforeMigration, backupFolder, listBackups, surplusOf } from "../../../db/storage/backups.ts";
import { openDatabase } from "../../../db/storage/connection.ts";
import { MIGRATIONS } from "../../../db/storage/migrations/index.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { approvedWarehouse, connect, fileOf, smallWarehouse } from "../../support/warehouse.ts";

afterEach(() => vi.useRealTimers());

const kindsOf = (desk) => listBackups(desk.database).map((backup) => backup.kind);

/** A closed copy of a warehouse, and one backup of it. */
async function closedWarehouse() {
  const desk = await approvedWarehouse();
  const bytes = readFileSync((await desk.call("backUp")).out);
  const database = join(scratchFolder(), "w.db");
  writeFileSync(database, bytes);
  return { database, bytes, before: await desk.snapshot() };
}

test("one backup is made before each day's first change, and the last 14 are kept", async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(2026, 2, 1, 9) });
  const desk = await smallWarehouse();
  for (let day = 2; day <= 20; day++) {
    vi.setSystemTime(new Date(2026, 2, day, 9));
    for (const name of ["Early", "Late"]) await desk.load("titles", `title_id,title\nA,${name} ${day}`);
  }
  await connect(desk.database).propose();
  expect(readdirSync(backupFolder(desk.database))).toHaveLength(14);
  await desk.call("restore", { name: listBackups(desk.database)[0].name });
  expect(await desk.exported("titles")).toContain("A,Late 19,");
});

test.each([
  [290, 14, 14],
  [300, 3, 5],
])("of the daily backups of %i MB, %i to %i are kept, and they reach back a week", (megabytes, fewest, most) => {
  let kept = [];
  for (let day = 0; day < 60; day++) {
    const at = new Date(Date.UTC(2026, 2, 1 + day, 9)).toISOString();
    const all = [{ kind: "daily", day, at, bytes: megabytes * 2 ** 20 }, ...kept];
    kept = all.filter((backup) => !surplusOf(all).includes(backup));
    if (day < 14) continue;
    expect(kept.slice(0, 3).map((backup) => backup.day)).toEqual([day, day - 1, day - 2]);
    expect(kept.length).toBeGreaterThanOrEqual(fewest);
    expect(kept.length).toBeLessThanOrEqual(most);
    expect(day - kept.at(-1).day).toBeGreaterThanOrEqual(7);
  }
});

test("large backups that were made by hand are not thinned out", () => {
  const backups = Array.from({ length: 11 }, () => ({ kind: "manual", at: "2026-03-02T09:00:00Z", bytes: 2 ** 32 }));
  expect(surplusOf(backups)).toHaveLength(1);
});

test("a restore keeps the present data first, is seen by others who have the database open, and can be undone", async () => {
  const desk = await approvedWarehouse();
  const other = connect(desk.database);
  const early = await other.snapshot();
  await desk.call("backUp");
  await desk.call("markShipped");
  const late = await other.snapshot();
  expect(late).not.toEqual(early);
  const restore = (kind) =>
    desk.call("restore", { name: listBackups(desk.database).find((backup) => backup.kind === kind).name });
  await restore("manual");
  expect(await other.snapshot()).toEqual(early);
  expect(await other.audit()).toContain("Restored the database from");
  await restore("before-restore");
  expect(await other.snapshot()).toEqual(late);
  await other.call("check");
});

test.each([
  ["its header is gone", (bytes) => Buffer.from(bytes).fill(7, 0, 200)],
  ["it is cut short", (bytes) => bytes.subarray(0, bytes.length / 2)],
  ["pages in its middle are wiped", (bytes) => Buffer.from(bytes).fill(0, 5 * 16384, bytes.length - 16384)],
])("when %s, that is said, and a restore sets the damaged file aside", async (_, damage) => {
  const { database, bytes, before } = await closedWarehouse();
  openDatabase(database).close();
  writeFileSync(database, damage(readFileSync(database)));
  const broken = readFileSync(database);
  const desk = connect(database);
  await expect(desk.propose()).rejects.toThrow("damaged");
  const { kept } = await desk.call("restore", { file: fileOf(bytes) });
  expect(readFileSync(kept).equals(broken)).toBe(true);
  expect(await desk.snapshot()).toEqual(before);
});

test("a backup that is damaged, foreign, newer or not in the folder restores nothing", async () => {
  const { database, bytes, before } = await closedWarehouse();
  const desk = connect(database);
  const newer = Buffer.from(bytes);
  newer.writeUInt32BE(99, 60);
  for (const [file, cause] of [
    [bytes.subarray(0, 100_000), "is damaged"],
    ["title_id,title\n".repeat(99), "is damaged, or is not a Rental Desk database"],
    ["", "is empty"],
    [new Database().exec("CREATE TABLE notes (text)").serialize(), "another program"],
    [newer, "a newer Rental Desk"],
  ]) {
    await expect(desk.call("restore", { file: fileOf(file) })).rejects.toThrow(cause);
  }
  await expect(desk.call("restore", { name: "../w.db", path: database })).rejects.toThrow("There is no backup called");
  expect([await desk.snapshot(), readdirSync(backupFolder(database))]).toEqual([before, []]);
});

test("another program's database is not restored over", async () => {
  const { bytes } = await closedWarehouse();
  const database = join(scratchFolder(), "theirs.db");
  new Database(database).exec("CREATE TABLE notes (text)").close();
  const before = readFileSync(database);
  await expect(connect(database).call("restore", { file: fileOf(bytes) })).rejects.toThrow("another program");
  expect(readFileSync(database).equals(before)).toBe(true);
});

test("a backup is made before a migration, and only then", async () => {
  const { database } = await closedWarehouse();
  await backUpBeforeMigration(database);
  expect(existsSync(backupFolder(database))).toBe(false);
  await backUpBeforeMigration(database, [...MIGRATIONS, "CREATE TABLE later (x)"]);
  expect(kindsOf({ database })).toEqual(["before-migration"]);
});

test("a daily backup that fails is shown and tried again, and the work goes on", async () => {
  const { database } = await closedWarehouse();
  writeFileSync(backupFolder(database), "a file in the folder's way");
  const warn = vi.spyOn(console, "error").mockImplementation(() => {});
  const desk = connect(database);
  await desk.call("markShipped");
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("no daily backup was made"));
  warn.mockRestore();
  expect((await desk.call("status")).backupFailure).toContain("Check that it is a folder");
  expect(await desk.audit()).toContain("The daily backup failed");

  rmSync(backupFolder(database));
  await desk.propose();
  expect([(await desk.call("status")).backupFailure, kindsOf(desk)]).toEqual([null, ["daily"]]);
});

test("an open connection sees a restore that another has made, even one that replaced the file", async () => {
  const desk = await smallWarehouse();
  const name = (await desk.call("backUp")).out.split(/[\\/]/).at(-1);
  const tokens = [(await desk.call("status")).restoreToken];
  for (const prepare of [() => {}, () => ["", "-wal", "-shm"].map((ending) => rmSync(desk.database + ending))]) {
    prepare();
    await connect(desk.database).call("restore", { name });
    tokens.push((await desk.call("status")).restoreToken);
  }
  expect([new Set(tokens).size, (await desk.call("status")).restoredFrom]).toEqual([3, name]);
});

test("a file that is a demo's backup does not replace a real warehouse", async () => {
  const [demo, desk] = [connect(), await smallWarehouse()];
  await demo.call("createDemo", { customers: 20, titles: 10 });
  const file = fileOf(readFileSync((await demo.call("backUp")).out), "saved.db");
  const before = await desk.snapshot();
  await expect(desk.call("restore", { file })).rejects.toThrow("saved.db is a backup of a made-up demo");
  expect(await desk.snapshot()).toEqual(before);
  expect((await demo.call("restore", { file })).restored).toBe("saved.db");
});
