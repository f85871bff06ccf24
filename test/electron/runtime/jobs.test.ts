import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { backupFolder, listBackups } from "../../../db/storage/backups.ts";
import { operations } from "../../../electron/registry.ts";
import { Dispatcher } from "../../../electron/runtime/dispatcher.ts";
import { Service } from "../../../electron/runtime/service.ts";
import { approvedWarehouse, demoWarehouse, MONDAY, smallWarehouse } from "../../support/warehouse.ts";

const LARGE = { customers: 15_000, titles: 300 };
const SCHEMA = "SELECT name, sql FROM sqlite_schema ORDER BY name";

function serviceOn({ database }) {
  const service = new Service(operations, database, MONDAY);
  onTestFinished(() => service.close());
  return (operation, input, options) =>
    service.call({ warehouse: "own", operation, input: { date: MONDAY, ...input } }, options);
}

/** Runs an operation as a job's thread does. `between` is called before each of its write steps. */
function asJob({ database }, operation, input, between, watcher) {
  const writer = new Dispatcher(operations);
  const toWriter = async (request) => {
    await between(request.step);
    return writer.run(structuredClone(request));
  };
  const job = new Dispatcher(operations, { toWriter });
  onTestFinished(() => [job.close(), writer.close()]);
  return job.run({ database, today: MONDAY, operation, input: { date: MONDAY, ...input } }, watcher);
}

test("a scan is saved while jobs that take minutes are under way", async () => {
  const call = serviceOn(await demoWarehouse(LARGE));
  const stop = new AbortController();
  const long = {
    source: { kind: "warehouse", date: MONDAY, days: 365 },
    alternatives: [{ method: { algorithm: "fair" } }],
    seeds: 50,
  };
  const started = Promise.withResolvers();
  const simulating = call("simulate", long, { signal: stop.signal, onProgress: started.resolve });
  await started.promise;
  const [scan, log] = await Promise.all([
    call("scan", { mode: "return", barcodes: ["stray"] }),
    call("auditLog", { offset: 0, limit: 1 }),
  ]);
  stop.abort();
  expect([scan.value[0].outcome, log.value.total, (await simulating).failure.kind]).toEqual([
    "unknown",
    1,
    "cancelled",
  ]);
});

test("a large proposal is written in many steps, and until the last the old one is whole", async () => {
  const desk = await demoWarehouse(LARGE);
  const schema = desk.sql(SCHEMA);
  await desk.propose({ method: { algorithm: "stable" } });
  const seen = async () => [
    (await desk.call("day")).proposal.version,
    await desk.lines({ sort: "rank", descending: true }),
  ];
  const [before, steps] = [await seen(), []];
  const result = await asJob(desk, "propose", {}, async (step) => {
    if (!steps.includes("commit a proposal")) expect(await seen()).toEqual(before);
    steps.push(step);
  });
  const { shipments, leftWithNothing, emptyQueues } = result.value.summary;
  expect(steps.filter((step) => step.startsWith("add lines")).length).toBeGreaterThan(1);
  await desk.call("indexProposalLines");
  expect([desk.sql("SELECT key FROM proposal_lines").length, desk.sql(SCHEMA)]).toEqual([
    shipments + leftWithNothing + emptyQueues,
    schema,
  ]);
});

test("a proposal that is cancelled while it is being written leaves nothing behind", async () => {
  const desk = await demoWarehouse(LARGE);
  const schema = desk.sql(SCHEMA);
  let isCancelled = false;
  const result = await asJob(desk, "propose", {}, (step) => (isCancelled ||= step.startsWith("add lines")), {
    isCancelled: () => isCancelled,
  });
  await desk.call("indexProposalLines");
  expect([result.failure.kind, desk.sql("SELECT * FROM proposal_lines"), desk.sql(SCHEMA)]).toEqual([
    "cancelled",
    [],
    schema,
  ]);
});

test.each(["begin a proposal", "add lines to a proposal", "commit a proposal"])(
  "an override that is made elsewhere before the step “%s” is not lost",
  async (moment) => {
    const desk = await smallWarehouse();
    const made = [];
    const result = await asJob(
      desk,
      "propose",
      { withAssignments: true },
      async (step) => step === moment && made.length === 0 && made.push(await desk.override("ben", "skip")),
    );
    expect(result.value.assignments.map(({ customer, title }) => `${customer} ${title}`)).toEqual(made[0]);
    expect((await desk.lines()).map((line) => line.customerId)).toEqual(["ada", "cy", "cy"]);
    await desk.call("check");
  },
);

test("a proposal whose catalog changed while it was solved is stale, and its approval checks it again", async () => {
  const desk = await smallWarehouse();
  await asJob(desk, "propose", {}, () =>
    desk.call("saveRecord", { kind: "copies", id: "001", cells: { status: "damaged" } }),
  );
  expect((await desk.call("day")).proposal.isStale).toBe(true);
  await expect(desk.call("approve")).rejects.toThrow("no copy is left on the shelf");
});

test("a page cannot call a write step", async () => {
  const desk = await smallWarehouse();
  const service = new Service(operations, desk.database, MONDAY);
  onTestFinished(() => service.close());
  await service.call({
    warehouse: "own",
    operation: "discardProposal",
    step: "begin a proposal",
    input: { date: MONDAY },
  });
  expect(desk.sql("SELECT * FROM proposal_in_progress")).toEqual([]);
});

test("the daily backup goes on in the background, and holds the data from before the day's first change", async () => {
  const desk = await approvedWarehouse();
  rmSync(backupFolder(desk.database), { recursive: true });
  expect((await serviceOn(desk)("markShipped")).value.shipped).toBe(4);
  await expect.poll(() => listBackups(desk.database), { timeout: 20_000 }).toHaveLength(1);
  const backup = new Database(readFileSync(join(backupFolder(desk.database), listBackups(desk.database)[0].name)));
  expect(backup.prepare("SELECT DISTINCT status FROM copies").pluck().all()).toEqual(["reserved"]);
});

test("scans that are sent again with their tokens count once", async () => {
  const desk = await approvedWarehouse();
  const batch = { mode: "ship", barcodes: ["001", "stray"], tokens: ["token-one", "token-two"] };
  const first = await desk.call("scan", batch);
  expect([first[0].outcome, await desk.call("scan", batch)]).toEqual(["shipped", first]);
  expect(await desk.call("scanCounts", { mode: "ship" })).toEqual({ all: 2, problems: 1, everywhere: 2 });
});
