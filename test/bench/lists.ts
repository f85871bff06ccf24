import { join } from "node:path";
import { operations } from "../../electron/registry.ts";
import { Dispatcher } from "../../electron/runtime/dispatcher.ts";
import { command, folder, table, times } from "./measure.ts";

const date = "2026-03-02";
const SIZES = [20_000, 200_000];
const LISTS = {
  "Customers by name": ["customers", {}],
  "Customers named Smith": ["customers", { search: "smith" }],
  "Customers by id": ["customers", { sort: "id" }],
  "Customers by discs out": ["customers", { sort: "out" }],
  "Customers waiting longest": ["customers", { show: "waiting", sort: "wait", descending: true }],
  "Titles most wanted": ["titles", { show: "wanted", sort: "queued", descending: true }],
  "A pick list by customer": ["shipments", { wave: 1, state: "to-pick", sort: "customer" }],
};

/** By list: the milliseconds for its first page, and for its second. */
async function timeLists(customers) {
  const database = join(folder, `lists-${customers}.db`);
  const run = (...args) => command(...args, "--db", database, "--date", date);
  run("demo", "--customers", customers, "--titles", customers / 10);
  run("propose");
  run("approve");
  const dispatcher = new Dispatcher(operations);
  async function time(operation, input) {
    const started = performance.now();
    const result = await dispatcher.run({ database, today: date, operation, input: { date, limit: 100, ...input } });
    if (!result.ok) throw new Error(result.failure.message);
    return performance.now() - started;
  }
  await time("customers", { offset: 0 });
  const spent = {};
  for (const [name, [operation, input]] of Object.entries(LISTS))
    spent[name] = [await time(operation, { ...input, offset: 0 }), await time(operation, { ...input, offset: 100 })];
  dispatcher.close();
  return spent;
}

export async function benchLists() {
  const [small, large] = [await timeLists(SIZES[0]), await timeLists(SIZES[1])];
  const row = table("Lists, in ms", "List", "First page, 20,000", "First page, 200,000", "Next page, 200,000");
  for (const [name, [first, next]] of Object.entries(large))
    row(name, small[name][0].toFixed(0), `${first.toFixed(0)} (${times(first / small[name][0])})`, next.toFixed(0));
}
