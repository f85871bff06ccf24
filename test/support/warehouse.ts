import { join } from "node:path";
import { onTestFinished } from "vitest";
import { openDatabase } from "../../db/storage/connection.ts";
import { operations } from "../../electron/registry.ts";
import { Dispatcher } from "../../electron/runtime/dispatcher.ts";
import { scratchFolder } from "./scratch.ts";

export const MONDAY = "2026-03-02";

/**
 * A made-up warehouse. Three customers want Alpha, which has one copy. The only fair answer gives
 * Ada Beta (2nd), Ben Alpha (1st), and Cy Gamma (2nd) and Delta (3rd).
 */
export const FILES = {
  plans: "plan_id,name,max_out,max_per_month\none,One at a time,1,2\ntwo,Two at a time,2,\n",
  titles: "title_id,title\nA,Alpha\nB,Beta\nG,Gamma\nD,Delta\nZ,Zeta\n",
  copies: "barcode,title_id,bin\n001,A,A-10\n002,B,A-2\n003,G,B-1\n004,D,A-9\n",
  customers:
    "customer_id,name,address1,postcode,plan_id\nada,Ada Test,1 Sample Street,01234,one\nben,Ben Test,,,one\n" +
    "cy,Cy Test,,,two\ndee,Dée Test,,,one\neve,Eve Test,,,one\n",
  queues: "customer_id,title_id\nada,A\nada,B\nben,A\ncy,A\ncy,G\ncy,D\ndee,Z\n",
};

export const fileOf = (content, name = "file.csv") => ({ name, bytes: Buffer.from(content) });

/** Operations on a real database. `call` throws a failure's message, with its details. */
export function connect(database = join(scratchFolder(), "warehouse.db")) {
  const dispatcher = new Dispatcher(operations);
  onTestFinished(() => dispatcher.close());
  /** `today` is the day being worked on, and `station` the holder of a key. */
  const attempt = (operation, { today = desk.today, station, ...input } = {}, watcher = {}) =>
    dispatcher.run(
      { database, today, operator: "Test Operator", station, operation, input: { date: today, ...input } },
      watcher,
    );
  async function call(operation, input, watcher) {
    const result = await attempt(operation, input, watcher);
    if (!result.ok) throw new Error([result.failure.message, ...result.failure.details].join("\n"));
    return result.value;
  }
  const pairs = ({ assignments }) => assignments.map(({ customer, title }) => `${customer} ${title}`);
  const exported = async (kind) => Buffer.from((await call("exportTable", { kind })).bytes).toString();
  const rowsOf = (csv) =>
    csv
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((row) => row.split(","));
  const desk = {
    database,
    today: MONDAY,
    attempt,
    call,
    load: (kind, content, options) => call("importTable", { kind, file: fileOf(content), ...options }),
    exported,
    audit: async () => Buffer.from((await call("exportAuditLog")).bytes).toString(),
    statuses: async () => Object.fromEntries(rowsOf(await exported("copies")).map((row) => [row[0], row[3]])),
    picks: async (input) =>
      rowsOf(Buffer.from((await call("pickList", { format: "csv", ...input })).bytes).toString()).map(
        (row) => `${row[1]} ${row[4]}`,
      ),
    /** All that work on the floor can change. */
    snapshot: async () => ({
      copies: await exported("copies"),
      queues: await exported("queues"),
      rentals: desk.sql("SELECT * FROM rentals"),
      lines: desk.sql("SELECT * FROM shipments"),
    }),
    propose: async (input) => pairs(await call("propose", { withAssignments: true, ...input })),
    override: async (customer, kind, title, input) =>
      pairs(await call("addOverride", { customer, kind, title, withAssignments: true, ...input })),
    lines: async (input) => (await call("proposalLines", { outcome: "ships", offset: 0, limit: 500, ...input })).rows,
    sql(query) {
      const db = openDatabase(database);
      try {
        const statement = db.prepare(query);
        return statement.reader ? statement.all() : statement.run();
      } finally {
        db.close();
      }
    },
  };
  return desk;
}

export async function smallWarehouse(changedFiles = {}) {
  const desk = connect();
  for (const [kind, content] of Object.entries({ ...FILES, ...changedFiles })) {
    const { imported, rejected, question } = await desk.load(kind, content);
    if (!imported) throw new Error(`The test's ${kind} are bad: ${JSON.stringify(question ?? rejected)}`);
  }
  return desk;
}

export async function approvedWarehouse(changedFiles = {}) {
  const desk = await smallWarehouse(changedFiles);
  await desk.propose();
  await desk.call("approve");
  return desk;
}

export async function demoWarehouse(size = { customers: 1500, titles: 120 }) {
  const desk = connect();
  await desk.call("createDemo", size);
  return desk;
}
