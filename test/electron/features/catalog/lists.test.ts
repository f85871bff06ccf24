import { describe, expect, test } from "vitest";
import { addDays } from "../../../../core/dates.ts";
import { approvedWarehouse, demoWarehouse, FILES, MONDAY, smallWarehouse } from "../../../support/warehouse.ts";

const ALL = { offset: 0, limit: 10_000 };
const list = async (desk, operation, input) => (await desk.call(operation, { ...ALL, ...input })).rows;
const ids = async (...request) => (await list(...request)).map(({ id }) => id);
const found = async (desk, operation, search, input) =>
  (await list(desk, operation, { search, ...input })).map(({ id, match }) => `${id}: ${match.text}`);

describe("a search", () => {
  const members = () =>
    smallWarehouse({
      customers:
        "customer_id,name,postcode,email,phone\n12,Member 12,3756,,\n3756,Member 3756,10001,,\n37561,Member 37561,,,\n" +
        "c9,Aaron 3756,,aaron@example.com,555 0100\nC9,Zoë Last,,,",
      queues: "customer_id,title_id\n12,A\n3756,B\n37561,G\nc9,D",
    });

  test("puts an exact name or id first, and says what matched, also where the list does not show it", async () => {
    const desk = await members();
    expect(await found(desk, "customers", "member 3756")).toEqual([
      "3756: Exact name",
      "37561: Name",
      "12: Name and postcode 3756",
    ]);
    expect(await found(desk, "customers", "3756")).toEqual([
      "3756: Exact id",
      "c9: Name",
      "37561: Name",
      "12: Postcode 3756",
    ]);
    expect(await found(desk, "customers", "example.com")).toEqual(["c9: Email aaron@example.com"]);
    expect(await found(desk, "customers", "0100")).toEqual(["c9: Phone 555 0100"]);
    expect(await found(desk, "customers", "zoe last")).toEqual(["C9: Exact name"]);
    expect(await ids(desk, "customers", { search: "C9" })).toEqual(["C9", "c9"]);
    expect(await ids(desk, "customers", { search: "c9" })).toEqual(["c9", "C9"]);
  });

  test("puts the customer whose phone or email it is before one who only has its words", async () => {
    const desk = await smallWarehouse({
      customers: `customer_id,name,phone,email\n3756,Abe,555-3763,jo@example.com.au\nj,Jo,(555) 3756,jo@example.com`,
      queues: "customer_id,title_id\nj,A",
    });
    expect(await found(desk, "customers", "555-3756")).toEqual(["j: Exact phone", "3756: Id and phone 555-3763"]);
    expect(await ids(desk, "customers", { search: "Jo@example.com" })).toEqual(["j", "3756"]);
  });

  test("keeps the exact match first in any order", async () => {
    const desk = await members();
    expect(await ids(desk, "customers", { search: "3756", sort: "name" })).toEqual(["3756", "c9", "12", "37561"]);
    expect(await ids(desk, "customers", { search: "3756", sort: "name", descending: true })).toEqual([
      "3756",
      "37561",
      "12",
      "c9",
    ]);
  });

  test("does the same in a proposal and in a pick list", async () => {
    const desk = await members();
    await desk.propose();
    expect((await desk.lines({ search: "3756" })).map((line) => line.customerId)).toEqual(["3756", "c9", "37561"]);
    await desk.call("approve");
    const lines = await list(desk, "shipments", { wave: 1, state: "to-pick", search: "3756", descending: true });
    expect(lines.map((line) => line.customerId)).toEqual(["3756", "37561", "c9"]);
  });

  test("finds a title by its name, a barcode or a former id", async () => {
    const desk = await smallWarehouse({
      titles: `${FILES.titles}X,After Beta\nW,Beta (Part 1)\nY,Room 002\nZ2,Room 2\nOLD,Gamma again`,
    });
    await desk.call("mergeRecords", { kind: "titles", from: "OLD", into: "G" });
    await desk.call("relabel", { old: "004", barcode: "904" });
    expect(await found(desk, "titles", "beta")).toEqual(["B: Exact name", "W: Name", "X: Name"]);
    expect(await found(desk, "titles", "002")).toEqual(["B: Barcode 002", "Y: Name"]);
    expect(await found(desk, "titles", "room 2")).toEqual(["Z2: Exact name", "Y: Name"]);
    expect(await found(desk, "titles", "old")).toEqual(["G: Former id OLD"]);
    expect(await found(desk, "titles", "004")).toEqual(["D: Former barcode 004"]);
  });

  test("that stops at 5,000 rows still has the exact match", async () => {
    const rows = Array.from({ length: 5100 }, (_, i) => `m${i},Ann Lee ${i}`);
    const desk = await smallWarehouse({ customers: `${FILES.customers}${rows.join(",,,\n")},,,\nlast,Lee,,,` });
    const page = await desk.call("customers", { search: "lee", offset: 0, limit: 1 });
    expect(page).toMatchObject({ isCut: true, total: 5000, rows: [{ id: "last" }] });
  });
});

test("the palette finds a copy and an order, and a scanner's key only the order", async () => {
  const desk = await approvedWarehouse();
  const find = (search, station) => desk.call("find", { search, station });
  expect(await find("r20260302-1-2")).toMatchObject({ order: { barcode: "004", customerId: "cy" }, copy: null });
  expect(await find("001")).toMatchObject({
    copy: { titleId: "A", rental: { customerId: "ben" } },
    order: { reference: "R20260302-1-3" },
  });
  expect(await find("R20260302-1-9")).toMatchObject({ order: null });
  const bench = { name: "Bench", role: "scanner" };
  expect(await find("001", bench)).toMatchObject({
    order: { barcode: "001" },
    copy: null,
    customers: null,
    titles: null,
  });
  expect((await find("ada", bench)).customers).toBe(null);
});

test("each filter of the customers has exactly its rows, and follows a change", async () => {
  const desk = await smallWarehouse({
    customers:
      "customer_id,name,address1,city,plan_id,active,paused_from,paused_until,email\n" +
      "ada,Ada,1 Way,Town,one,1,,,ada@example.com\nben,Ben,1 Way,Town,one,0,,,ben.example.com\n" +
      "cy,Cy,1 Way,Town,two,1,,2026-04-01,\ndee,Dee,,,one,1,,,\neve,Eve,1 Way,Town,,1,2026-05-01,2026-06-01,",
  });
  await desk.propose();
  await desk.call("approve");
  const shown = (show, input) => ids(desk, "customers", { show, ...input });
  expect(await shown("open")).toEqual(["ada", "cy", "dee", "eve"]);
  expect(await shown("closed")).toEqual(["ben"]);
  expect(await shown("paused")).toEqual(["cy"]);
  expect(await shown("waiting")).toEqual(["dee"]);
  expect(await shown("empty-queue")).toEqual(["eve"]);
  expect(await shown("no-address")).toEqual(["dee"]);
  expect(await shown("bad-email")).toEqual(["ben"]);
  expect(await shown("all", { plan: "default" })).toEqual(["eve"]);
  expect(await shown("all", { plan: "gone" })).toEqual([]);
  expect(await shown("open", { plan: "one", search: "dee" })).toEqual(["dee"]);

  expect(await shown("waiting")).toEqual(["dee"]);
  await desk.call("saveRecord", { kind: "customers", id: "dee", cells: { active: "no" } });
  expect(await shown("waiting")).toEqual([]);
  expect((await list(desk, "customers", { search: "dee" }))[0].wait).toBe(0);
});

test("so has each filter of the titles, and a bin can be an aisle", async () => {
  const desk = await smallWarehouse({
    titles: "title_id,title,release_date\nA,Alpha,\nB,Beta,\nG,Gamma,\nD,Delta,\nZ,Zeta,\nN,New,2027-01-01",
    copies: `${FILES.copies}005,N,AB-1\n006,A,B-7\n007,B,A-1`,
  });
  const shown = (input) => ids(desk, "titles", input);
  expect((await shown({ show: "wanted", sort: "queued", descending: true }))[0]).toBe("A");
  expect(await shown({ show: "out-of-stock" })).toEqual(["Z"]);
  expect(await shown({ show: "no-copies" })).toEqual(["Z"]);
  expect(await shown({ show: "unwanted" })).toEqual(["N"]);
  expect(await shown({ show: "unreleased" })).toEqual(["N"]);
  expect(await shown({ bin: "a-1" })).toEqual(["B"]);
  expect((await list(desk, "titles", { bin: "A", sort: "bin" })).map(({ bin }) => bin)).toEqual(["A-1", "A-9", "A-10"]);
});

describe("every order", () => {
  const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
  const isInOrder = (values) => values.every((own, i) => i === 0 || collator.compare(values[i - 1], own) <= 0);

  async function expectOrders(desk, operation, input, readers) {
    const { total } = await desk.call(operation, { ...input, offset: 0, limit: 1 });
    for (const [sort, read] of Object.entries(readers)) {
      for (const descending of [false, true]) {
        const rows = await list(desk, operation, { ...input, sort, descending });
        const values = rows
          .map(read)
          .filter((value) => value !== null && value !== "")
          .map(String);
        expect(new Set(values).size, `${operation} differ in ${sort}`).toBeGreaterThan(1);
        expect([rows.length, isInOrder(descending ? values.reverse() : values)], `${operation} by ${sort}`).toEqual([
          total,
          true,
        ]);
        const page = await list(desk, operation, { ...input, sort, descending, offset: 3, limit: 4 });
        expect(page).toEqual(rows.slice(3, 7));
      }
    }
  }

  test("of the long lists holds for what their rows show, in any page", async () => {
    const desk = await demoWarehouse({ customers: 400, titles: 30 });
    await desk.load("customers", "customer_id,name\n2,Two\n10,Ten");
    for (const day of [0, 1]) {
      desk.today = addDays(MONDAY, day);
      await desk.propose();
      await desk.call("approve");
    }
    await desk.call("addCopies", { title: (await ids(desk, "titles"))[5], bin: "", copies: 3 });
    await expectOrders(
      desk,
      "customers",
      {},
      {
        name: (row) =>
          row.name
            .normalize("NFD")
            .replace(/[^\w ].*/, "")
            .split(" ")[0],
        id: (row) => row.id,
        city: (row) => (row.lacksAddress ? null : row.city[0]),
        plan: (row) => row.planName,
        state: (row) => row.slots,
        wait: (row) => row.wait,
        out: (row) => row.account.discsOut,
        queued: (row) => row.queueLength,
      },
    );
    await expectOrders(
      desk,
      "titles",
      {},
      {
        id: (row) => row.id,
        year: (row) => row.year,
        bin: (row) => row.bin,
        copies: (row) => row.copies,
        shelf: (row) => row.onShelf,
        queued: (row) => row.queued.count,
      },
    );
    await expectOrders(
      desk,
      "shipments",
      { date: MONDAY, wave: 1, state: "to-pick" },
      {
        bin: (row) => row.bin,
        barcode: (row) => row.barcode,
        title: (row) => row.titleName[0],
        customer: (row) => row.customerName[0],
        order: (row) => row.reference,
        rank: (row) => row.rank,
      },
    );
    await expectOrders(desk, "auditLog", {}, { at: (row) => row.at, what: (row) => row.what.split(" ")[0] });
  });
});

test("a proposal and a pick list can be narrowed to a bin or an aisle", async () => {
  const desk = await smallWarehouse();
  await desk.propose();
  expect((await desk.lines({ bin: "a", sort: "bin" })).map(({ bin }) => bin)).toEqual(["A-2", "A-9", "A-10"]);
  expect(await desk.lines({ bin: "A-1" })).toEqual([]);
  await desk.call("approve");
  const page = await desk.call("shipments", { wave: 1, state: "to-pick", bin: "A", search: "cy", ...ALL });
  expect(page).toMatchObject({ total: 1, rows: [{ bin: "A-9" }] });
});
