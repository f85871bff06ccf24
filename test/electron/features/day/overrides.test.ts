import { expect, test } from "vitest";
import { seededRandom } from "../../../../core/random.ts";
import { connect, demoWarehouse, smallWarehouse } from "../../../support/warehouse.ts";

test("a preview shows whom a pin displaces and what it costs, and changes nothing", async () => {
  const desk = await smallWarehouse();
  await desk.propose();
  const day = await desk.call("day");
  const preview = await desk.call("previewOverride", { customer: "cy", kind: "pin", title: "A" });
  expect([preview.before.shipments, preview.after.shipments]).toEqual([4, 3]);
  expect(preview.changes).toMatchObject([
    { customerId: "cy", verdict: "better", loses: [{ name: "Delta" }], gains: [{ name: "Alpha" }] },
    { customerId: "ben", verdict: "worse", gains: [] },
  ]);
  expect(await desk.call("day")).toEqual(day);
});

test("overrides survive another algorithm and a restart, belong to their date, and can be undone", async () => {
  const desk = await smallWarehouse();
  const original = await desk.propose();
  expect(await desk.override("cy", "pin", "A", { reason: "Birthday" })).toEqual(["ada B", "cy A", "cy G"]);
  expect(await desk.override("ada", "forbid", "B")).toEqual(["cy A", "cy G"]);
  const restarted = connect(desk.database);
  expect(await restarted.propose({ method: { algorithm: "order" } })).toEqual(["cy A", "cy G"]);
  expect(await restarted.propose({ date: "2026-03-03" })).toEqual(original);

  const { overrides } = await restarted.call("day");
  expect(overrides).toMatchObject([{ description: "Pin “Alpha” for Cy Test", reason: "Birthday" }, { kind: "forbid" }]);
  await restarted.call("removeOverrides", { which: { key: overrides[0].key } });
  await restarted.call("removeOverrides", { which: { customer: "ada" } });
  expect(await restarted.propose()).toEqual(original);
  expect(desk.sql("SELECT what, reason FROM audit_log")).toContainEqual({
    what: "Pin “Alpha” for Cy Test (cy) on 2026-03-02",
    reason: "Birthday",
  });
});

test("the same override twice is one override", async () => {
  const desk = await smallWarehouse();
  expect(await desk.override("ada", "pin", "A")).toEqual(await desk.override("ada", "pin", "A"));
  expect((await desk.call("day")).overrides).toHaveLength(1);
});

test.each([
  [[], ["nobody", "skip"], "No customer has the id “nobody”"],
  [[], ["ada", "pin", "X"], "No title has the id “X”"],
  [[], ["ada", "pin", "G"], "“Gamma” is not on the queue of Ada Test"],
  [[], ["dee", "pin", "Z"], "No copy of “Zeta” is on the shelf"],
  [["ben", "pin", "A"], ["ada", "pin", "A"], "pinned for somebody else"],
  [["ada", "pin", "B"], ["ada", "pin", "A"], "1 open slot, already taken by a pin"],
  [["ada", "skip"], ["ada", "pin", "A"], "is left out of this day. Undo that first"],
  [["ada", "forbid", "A"], ["ada", "pin", "A"], "is forbidden for Ada Test"],
  [["ada", "pin", "A"], ["ada", "forbid", "A"], "Undo the pin first"],
  [["ada", "pin", "A"], ["ada", "skip"], "Undo the pin first"],
])("after %j, %j is refused", async (first, second, cause) => {
  const desk = await smallWarehouse();
  await (first.length > 0 ? desk.override(...first) : desk.propose());
  const before = await desk.call("day");
  await expect(desk.override(...second)).rejects.toThrow(cause);
  expect(await desk.call("day")).toEqual(before);
});

test("a pin that the data no longer allows is set aside, with a warning", async () => {
  const desk = await smallWarehouse();
  await desk.override("ada", "pin", "A");
  await desk.load("customers", "customer_id,name,active\nada,Ada Test,0\n");
  const { warnings, summary } = await desk.call("propose");
  expect(warnings[0]).toBe("Set aside: Pin “Alpha” for Ada Test. Ada Test has a closed account.");
  expect(summary.shipments).toBe(3);
});

test.each(["fair", "max-weight", "stable"])(
  "with %s, lines that are patched after each override equal those of a proposal from nothing",
  async (algorithm) => {
    const desk = await demoWarehouse();
    const random = seededRandom(5);
    const draw = (items) => items[Math.floor(random() * items.length)];
    const allLines = async (from) => {
      const lines = [...(await from.lines()), ...(await from.lines({ outcome: "nothing" }))];
      return lines.map((line) => JSON.stringify(line)).sort();
    };
    await desk.propose({ method: { algorithm } });
    let appliedCount = 0;
    for (let step = 0; step < 12; step++) {
      const customer = draw(await desk.lines()).customerId;
      const { queue } = await desk.call("customerDay", { customer });
      const request = { customer, kind: draw(["pin", "forbid", "skip"]), title: draw(queue.slice(0, 4)).id };
      const preview = await desk.attempt("previewOverride", request);
      const applied = await connect(desk.database).attempt("addOverride", request);
      if (preview.ok) {
        expect(applied).toMatchObject({ ok: true, value: { summary: { skips: preview.value.after.skips } } });
        appliedCount++;
      } else {
        // A random override may be impossible. Both calls then refuse it for the same reason.
        expect(preview.failure.kind).toBe("refused");
        expect(applied).toEqual(preview);
      }
      if (step % 5 === 4)
        await desk.call("removeOverrides", { which: { key: draw((await desk.call("day")).overrides).key } });
    }
    expect(appliedCount).toBeGreaterThanOrEqual(8);
    const patched = await allLines(desk);
    await desk.call("check");
    expect(desk.sql("DELETE FROM saved_work").changes).toBeGreaterThan(0);
    const fresh = connect(desk.database);
    await fresh.propose({ method: { algorithm } });
    expect(await allLines(fresh)).toEqual(patched);
  },
);

test("a solver cache that cannot be read is computed again", async () => {
  const desk = await smallWarehouse();
  await desk.propose();
  expect(desk.sql("UPDATE saved_work SET bytes = x'00'").changes).toBeGreaterThan(0);
  expect(await connect(desk.database).override("ben", "skip")).toHaveLength(3);
});
