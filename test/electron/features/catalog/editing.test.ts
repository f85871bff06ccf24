import { expect, test } from "vitest";
import { approvedWarehouse, smallWarehouse } from "../../../support/warehouse.ts";

const PAGE = { offset: 0, limit: 50 };
const found = async (desk, list, search, more) =>
  (await desk.call(list, { search, ...PAGE, ...more })).rows.map((row) => row.id);

test("an edit changes only its fields, is found by search, and is logged with its operator and reason", async () => {
  const desk = await smallWarehouse();
  await desk.propose();
  const cells = { name: "Ada Nyström", email: "heron@example.com", plan_id: "two" };
  await desk.call("saveRecord", { kind: "customers", id: "ada", cells, reason: "Married" });
  expect(await desk.exported("customers")).toContain(
    "ada,Ada Nyström,heron@example.com,1 Sample Street,,,,01234,,two,1",
  );
  for (const search of ["nystrom", "heron@example.com", "01234"])
    expect(await found(desk, "customers", search)).toEqual(["ada"]);
  expect(await desk.lines({ search: "01234" })).toEqual([]);
  expect((await desk.call("day")).proposal.isStale).toBe(true);
  expect((await desk.call("auditLog", { search: "married", ...PAGE })).rows).toMatchObject([
    {
      operator: "Test Operator",
      reason: "Married",
      what: expect.stringContaining("set the email to “heron@example.com”; changed the plan from “one” to “two”"),
    },
  ]);
  expect((await desk.call("auditLog", { search: "%", ...PAGE })).total).toBe(0);
});

test.each([
  [{ kind: "customers", id: "ada", isNew: true, cells: { name: "Other" } }, "already a customer with the id “ada”"],
  [{ kind: "customers", id: "new", isNew: true, cells: {} }, "name cannot be empty"],
  [{ kind: "customers", id: " ", isNew: true, cells: { name: "New" } }, "customer_id cannot be empty"],
  [{ kind: "customers", id: "nobody", cells: { name: "New" } }, "No customer has the id"],
  [{ kind: "customers", id: "ada", cells: { plan_id: "gold" } }, "“gold” is not among the plans"],
  [{ kind: "customers", id: "ada", cells: { paused_until: "2026-02-30" } }, "is not a date"],
  [{ kind: "customers", id: "ada", cells: { sort_name: "x" } }, "no field “sort_name”"],
  [{ kind: "plans", id: "one", cells: { max_out: "-1" } }, "max_out “-1” is not a whole number"],
  [{ kind: "copies", id: "001", cells: { status: "shelf" } }, "Deal with it on its pick list"],
])("a bad edit is refused with its cause, and changes nothing: %j", async (edit, cause) => {
  const desk = await approvedWarehouse();
  const log = await desk.audit();
  await expect(desk.call("saveRecord", edit)).rejects.toThrow(cause);
  expect(await desk.audit()).toEqual(log);
});

test("a pause, a release date, a series and a plan's limit each shape the next proposal", async () => {
  const desk = await smallWarehouse();
  const after = async (kind, id, cells) => {
    await desk.call("saveRecord", { kind, id, cells });
    return desk.propose();
  };
  expect(await after("customers", "ben", { paused_until: "2026-03-03" })).toEqual(["ada B", "cy A", "cy G"]);
  expect(await after("titles", "A", { release_date: "2026-03-03" })).toEqual(["ada B", "cy G", "cy D"]);
  expect(await after("plans", "two", { max_per_month: "1" })).toEqual(["ada B", "cy G"]);
  await after("titles", "D", { series: "s", disc_number: "1" });
  expect(await after("titles", "G", { series: "s", disc_number: "2" })).toEqual(["ada B", "cy D"]);
  expect((await desk.call("title", { title: "G" })).seriesDiscs.map((disc) => disc.id)).toEqual(["D", "G"]);
});

test("a queue is edited a step at a time, and an undo does not write over a change made elsewhere", async () => {
  const desk = await smallWarehouse();
  const edit = (change, more) => desk.call("editQueue", { customer: "cy", edit: change, ...more });
  await edit({ kind: "move", title: "D", to: 0 });
  await edit({ kind: "add", title: "B", to: 3 });
  const { before, after, what } = await edit({ kind: "tie", title: "A", on: true });
  expect([what, await desk.exported("queues")]).toEqual([
    "tied “Alpha” for 1st place",
    expect.stringContaining("cy,A,1\ncy,D,1\ncy,G,2\ncy,B,3\n"),
  ]);
  await expect(edit({ kind: "add", title: "B", to: 0 })).rejects.toThrow("already on this queue");
  await expect(edit({ kind: "add", title: "Q", to: 0 })).rejects.toThrow("No title has the id");
  await edit({ kind: "remove", title: "G" });
  await expect(edit({ kind: "restore", rows: before }, { expected: after.map((row) => row.id) })).rejects.toThrow(
    "changed elsewhere",
  );
});

test("new copies get the next free barcodes, or their own, and a taken one adds none", async () => {
  const desk = await smallWarehouse();
  const add = async (copies) => (await desk.call("addCopies", { title: "Z", bin: "D-1", copies })).barcodes;
  expect([await add(2), await add(["X-1", " 0099 "]), await add(1)]).toEqual([
    ["005", "006"],
    ["X-1", "0099"],
    ["0100"],
  ]);
  await expect(add(["X-2", "001"])).rejects.toThrow("001 is already on a copy of “Alpha”");
  await expect(add(["X-2", "X-2"])).rejects.toThrow("X-2 is already on a copy of “Zeta”");
  expect(await desk.call("title", { title: "Z" })).toMatchObject({
    copies: 5,
    byStatus: { shelf: 5 },
    waiting: { count: 1 },
  });
  expect(await found(desk, "titles", "X-1")).toEqual(["Z"]);
});

test("a title lists who is waiting, keenest first, and lists sort both ways", async () => {
  const desk = await smallWarehouse({ queues: "customer_id,title_id\nada,B\nada,A\nben,A\n" });
  const { rows } = await desk.call("titleWaiting", { title: "A", ...PAGE });
  expect(rows.map(({ id, place }) => [id, place])).toEqual([
    ["ben", 1],
    ["ada", 2],
  ]);
  expect(await found(desk, "titles", "", { descending: true })).toEqual(["Z", "G", "D", "B", "A"]);
});

test("the shipping days decide when a proposal warns", async () => {
  const desk = await smallWarehouse();
  await desk.call("saveSettings", { name: "Test", returnAddress: " 1 Way \r\n\n Town ", shippingDays: [5, 0] });
  expect(await desk.call("settings")).toEqual({
    name: "Test",
    returnAddress: "1 Way\nTown",
    shippingDays: [0, 5],
    currency: "USD",
  });
  expect((await desk.call("day")).warnings).toEqual(["No post leaves on Monday 2 March 2026."]);
  expect((await desk.call("day", { date: "2026-03-01" })).warnings).toEqual([]);
});

test("customers who are to get a disc but have no address are flagged until they have one", async () => {
  const desk = await smallWarehouse({
    customers: "customer_id,name,address1,city\nada,Ada,1 Way,Town\nben,Ben,2 Way,\ncy,Cy,,Town\ndee,Dee,,\n",
  });
  expect((await desk.call("propose")).warnings).toEqual([
    "2 customers get a disc with no address to post it to: Ben (ben), Cy (cy).",
  ]);
  await desk.call("saveRecord", { kind: "customers", id: "ben", cells: { postcode: "1234" } });
  expect((await desk.call("day")).missingAddresses.customers).toMatchObject([{ id: "cy" }]);
});
