import { expect, test } from "vitest";
import { demoWarehouse, FILES, smallWarehouse } from "../../../support/warehouse.ts";

async function why(desk, customer, input) {
  const { headline, titles } = await desk.call("why", { customer, ...input });
  return [headline, ...titles.map(({ name, text }) => `${name}: ${text}`)];
}

test("each title has its reason, which approval keeps whatever happens later", async () => {
  const desk = await smallWarehouse({
    titles:
      "title_id,title,series,disc_number,release_date\nA,Alpha,,,\nB,Beta,,,\nG,Gamma,,,\nD,Delta,,,\nZ,Zeta,s,1,\n" +
      "Y,Zeta II,s,2,\nN,New,,,2027-01-01\nO,Old,,,\n",
    copies: `${FILES.copies}005,O,A-1\n`,
    queues: "customer_id,title_id\nada,Y\nada,N\nada,O\nada,Z\nada,A\nada,G\nada,B\nada,D\nben,A\n",
    rentals: "barcode,customer_id,shipped_on,returned_on\n005,ada,2026-01-05,2026-01-09\n",
  });
  await desk.override("ada", "forbid", "G", { reason: "Wrong region" });
  const reasons = [
    "Ada Test gets 1 disc: their 4th choice.",
    "Zeta II: Waiting for disc 1.",
    "New: Not released yet.",
    "Old: Sent before, and not marked “send again”.",
    "Zeta: None in stock.",
    "Alpha: The only copy on the shelf went to Ben Test (their 1st choice).",
    "Gamma: Forbidden by hand: “Wrong region”",
    "Beta: Gets it.",
    "Delta: Further down than what they get.",
  ];
  expect(await why(desk, "ada")).toEqual(reasons);

  await desk.call("approve");
  await desk.call("shortPick", { shipment: "002", cause: "missing" });
  await desk.call("cancelShipment", { shipment: "001" });
  await desk.load("queues", "customer_id,title_id\nada,Z\n");
  await desk.call("addCopies", { title: "Z", bin: "", copies: 2 });
  await desk.propose();
  expect(await why(desk, "ada", { wave: 1 })).toEqual(reasons);
  expect((await desk.call("why", { customer: "ada", wave: 1 })).since).toEqual([
    "“Beta”: The copy was not on the shelf, and there was no other. The title went back on the queue.",
    "“Delta”: In place of “Beta”, whose copy was not on the shelf.",
  ]);
});

test("a customer with no open slot is told which limit it is", async () => {
  const desk = await smallWarehouse({
    customers:
      "customer_id,name,plan_id,active,paused_until\nada,Ada,one,1,\nben,Ben,one,1,2026-03-09\ncy,Cy,one,0,\ndee,Dee,one,1,\neve,Eve,one,1,\n",
    rentals:
      "barcode,customer_id,shipped_on,returned_on\n003,ada,2026-03-01,2026-03-01\n004,ada,2026-03-01,2026-03-01\n002,dee,2026-02-20,\n",
  });
  await desk.propose();
  await desk.load("customers", "customer_id,name\nfay,Fay\n");
  const headlines = ["ada", "ben", "cy", "dee", "eve", "fay"].map(async (id) => (await why(desk, id))[0]);
  expect(await Promise.all(headlines)).toEqual([
    "Ada has used this month's allowance of 2 discs, and so gets nothing.",
    "Ben is paused until Monday 9 March 2026, and so gets nothing.",
    "Cy has a closed account, and so gets nothing.",
    "Dee has no open slot, with 1 disc out, and so gets nothing.",
    "Eve gets nothing, because their queue is empty.",
    "Fay was not a customer yet when this was proposed.",
  ]);
});

test("overrides are named, also to those whom they displace", async () => {
  const desk = await smallWarehouse();
  await desk.override("ada", "pin", "B");
  await desk.override("ben", "skip", undefined, { reason: "Card expired" });
  expect((await why(desk, "ada")).slice(1)).toEqual([
    "Alpha: Its slot went to a pinned title.",
    "Beta: Pinned by hand.",
  ]);
  expect((await why(desk, "ben"))[0]).toBe("Ben Test is left out by hand: “Card expired”");
  await desk.call("removeOverrides", { which: { customer: "ben" } });
  await desk.override("cy", "pin", "A");
  expect((await why(desk, "ben"))[1]).toBe("Alpha: The only copy on the shelf went to Cy Test (pinned by hand).");
});

test("it says whether a plan's priority counted", async () => {
  const desk = await smallWarehouse({ plans: "plan_id,max_out,priority\none,1,1\ntwo,2,2.5\nunused,1,10\n" });
  const fairness = async (algorithm) => {
    await desk.propose({ method: { algorithm } });
    return (await desk.call("why", { customer: "ben" })).fairness;
  };
  expect(await fairness("fair")).toContain("did not weigh for or against them");
  expect(await fairness("max-weight")).toContain("theirs is 1, and the highest of anybody waiting is 2.5");
});

test("in a whole warehouse, the titles said to be missed are exactly the skips, each with a real cause", async () => {
  const desk = await demoWarehouse();
  await desk.propose();
  const lines = [
    ...(await desk.lines({ sort: "skips", descending: true, limit: 80 })),
    ...(await desk.lines({ outcome: "nothing" })),
  ];
  const texts = [];
  for (const { customerId, skips } of lines) {
    const { titles } = await desk.call("why", { customer: customerId });
    expect(
      titles.filter(({ cause }) => cause === "out-of-stock" || cause === "went-to-others").length,
    ).toBeGreaterThanOrEqual(skips);
    expect(titles.filter(({ cause }) => cause === "went-to-others").length).toBeLessThanOrEqual(skips);
    texts.push(...titles.map((title) => title.text));
  }
  expect(texts).toContainEqual(
    expect.stringMatching(/^All \d+ copies on the shelf went to others, the last to .+, .+ and .+\.$/),
  );
});

test("only the records that a proposal or a wave needs are kept", async () => {
  const desk = await smallWarehouse();
  for (const bin of ["C-1", "C-2"]) {
    await desk.call("saveRecord", { kind: "copies", id: "001", cells: { bin } });
    await desk.propose();
  }
  await desk.call("approve");
  await desk.propose();
  await desk.call("discardProposal");
  expect(desk.sql("SELECT record FROM day_record_pages")).toHaveLength(1);
});
