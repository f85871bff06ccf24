/** Twenty benches and a web shop on one host, over HTTPS on the loopback address, with the host killed halfway. */
import { randomUUID } from "node:crypto";
import { Agent } from "node:https";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openDatabase } from "../../db/storage/connection.ts";
import { clientOf, startHost } from "../support/host.ts";
import { command, folder, median, table, times } from "./measure.ts";

const date = "2026-03-02";
const CUSTOMERS = Number(process.env.BENCH_CUSTOMERS ?? 100_000);
const STATIONS = 20;
const SECONDS = Number(process.env.BENCH_SECONDS ?? 30);
const STATUS_POLL_MS = 1500;
const SHOP_PAUSE_MS = 100;
/** The mean pause between a bench's scans, in milliseconds, and whether the host is killed. */
const PHASES = [
  ["A scan every 2 s at each bench", 2000, false],
  ["A scan every 0.5 s", 500, false],
  ["A scan every 0.5 s, and a crash", 500, true],
];

const percentile = (numbers, share) => numbers.toSorted((a, b) => a - b)[Math.floor(share * (numbers.length - 1))];

/** Returns the answer, and how many tries failed before it. */
async function untilAnswered(ask) {
  for (let failures = 0; ; failures++) {
    try {
      return [await ask(), failures];
    } catch {
      await sleep(200);
    }
  }
}

/** Makes the calls that the Scan screen makes: the scan, the reads after it, and the poll for others' changes. */
function benchOf(client, barcodes, acknowledged) {
  const read = (operation, input) => client.call(operation, input).catch(() => ({}));
  const day = { date, mode: "ship" };
  const refresh = () =>
    Promise.all([
      read("unshippedWaves"),
      read("heldLabel", day),
      read("scanCounts", day),
      read("scans", { ...day, offset: 0, limit: 100 }),
    ]);
  let stamp = "";
  async function follow() {
    const { value } = await read("status");
    if (value?.stamp !== stamp) await refresh();
    stamp = value?.stamp;
  }
  async function scan() {
    const [token, barcode, started] = [randomUUID(), barcodes.pop(), performance.now()];
    const [result, failures] = await untilAnswered(() =>
      client.call("scan", { ...day, barcodes: [barcode], tokens: [token] }),
    );
    const ms = performance.now() - started;
    if (result.value?.[0].outcome !== "shipped") throw new Error(`Scan of ${barcode}: ${JSON.stringify(result)}`);
    acknowledged.push(token);
    await follow();
    return { ms, failures };
  }
  return { scan, follow };
}

/** Each step moves the last title of a customer's queue to the top, and reads the feed. */
function shopOf(client, customers, events) {
  let cursor = "";
  async function readFeed() {
    const [{ json }] = await untilAnswered(() => client.api("GET", `/events?after=${cursor}`));
    events.push(...json.events);
    cursor = json.next;
    if (json.events.length === 100) await readFeed();
  }
  async function step() {
    const path = `/customers/${customers.pop()}/queue`;
    const [{ json, headers }] = await untilAnswered(() => client.api("GET", path));
    const queue = [...json.queue.slice(-1), ...json.queue.slice(0, -1)];
    const [{ status }, failures] = await untilAnswered(() =>
      client.api("PUT", path, { queue }, { "if-match": headers.etag }),
    );
    if (status !== 200 && !(status === 412 && failures > 0)) throw new Error(`${path}: ${status}`);
    await readFeed();
  }
  return { step, readFeed };
}

export async function benchStations() {
  const database = join(folder, "stations.db");
  const run = (...args) => command(...args, "--db", database, "--date", date).answer;
  run("demo", "--customers", CUSTOMERS, "--titles", 5000);
  run("propose");
  run("approve");
  const db = openDatabase(database);
  const column = (query) => db.prepare(query).pluck().all();
  const barcodes = column("SELECT barcode FROM copies WHERE status = 'reserved'");
  const start = (port) => startHost(database, "--listen", "127.0.0.1", "--https", "--port", port, "--date", date);
  let host = await start(0);
  const { bytes: ca } = await clientOf(host.origin, undefined, { rejectUnauthorized: false }).send(
    "GET",
    "/certificate.crt",
  );
  const holder = (name, role) =>
    clientOf(host.origin, run("keys", "add", name, "--role", role).key, {
      ca,
      agent: new Agent({ keepAlive: true, maxSockets: 6 }),
    });
  const [acknowledged, events] = [[], []];
  const benches = Array.from({ length: STATIONS }, (_, i) =>
    benchOf(holder(`Bench ${i + 1}`, "scanner"), barcodes, acknowledged),
  );
  const shop = shopOf(holder("Shop", "storefront"), column("SELECT customer_id FROM customers"), events);
  try {
    for (const bench of benches) await bench.scan();
    await shop.step();
    const idle = [];
    for (let i = 0; i < 100; i++) idle.push((await sleep(100).then(benches[0].scan)).ms);
    const idleMs = median(idle);
    const row = table(
      `${STATIONS} stations and a shop, with ${CUSTOMERS} customers. An idle scan takes ${idleMs.toFixed(1)} ms.`,
      ...[
        "Load",
        "Scans",
        "Queue edits",
        "Median, ms",
        "99th percentile, ms",
        "That, beside an idle scan",
        "Sent again",
        "Longest, ms",
      ],
    );
    for (const [name, pauseMs, crashes] of PHASES) {
      const [scans, end] = [[], performance.now() + 1000 * SECONDS];
      let edits = 0;
      async function repeat(meanPauseMs, work) {
        while (await sleep(2 * meanPauseMs * Math.random()).then(() => performance.now() < end)) await work();
      }
      async function crash() {
        await sleep(500 * SECONDS);
        await host.stop("SIGKILL");
        host = await start(host.port);
      }
      await Promise.all([
        ...benches.flatMap(({ scan, follow }) => [
          repeat(pauseMs, async () => scans.push(await scan())),
          repeat(STATUS_POLL_MS, follow),
        ]),
        repeat(SHOP_PAUSE_MS, () => shop.step().then(() => edits++)),
        crashes && crash(),
      ]);
      const ms = scans.map((own) => own.ms);
      const slow = percentile(ms, 0.99);
      row(
        name,
        ms.length,
        edits,
        median(ms).toFixed(1),
        slow.toFixed(1),
        times(slow / idleMs),
        scans.filter((own) => own.failures > 0).length,
        Math.max(...ms).toFixed(0),
      );
    }
    await shop.readFeed();
  } finally {
    await host.stop();
  }
  const stored = new Set(column("SELECT token FROM scans"));
  const counts = {
    acknowledged: acknowledged.length,
    "of those stored": acknowledged.filter((token) => stored.has(token)).length,
    "scans stored in all": column("SELECT key FROM scans").length,
    "lines shipped": column("SELECT step FROM shipments WHERE state = 'shipped'").length,
    "events heard": events.length,
  };
  db.close();
  console.log(
    `\n${Object.entries(counts)
      .map(([what, count]) => `${count} ${what}`)
      .join(", ")}. check: ${JSON.stringify(run("check"))}`,
  );
  if (new Set(Object.values(counts)).size > 1) throw new Error("A scan was lost or doubled.");
}
