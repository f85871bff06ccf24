/** How the day's steps and the file grow with the customers, and with the days that a real warehouse has worked. */
import { copyFileSync, rmSync, statSync } from "node:fs";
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
  for (const path of [copy, backupFolder(copy)]) rmSync(path, { recursive: true });
  return steps;
}

/** Returns the number of discs sent. Waves are shipped whole, and each return is scanned. */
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
    const away = withDatabase(database, (db) =>
      db
        .prepare(
          "SELECT barcode FROM rentals JOIN copies c ON c.key = copy WHERE returned_on IS NULL AND shipped_on <= ?",
        )
        .pluck()
        .all(addDays(date, 1 - RETURNS.afterDays)),
    );
    await call("scan", shippingDay(day + 1), {
      mode: "return",
      barcodes: away.filter(() => random() < RETURNS.chance),
    });
  }
  dispatcher.close();
  return discs;
}

async function measure(customers) {
  const database = join(folder, `history-${customers}.db`);
  command("demo", "--customers", customers, "--titles", customers / 5, "--db", database, "--date", MONDAY);
  withDatabase(database, (db) => db.exec("UPDATE warehouse SET is_demo = 0"));
  const first = { bytes: statSync(database).size, steps: timeSteps(database, MONDAY) };
  const discs = await workDays(database);
  return { discs, first, last: { bytes: statSync(database).size, steps: timeSteps(database, shippingDay(DAYS)) } };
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
  const size = table("The file", "Customers", "MB at first", `After ${DAYS} days`, "Discs sent", "Bytes a disc");
  [small, large].forEach(({ discs, first, last }, i) => {
    const megabytes = [first, last].map(({ bytes }) => (bytes / 2 ** 20).toFixed(0));
    size(SIZES[i], ...megabytes, discs, ((last.bytes - first.bytes) / discs).toFixed(0));
  });
}
