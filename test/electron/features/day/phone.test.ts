import { expect, test } from "vitest";
import { ALGORITHMS } from "../../../../core/matching/algorithms.ts";
import { demoWarehouse, smallWarehouse } from "../../../support/warehouse.ts";

const phone = async (desk, customer) => (await desk.call("why", { customer })).phone;
const DAY = "For Monday 2 March 2026";
const LOST = "The only copy of “Alpha” (your 1st choice) went to somebody who ranked it lower, because";

/** Ada ranks Alpha first and Ben ranks it second, after a title with no copy. */
const rivals = (more = "", files = {}) =>
  smallWarehouse({ queues: `customer_id,title_id\nada,A\nada,B\nben,Z\nben,A\n${more}`, ...files });

test("it says why a copy went to somebody who ranked it lower", async () => {
  const desk = await rivals();
  await desk.propose();
  const reason = "nothing else on their queue was left on the shelf";
  expect(await phone(desk, "ada")).toBe(`${DAY} we chose “Beta” (your 2nd choice). ${LOST} ${reason}.`);
  expect((await desk.call("why", { customer: "ada" })).titles[0].text).toContain(
    `Ben Test ranked it lower, but ${reason}.`,
  );
  expect(await phone(desk, "ben")).toBe(
    `${DAY} we chose “Alpha” (your 2nd choice). “Zeta” (your 1st choice) was out of stock, and we have no copies of it at present.`,
  );
});

test("a title whose copies are only out is not said to have none", async () => {
  const desk = await rivals("", { rentals: "barcode,customer_id,shipped_on\n001,cy,2026-02-20" });
  await desk.propose();
  expect(await phone(desk, "ada")).toMatch(/“Alpha” \(your 1st choice\) was out of stock\.$/);
});

test("the reason is the one that held", async () => {
  const desk = await rivals("ben,G");
  await desk.propose();
  expect(await phone(desk, "ada")).toContain("the next title left on the shelf for them was their 3rd choice");
  await desk.override("ben", "forbid", "G");
  expect(await phone(desk, "ada")).toContain("nothing else on their queue was left");
  await desk.call("removeOverrides", { which: { customer: "ben" } });
  await desk.propose({ method: { algorithm: "order", ordering: "newest" } });
  expect(await phone(desk, "ada")).toContain(`${LOST} customers were served in turn, and their turn came first.`);
  await desk.override("ben", "pin", "A", { reason: "A friend of the boss" });
  expect(await phone(desk, "ada")).toContain(`${LOST} our staff had set it aside for them.`);

  const favoured = await rivals("", {
    plans: "plan_id,max_out,priority\none,1,1\ntwo,1,5",
    customers: "customer_id,name,plan_id\nada,Ada,one\nben,Ben,two",
  });
  await favoured.propose({ method: { algorithm: "max-weight", k: 1 } });
  expect(await phone(favoured, "ada")).toContain(`${LOST} their plan has priority.`);
});

test("it tells a customer who gets nothing why, and keeps the staff's own reason back", async () => {
  const desk = await smallWarehouse();
  await desk.call("saveRecord", { kind: "customers", id: "cy", cells: { paused_until: "2026-03-09" } });
  await desk.override("ada", "skip", undefined, { reason: "Rude on the phone" });
  const none = `${DAY} we could not choose a disc for you, because`;
  expect(await Promise.all(["ada", "cy", "eve", "dee"].map((id) => phone(desk, id)))).toEqual([
    `${none} our staff held your discs back.`,
    `${none} your account was paused until Monday 9 March 2026.`,
    `${none} your queue was empty.`,
    `${DAY} we had no disc for you. “Zeta” (your 1st choice) was out of stock, and we have no copies of it at present. More titles on your queue would give us more to choose from.`,
  ]);
});

test("it follows what became of the disc after the approval", async () => {
  const desk = await rivals("ada,D");
  await desk.propose();
  await desk.call("approve");
  const before = await phone(desk, "ada");
  await desk.call("shortPick", { shipment: "002", cause: "missing" });
  expect(await phone(desk, "ada")).toBe(
    before.replace(". ", ". But “Beta” was not sent after all. We chose “Delta” instead. "),
  );
});

test.each(ALGORITHMS)("by %s, what it says of the others' ranks is true, and it names nobody", async (algorithm) => {
  const desk = await demoWarehouse({ customers: 250, titles: 25 });
  await desk.propose({ method: { algorithm } });
  const lines = await desk.lines();
  const callers = [
    ...(await desk.lines({ sort: "skips", descending: true, limit: 25 })),
    ...(await desk.lines({ outcome: "nothing", limit: 10 })),
  ];
  let claims = 0;
  for (const { customerId } of callers) {
    const said = await phone(desk, customerId);
    expect(lines.filter(({ customerName }) => said.includes(customerName))).toEqual([]);
    for (const [, title, rank, how] of said.matchAll(
      /of “([^”]+)” \(your (\d+)\w\w choice\) went to \w+ who ranked it (lower|at least)/g,
    )) {
      const lowest = Math.max(...lines.filter((line) => line.titleName === title).map((line) => line.rank));
      expect(lowest > Number(rank), said).toBe(how === "lower");
      claims++;
    }
  }
  expect(claims).toBeGreaterThan(0);
});
