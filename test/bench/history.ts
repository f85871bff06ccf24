/** How the day's steps and the file grow with the customers, and with the days that a real warehouse has worked. */
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { addDays } from "../../core/dates.ts";
import { seededRandom } from "../../core/random.ts";
import { backupFolder } from "../../db/storage/backups.ts";
import { operations } from "../../electron/registry.ts";
import { Dispatcher } from "../../electron/runtime/dispatcher.ts";
import { command, folder, table, times } from "./measure.ts";

const SIZES = [10_000, 100_000];
const DAYS = 60;
const SCANS = 3000;
const MONDAY = "2026-03-02";
/** A disc is away for at least this many days, and then comes back with this chance on each shipping day. */
const RETURNS = { afterDays: 3, chance: 0.2 };

/** There is no post on Sundays. */
const shippingDay = (day) => addDays(MONDAY, day + Math.floor(day / 6));

function withDatabase(path, work) {
  const db = new Database(path);
  try {
    return work(db);
  } finally {
    db.close();
  }
}

const bytesInUse = (path) =>
  withDatabase(path, (db) =>
    db
      .prepare(
        "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size",
      )
      .pluck()
      .get(),
  );

/** Each step is a new process. They work on a copy, so that they leave the history as it is. */
function timeSteps(database, date) {
  const copy = join(folder, "timed.db");
  copyFileSync(database, copy);
  const run = (...args) => command(...args, "--db", copy, "--date", date).ms;
  const steps = {
    "The first change, which backs up": run("default-algorithm", "--algorithm", "fair"),
    propose: run("propose"),
    approve: run("approve"),
    "pick-list, CSV": run("pick-list", "--format", "csv", "--out", join(folder, "picks.csv")),
    check: run("check"),
    "cancel --wave": run("cancel", "--wave", 1),
  };
  run("propose");
  run("approve");
  steps.ship = run("ship");
  const barcodes = withDatabase(copy, (db) =>
    db.prepare("SELECT barcode FROM copies WHERE status = 'out' LIMIT ?").pluck().all(SCANS),
  );
  const before = bytesInUse(copy);
  steps[`scan return, ${SCANS} discs`] = run("scan", "return", ...barcodes);
  const [bytes, scanBytes] = [bytesInUse(database), (bytesInUse(copy) - before) / SCANS];
  for (const path of [copy, backupFolder(copy)]) rmSync(path, { recursive: true });
  return { steps, bytes, scanBytes };
}

/** Scanning a million returns would take most of an hour, so they are written directly, and `check` vouches for them. */
function takeReturns(db, date, random) {
  db.function("chance", random);
  db.exec(`BEGIN;
    CREATE TEMP TABLE back AS SELECT key, copy FROM rentals
    WHERE returned_on IS NULL AND shipped_on <= '${addDays(date, -RETURNS.afterDays)}' AND chance() < ${RETURNS.chance};
    UPDATE rentals SET returned_on = '${date}', ending = 'scanned' WHERE key IN (SELECT key FROM back);
    UPDATE copies SET status = 'shelf' WHERE status = 'out' AND key IN (SELECT copy FROM back);
    UPDATE warehouse SET revision = hex(randomblob(8));
    COMMIT`);
}

/** Returns the number of discs sent. Waves are shipped whole. */
async function workDays(database) {
  const dispatcher = new Dispatcher(operations);
  const random = seededRandom(1);
  let discs = 0;
  for (let day = 0; day < DAYS; day++) {
    const date = shippingDay(day);
    const call = async (operation, today, input) => {
      const result = await dispatcher.run({ database, today, operation, input: { date: today, ...input } });
      if (!result.ok) throw new Error(`${operation} on ${today}: ${result.failure.message}`);
      return result.value;
    };
    await call("propose", date);
    discs += (await call("approve", date)).shipments;
    await call("markShipped", date);
    withDatabase(database, (db) => takeReturns(db, shippingDay(day + 1), random));
  }
  dispatcher.close();
  return discs;
}

async function measure(customers) {
  const database = join(folder, `history-${customers}.db`);
  command("demo", "--customers", customers, "--titles", customers / 5, "--db", database, "--date", MONDAY);
  withDatabase(database, (db) => db.exec("UPDATE warehouse SET is_demo = 0"));
  const first = timeSteps(database, MONDAY);
  const discs = await workDays(database);
  return { discs, first, last: timeSteps(database, shippingDay(DAYS)) };
}

export async function benchHistory() {
  const [small, large] = [await measure(SIZES[0]), await measure(SIZES[1])];
  const step = table(
    "Seconds at 100,000 customers, and their growth from 10,000",
    ...["Step", "On the first day", `After ${DAYS} approved days`],
  );
  for (const name of Object.keys(large.first.steps)) {
    const cell = (when) =>
      `${(large[when].steps[name] / 1000).toFixed(1)} (${times(large[when].steps[name] / small[when].steps[name])})`;
    step(name, cell("first"), cell("last"));
  }
  const size = table(
    "The file",
    "Customers",
    "MB at first",
    `After ${DAYS} days`,
    "Discs sent",
    "Bytes a disc",
    "Bytes a scan",
  );
  [small, large].forEach(({ discs, first, last }, i) => {
    const megabytes = [first, last].map(({ bytes }) => (bytes / 2 ** 20).toFixed(0));
    size(SIZES[i], ...megabytes, discs, ((last.bytes - first.bytes) / discs).toFixed(0), last.scanBytes.toFixed(0));
  });
}
