import { describe, expect, test } from "vitest";
import { COMPARED_METHODS } from "../../../../core/matching/algorithms.ts";
import { connect, demoWarehouse, FILES, smallWarehouse } from "../../../support/warehouse.ts";

const FAIR = ["ada B", "ben A", "cy G", "cy D"];

describe("a proposal", () => {
  test("says who gets what, from which bin, and who gets nothing, and moves no stock", async () => {
    const desk = await smallWarehouse();
    const before = [await desk.exported("copies"), await desk.exported("queues")];
    expect(await desk.propose()).toEqual(FAIR);
    expect((await desk.lines()).map((line) => [line.customerName, line.titleName, line.rank, line.bin])).toEqual([
      ["Ada Test", "Beta", 2, "A-2"],
      ["Ben Test", "Alpha", 1, "A-10"],
      ["Cy Test", "Gamma", 2, "B-1"],
      ["Cy Test", "Delta", 3, "A-9"],
    ]);
    expect(await desk.lines({ outcome: "nothing" })).toMatchObject([{ customerId: "dee", reason: "out-of-stock" }]);
    expect(await desk.lines({ outcome: "empty-queue" })).toMatchObject([{ customerId: "eve" }]);
    expect((await desk.call("day")).proposal.summary).toMatchObject({
      profile: [1, 2, 1],
      skips: 3,
      value: { 1: "16" },
      waiting: 4,
      verifiedOptimal: true,
      shapedByPriority: false,
    });
    expect([await desk.exported("copies"), await desk.exported("queues")]).toEqual(before);
  });

  test("is only called optimal by an algorithm that has an optimum", async () => {
    const { summary } = await (await smallWarehouse()).call("propose", { method: { algorithm: "order" } });
    expect(summary.verifiedOptimal).toBe(false);
  });

  test("warns on a day with no post, and goes on", async () => {
    const draft = await (await smallWarehouse()).call("propose", { date: "2026-03-01" });
    expect([draft.warnings[0], draft.summary.shipments]).toEqual(["No post leaves on Sunday 1 March 2026.", 4]);
  });

  test("counts discs out, and the shipments of the calendar month", async () => {
    const desk = await smallWarehouse({
      copies: `${FILES.copies}900,Z,\n`,
      rentals:
        "barcode,customer_id,shipped_on,returned_on\n900,ben,2026-02-01,2026-02-02\n900,ben,2026-02-20,2026-02-21\n900,cy,2026-02-22,\n",
    });
    const served = (await desk.propose({ date: "2026-02-28" })).map((line) => line.split(" ")[0]);
    expect(served).toEqual(["ada", "cy"]);
    expect(await desk.propose({ date: "2026-03-01" })).toEqual(["ada B", "ben A", "cy G"]);
  });

  test("leaves out paused and closed accounts", async () => {
    const desk = await smallWarehouse();
    await desk.load("customers", "customer_id,name,active,paused_until\nben,Ben Test,no,\ncy,Cy Test,yes,2026-03-03\n");
    expect(await desk.propose()).toEqual(["ada A"]);
  });

  test("ranks by position, past titles that hold no rank, and keeps the rank of one out of stock", async () => {
    const desk = await smallWarehouse({
      titles:
        "title_id,title,release_date,series,disc_number\nA,Alpha,2026-04-01,,\nB,Beta,,S,2\nG,Gamma,,,\nD,Delta,,,\nZ,Zeta,,S,1\n",
      queues: "customer_id,title_id,position\nada,D,9\nada,A,1\nada,B,2\nada,G,3\nada,Z,4\n",
      rentals: "barcode,customer_id,shipped_on,returned_on\n003,ada,2025-01-01,2025-01-05\n",
    });
    const ranks = async () => (await desk.call("customerDay", { customer: "ada" })).queue.map(({ rank }) => rank);
    expect(await ranks()).toEqual(["unreleased", "earlier-disc", "already-sent", 1, 2]);
    expect((await desk.call("propose", { withAssignments: true })).assignments).toEqual([
      { customer: "ada", title: "D", rank: 2 },
    ]);
    await desk.load("queues", "customer_id,title_id,send_again\nada,G,yes\n");
    expect(await desk.propose()).toEqual(["ada G"]);
  });

  test("says so when a plan's priority shaped it", async () => {
    const desk = await smallWarehouse({ plans: "plan_id,max_out,priority\none,1,1\ntwo,2,2.5\n" });
    const draft = await desk.call("propose", { method: { algorithm: "weighted-rank-maximal" }, withAssignments: true });
    expect(draft.summary.shapedByPriority).toBe(true);
    expect(draft.assignments).toContainEqual({ customer: "cy", title: "A", rank: 1 });
    expect((await desk.call("propose")).summary.shapedByPriority).toBe(false);
  });

  test("can serve first those who were skipped on earlier days", async () => {
    const desk = await smallWarehouse();
    await desk.propose({ method: { algorithm: "order" } });
    await desk.call("approve");
    await desk.load("copies", "barcode,title_id\n005,A\n");
    await desk.load("plans", "plan_id,max_out\none,2\n");
    await desk.load("queues", "customer_id,title_id\nada,Z\neve,A\n");
    const order = (ordering) => desk.propose({ date: "2026-03-03", method: { algorithm: "order", ordering } });
    expect(await order("newest")).toContain("eve A");
    expect(await order("most-skipped")).toContain("ben A");
  });

  test("that is cancelled leaves the one before", async () => {
    const desk = await smallWarehouse();
    await desk.propose();
    const before = await desk.call("day");
    let isCancelled = false;
    const watcher = { onProgress: () => (isCancelled = true), isCancelled: () => isCancelled };
    await desk.load("copies", "barcode,title_id\n005,Z\n");
    expect((await desk.attempt("propose", {}, watcher)).failure.kind).toBe("cancelled");
    expect((await desk.call("day")).proposal).toEqual({ ...before.proposal, isStale: true });
  });
});

describe("the pages of a proposal", () => {
  test.each([
    [{ sort: "bin" }, ["Beta", "Delta", "Alpha", "Gamma"]],
    [{ sort: "title", descending: true }, ["Gamma", "Delta", "Beta", "Alpha"]],
    [{ sort: "rank", offset: 3 }, ["Delta"]],
    [{ search: "cy te" }, ["Gamma", "Delta"]],
    [{ search: "ALP" }, ["Alpha"]],
    [{ search: "a-9" }, ["Delta"]],
    [{ search: '" OR *' }, []],
    [{ search: "%" }, []],
    [{ search: "dee", outcome: "nothing" }, [null]],
  ])("%j", async (request, titles) => {
    const desk = await smallWarehouse();
    await desk.propose();
    expect((await desk.lines(request)).map((line) => line.titleName)).toEqual(titles);
  });

  test("find a customer by their new name, and not by the old", async () => {
    const desk = await smallWarehouse();
    await desk.load("customers", "customer_id,name\nben,Öskar Other\n");
    await desk.propose();
    expect(await desk.lines({ search: "oskar" })).toHaveLength(1);
    expect(await desk.lines({ search: "test" })).toHaveLength(3);
  });
});

describe("a comparison", () => {
  test("leaves the proposal, and shows exactly what adopting each algorithm gives", async () => {
    const desk = await demoWarehouse();
    await desk.propose();
    const [{ customerId }] = await desk.lines();
    await desk.override(customerId, "skip");
    const before = await desk.call("day");
    const sizes = [];
    const { rows } = await desk.call("compare", {}, { onProgress: ({ partial }) => sizes.push(partial?.rows.length) });
    expect(await desk.call("day")).toEqual(before);
    expect(rows.map((row) => row.summary.method)).toEqual(COMPARED_METHODS);
    expect(sizes.some((size) => size > 0 && size < rows.length)).toBe(true);
    for (const { summary } of rows) {
      const adopted = await connect(desk.database).call("propose", { method: summary.method });
      expect(adopted.summary).toEqual({ ...summary, solveMs: expect.any(Number) });
    }
  });

  test("names who is better and worse off", async () => {
    const desk = await smallWarehouse();
    const method = { algorithm: "order", ordering: "listed" };
    const { rows } = await desk.call("compare");
    expect(rows.find(({ summary }) => summary.method.algorithm === "order")).toMatchObject({
      summary: { method },
      changes: { better: 1, worse: 1, level: 0 },
    });
    expect((await desk.call("comparisonChanges", { method, verdict: "worse", offset: 0, limit: 9 })).rows).toEqual([
      { customerId: "ben", customerName: "Ben Test", verdict: "worse", loses: [{ name: "Alpha", rank: 1 }], gains: [] },
    ]);
  });

  test("can be cancelled", async () => {
    const desk = await smallWarehouse();
    let isCancelled = false;
    const watcher = { onProgress: ({ partial }) => (isCancelled ||= Boolean(partial)), isCancelled: () => isCancelled };
    expect((await desk.attempt("compare", {}, watcher)).failure.kind).toBe("cancelled");
  });
});
