import { expect, test } from "vitest";
import { addDays, weekday } from "../../../../core/dates.ts";
import { seededRandom } from "../../../../core/random.ts";
import { MONDAY, smallWarehouse } from "../../../support/warehouse.ts";

const on = (day) => ({ today: addDays(MONDAY, day) });
const waitsOf = async (desk, day) =>
  Object.fromEntries((await desk.call("waits", on(day))).customers.map(({ id, days }) => [id, days]));
async function work(desk, day, method) {
  const proposed = await desk.propose({ ...on(day), method });
  await desk.call("approve", on(day));
  return proposed;
}
const DEE_ALONE = { queues: "customer_id,title_id\ndee,Z" };

test("a wait counts approved shipping days, once each, in whatever order they are approved", async () => {
  const desk = await smallWarehouse(DEE_ALONE);
  for (const day of [0, 0, 5, 3, 6, 7]) await work(desk, day);
  expect(await waitsOf(desk, 7)).toEqual({ dee: 4 });
  expect(await waitsOf(desk, 4)).toEqual({ dee: 2 });
  expect((await desk.call("customer", { customer: "dee", ...on(8) })).wait).toEqual({ days: 4, since: MONDAY });
  expect((await desk.call("propose", on(8))).summary).toMatchObject({
    longestWait: { id: "dee", days: 5 },
    emptyDays: 1,
    waitingAgain: 1,
  });
  expect((await desk.call("why", { customer: "dee", ...on(8) })).wait).toContain("waited 5 shipping days");
  expect((await desk.call("propose", on(13))).summary).toMatchObject({ longestWait: { days: 4 }, emptyDays: 0 });
  const { days } = await desk.call("service", { days: 8, ...on(7) });
  expect(days.map((day) => day.emptyDays)).toEqual([1, null, null, 1, null, 1, null, 1]);
  await desk.call("cancelWave", { wave: 1, ...on(7) });
  expect(await waitsOf(desk, 7)).toEqual({ dee: 3 });
});

test("a day with no open slot ends a wait, even if nobody at all was waiting", async () => {
  const desk = await smallWarehouse(DEE_ALONE);
  await work(desk, 0);
  await desk.call("saveRecord", { kind: "customers", id: "dee", cells: { paused_until: addDays(MONDAY, 2) } });
  expect(await waitsOf(desk, 1)).toEqual({});
  await work(desk, 1);
  await work(desk, 2);
  expect(await waitsOf(desk, 2)).toEqual({ dee: 1 });
});

test("a rental that a late file tells of ends a wait", async () => {
  const desk = await smallWarehouse(DEE_ALONE);
  for (const day of [0, 1, 3, 4]) await work(desk, day);
  await desk.load("rentals", "barcode,customer_id,shipped_on,returned_on\n001,dee,2026-03-04,2026-03-05", on(4));
  expect(await waitsOf(desk, 4)).toEqual({ dee: 2 });
});

test("a second wave ends a wait, and a short pick with no substitute brings it back", async () => {
  const desk = await smallWarehouse(DEE_ALONE);
  for (const day of [0, 1]) await work(desk, day);
  await desk.load("copies", "barcode,title_id\n005,Z", on(1));
  expect((await desk.call("waits", on(1))).customers).toMatchObject([{ remedy: "in-stock" }]);
  await work(desk, 1);
  expect((await desk.call("why", { customer: "dee", ...on(1) })).wait).toBe("This ends a wait of 1 shipping day.");
  expect(await waitsOf(desk, 1)).toEqual({});
  await desk.call("shortPick", { shipment: "005", cause: "missing", ...on(1) });
  expect(await desk.call("waits", on(1))).toMatchObject({
    customers: [{ id: "dee", days: 2, remedy: "longer-queue", advice: "Ask for more than 1 title, or buy “Zeta”." }],
    titles: [{ id: "Z", copies: 0, customers: 1, days: 2 }],
  });
});

test("balanced gives a returned copy to the longest wait, and Why says so to the other", async () => {
  const desk = await smallWarehouse({ queues: "customer_id,title_id\neve,Z" });
  for (const day of [0, 1, 2]) await work(desk, day);
  await desk.load("queues", "customer_id,title_id\nada,Z", on(3));
  await desk.load("copies", "barcode,title_id\n005,Z", on(3));
  expect(await work(desk, 3, { algorithm: "balanced" })).toEqual(["eve Z"]);
  const [ada, eve] = await Promise.all(["ada", "eve"].map((customer) => desk.call("why", { customer, ...on(3) })));
  expect(ada.titles[0].text).toContain("Eve Test (their 1st choice, after a wait of 3 days and 3 recent skips)");
  expect(eve.fairness).toContain("Their 3 skips in the last 30 days and their wait of 3 days");
});

test.each(["balanced", "even-skips"])("to %s, a pinned disc is a customer's first", async (algorithm) => {
  const desk = await smallWarehouse({
    customers: "customer_id,name,plan_id\nada,Ada Test,two\ncy,Cy Test,two",
    queues: "customer_id,title_id\nada,A\nada,B\ncy,A\ncy,B",
  });
  for (const [customer, other] of [
    ["ada", "cy"],
    ["cy", "ada"],
  ]) {
    await desk.propose({ method: { algorithm } });
    expect((await desk.override(customer, "pin", "B")).sort()).toEqual([`${customer} B`, `${other} A`].sort());
    await desk.call("removeOverrides", { which: { customer } });
  }
});

test.each([1, 2, 3, 4])("waits follow their definition through a random fortnight, seed %i", async (seed) => {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const ids = ["ada", "ben", "cy", "dee", "eve"];
  const titles = [..."ABCDEFGHIJKL"];
  const desk = await smallWarehouse({
    titles: ["title_id,title", ...titles.map((id) => `${id},Film ${id}`)].join("\n"),
    copies: "barcode,title_id\n1,A\n2,B\n3,C",
    queues: [
      "customer_id,title_id",
      ...ids.flatMap((id) => titles.filter(() => random() < 0.5).map((title) => `${id},${title}`)),
    ].join("\n"),
  });
  const expected = Object.fromEntries(ids.map((id) => [id, 0]));
  for (let day = 0; day < 14; day++) {
    const { today } = on(day);
    const out = desk.sql("SELECT barcode FROM copies WHERE status = 'out'").filter(() => random() < 0.5);
    if (out.length > 0) await desk.call("scan", { today, mode: "return", barcodes: out.map((copy) => copy.barcode) });
    const [waiting, served] = [new Set(), new Set()];
    let isApproved = false;
    for (let waves = pick([0, 1, 1, 1, 2]); waves > 0; waves--) {
      if (random() < 0.3)
        await desk.call("saveRecord", {
          today,
          kind: "customers",
          id: pick(ids),
          cells: { paused_until: addDays(today, 1) },
        });
      const before = await Promise.all(ids.map((customer) => desk.call("customer", { today, customer })));
      await desk.propose({ today, method: { algorithm: pick(["fair", "balanced"]) } });
      const { wave } = await desk.call("approve", { today });
      if (wave && random() < 0.2) {
        await desk.call("cancelWave", { today, wave });
        continue;
      }
      isApproved = true;
      for (const { id, slots, queue } of before) if (slots > 0 && queue.some(({ rank }) => rank > 0)) waiting.add(id);
      for (const line of wave
        ? (await desk.call("shipments", { today, wave, state: "to-pick", offset: 0, limit: 9 })).rows
        : []) {
        if (random() < 0.3) await desk.call("cancelShipment", { today, shipment: line.reference });
        else served.add(line.customerId);
      }
    }
    if (served.size > 0) await desk.call("markShipped", { today });
    for (const id of ids) {
      if (served.has(id)) expected[id] = 0;
      else if (isApproved && weekday(today) !== 0) expected[id] = waiting.has(id) ? expected[id] + 1 : 0;
    }
    const now = await Promise.all(ids.map((customer) => desk.call("customer", { today, customer })));
    const stillWaiting = now.filter(({ id, slots }) => slots > 0 && expected[id] > 0);
    expect(await waitsOf(desk, day), `day ${day}`).toEqual(
      Object.fromEntries(stillWaiting.map(({ id }) => [id, expected[id]])),
    );
  }
});

test("the advice to buy a title says that it is held back", async () => {
  const desk = await smallWarehouse({
    titles: "title_id,title,held_back\nA,Alpha,1\nB,Beta,\nG,Gamma,\nD,Delta,",
    queues: "customer_id,title_id\nben,A\nada,B",
  });
  await desk.propose();
  await desk.call("approve");
  const { customers } = await desk.call("waits", { date: "2026-03-03" });
  expect(customers[0].advice).toContain("You hold back 1 copy of it.");
});
