import { basename } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { clientOf, startHost } from "../../support/host.ts";
import { demoWarehouse, MONDAY, smallWarehouse } from "../../support/warehouse.ts";

async function open(warehouse = smallWarehouse()) {
  const desk = await warehouse;
  const host = await startHost(desk.database, "--port", 0, "--date", MONDAY);
  onTestFinished(() => host.stop());
  const holder = async (name, role) => clientOf(host.origin, (await desk.call("addKey", { name, role })).key);
  return { desk, host, holder, shop: await holder("Shop", "storefront"), bench: await holder("Bench", "scanner") };
}

function expectProblem({ status, headers, json }, expected, detail = "") {
  expect([status, headers["content-type"]]).toEqual([expected, "application/problem+json"]);
  expect(json).toMatchObject({ status: expected, title: expect.any(String), detail: expect.stringContaining(detail) });
}

test("the document describes every route, and each keeps to its role", async () => {
  const { host, shop, bench } = await open();
  const { json: document } = await bench.api("GET", "/openapi.json");
  const routes = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, own]) => [method.toUpperCase(), path, own["x-role"]]),
  );
  expect(routes.map((route) => route.join(" ").trim()).sort()).toEqual([
    "GET /customers/{id} storefront",
    "GET /customers/{id}/queue storefront",
    "GET /events storefront",
    "GET /openapi.json",
    "GET /titles storefront",
    "GET /titles/{id} storefront",
    "POST /scans scanner",
    "PUT /customers/{id} storefront",
    "PUT /customers/{id}/queue storefront",
  ]);
  expect(Object.keys(document.components.schemas.Customer.properties)).toEqual(
    Object.keys((await shop.api("GET", "/customers/ada")).json),
  );
  for (const [method, path, role] of routes) {
    const ask = (client) => client.api(method, path.replace("{id}", "ada"));
    for (const key of [undefined, "rd_wrong", host.token]) expectProblem(await ask(clientOf(host.origin, key)), 401);
    if (role) expectProblem(await ask(role === "scanner" ? shop : bench), 403, `${role} key`);
  }
  expect(await shop.call("status")).toEqual({ status: 403 });
  expectProblem(await shop.api("GET", "/nothing"), 404);
  expectProblem(await shop.api("DELETE", "/customers/ada"), 405, "GET or PUT");
});

test("a customer is added and changed, and bad input changes nothing", async () => {
  const { desk, shop } = await open();
  const path = `/customers/${encodeURIComponent("00/7 é")}`;
  expectProblem(await shop.api("GET", path), 404);
  expectProblem(await shop.api("PUT", path, { city: "Sampleton" }), 422, "name");
  expect(await shop.api("PUT", path, { name: "New Test", postcode: "01234", billing_day: 5 })).toMatchObject({
    status: 201,
    json: { customer_id: "00/7 é", active: 1 },
  });
  const changed = await shop.api("PUT", path, { active: false, billing_day: null, plan_id: "two" });
  expect(changed).toMatchObject({
    status: 200,
    json: { name: "New Test", postcode: "01234", active: 0, billing_day: null, plan_id: "two" },
  });
  const log = await desk.audit();
  expect(log).toMatch(/Shop,saveShopCustomer,.*,Shop\n$/);
  expect((await shop.api("PUT", path, changed.json)).json).toEqual(changed.json);

  expectProblem(await shop.api("PUT", path, { nmae: "x" }), 400, "nmae");
  expectProblem(await shop.api("PUT", path, { postcode: 1234 }), 400, "postcode");
  expectProblem(await shop.api("PUT", path, { name: "Other", plan_id: "none" }), 422, "plan_id");
  expectProblem(await shop.api("PUT", path, { active: null }), 422, "active");
  expectProblem(await shop.api("PUT", "/customers/new%20", { name: "New" }), 422, "stored as");
  expectProblem(await shop.api("PUT", path, { customer_id: "ada" }), 422);
  expectProblem(await shop.send("PUT", `/api/v1${path}`, "{", { "content-type": "application/json" }), 400);
  expectProblem(await shop.send("PUT", `/api/v1${path}`, "name=x", { "content-type": "text/plain" }), 415);
  expect(await desk.audit()).toBe(log);

  await desk.call("mergeRecords", { kind: "customers", from: "dee", into: "ben" });
  expect((await shop.api("PUT", "/customers/dee", { name: "Old", active: 0, city: "New" })).json).toMatchObject({
    customer_id: "ben",
    name: "Ben Test",
    active: 1,
    city: "New",
  });
  await desk.call("eraseCustomer", { customer: "eve" });
  for (const [own, body] of [
    ["", { name: "Eve" }],
    ["/queue", { queue: [] }],
  ])
    expectProblem(await shop.api("PUT", `/customers/eve${own}`, body), 410);
});

test("a queue is replaced only at its present ETag, and keeps a replacement that is owed", async () => {
  const { desk, shop } = await open();
  const put = (queue, etag) => shop.api("PUT", "/customers/ada/queue", { queue }, etag && { "if-match": etag });
  const { headers } = await shop.api("GET", "/customers/ada/queue");
  const racing = await Promise.all([["B", ["G", "D"]], ["B", "Z"], ["B"]].map((queue) => put(queue, headers.etag)));
  expect(racing.map(({ status }) => status).sort()).toEqual([200, 412, 412]);
  for (const [queue, cause] of [
    [["Q"], "“Q”"],
    [["A", ["B", "A"]], "twice"],
  ])
    expectProblem(await put(queue), 422, cause);

  const stored = await put(["B", ["G", "D"]], "*");
  await desk.propose();
  expect((await put(["B", ["D", "G"]], `W/${stored.headers.etag}`)).headers.etag).toBe(stored.headers.etag);
  expect((await desk.call("day")).proposal.isStale).toBe(false);
  await desk.call("approve");
  expectProblem(await put(["B"], stored.headers.etag), 412);

  await desk.call("markShipped");
  await desk.call("reportProblem", { barcode: "002", kind: "damaged", replace: true });
  expect((await put(["Z", ["B", "A"]])).json).toEqual({ queue: ["B", "Z", "A"] });
  expect(desk.sql("SELECT 1 FROM queue_entries WHERE send_again")).toHaveLength(1);
});

test("queue edits during a proposal and an approval lose neither", async () => {
  const { desk, host, shop } = await open(demoWarehouse());
  await desk.load("titles", "title_id,title\nnew,Made-up New");
  const customers = desk.sql("SELECT customer_id AS id FROM customers LIMIT 300").map(({ id }) => id);
  const edited = [];
  async function append(id) {
    const path = `/customers/${id}/queue`;
    const { json, headers } = await shop.api("GET", path);
    const { status } = await shop.api("PUT", path, { queue: [...json.queue, "new"] }, { "if-match": headers.etag });
    return status === 412 ? append(id) : edited.push(status);
  }
  const editing = Promise.all(
    [0, 1, 2].map(async (lane) => {
      for (const id of customers.filter((_, i) => i % 3 === lane)) await append(id);
    }),
  );
  const console = clientOf(host.origin, host.token);
  expect(await console.call("propose", { date: MONDAY })).toMatchObject({ ok: true });
  const approved = await console.call("approve", { date: MONDAY });
  await editing;
  expect(edited).toEqual(customers.map(() => 200));
  expect(desk.sql("SELECT 1 FROM shipments")).toHaveLength(approved.value.shipments);
  expect(desk.sql("SELECT 1 FROM shipments JOIN queue_entries USING (customer, title)")).toEqual([]);
  expect(
    desk.sql("SELECT 1 FROM queue_entries q JOIN titles t ON t.key = q.title WHERE title_id = 'new'"),
  ).toHaveLength(300);
  await desk.call("check");
});

test("titles come in pages, with the copies on the shelf and the customers waiting", async () => {
  const { shop } = await open();
  const first = (await shop.api("GET", "/titles?limit=3")).json;
  const second = (await shop.api("GET", `/titles?limit=3&after=${first.next}`)).json;
  expect([...first.titles, ...second.titles].map((own) => `${own.title_id} ${own.on_shelf} ${own.waiting}`)).toEqual([
    "A 1 3",
    "B 1 1",
    "D 1 1",
    "G 1 1",
    "Z 0 1",
  ]);
  expect(second.next).toBeNull();
  expect((await shop.api("GET", "/titles/A")).json).toEqual(first.titles[0]);
  expectProblem(await shop.api("GET", "/titles/Q"), 404);
  expectProblem(await shop.api("GET", "/titles?limit=0"), 400, "limit");
});

test("the feed is paged, tells of undoing, and answers a cursor from before a restore", async () => {
  const { desk, shop } = await open();
  let cursor = "";
  async function news() {
    const { events, next } = (await shop.api("GET", `/events?limit=3&after=${cursor}`)).json;
    cursor = next;
    return events.length === 0
      ? []
      : [...events.map((own) => `${own.type} ${own.customer} ${own.title}`), ...(await news())];
  }
  await desk.propose();
  await desk.call("approve");
  expect(await news()).toEqual([]);
  await desk.call("markShipped");
  expect((await news()).sort()).toEqual(["shipped ada B", "shipped ben A", "shipped cy D", "shipped cy G"]);
  const { out } = await desk.call("backUp");
  await desk.call("scan", { mode: "return", barcodes: ["001"] });
  await desk.call("undoScans", { scans: ["001"] });
  await desk.call("markNotShipped", { shipment: "001" });
  expect(await news()).toEqual(["returned ben A", "returned-undone ben A", "shipped-undone ben A"]);
  expect((await shop.api("GET", "/events?after=latest")).json).toEqual({ events: [], next: cursor });

  await desk.call("restore", { name: basename(out) });
  await desk.call("scan", { mode: "return", barcodes: ["001", "002", "003", "004"] });
  expectProblem(await shop.api("GET", `/events?after=${cursor}`), 410, "restored");
  expectProblem(await shop.api("GET", "/events?after=yesterday"), 422, "not a cursor");
  cursor = "";
  expect(await news()).toHaveLength(8);
});

test("a batch with an Idempotency-Key counts once: at the same moment, later, and after a crash", async () => {
  const { desk, host, holder } = await open(
    smallWarehouse({ rentals: "barcode,customer_id,shipped_on\n001,eve,2026-02-20" }),
  );
  const { key } = await desk.call("addKey", { name: "Returns", role: "scanner" });
  const post = (client, barcodes = ["001", "001", "x"]) =>
    client.api("POST", "/scans", { mode: "return", barcodes }, { "idempotency-key": "k" });
  const [first, second] = await Promise.all([1, 2].map(() => post(clientOf(host.origin, key))));
  expect(first.json.scans.map(({ outcome }) => outcome)).toEqual(["returned", "duplicate", "unknown"]);
  expect(second.json).toEqual(first.json);
  expect((await post(await holder("Other", "staff"), ["001"])).json.scans[0].outcome).toBe("duplicate");

  await host.stop("SIGKILL");
  const again = await startHost(desk.database, "--port", 0, "--date", "2026-03-03");
  onTestFinished(() => again.stop());
  expect((await post(clientOf(again.origin, key))).json).toEqual(first.json);
  expectProblem(await post(clientOf(again.origin, key), ["002"]), 422, "Idempotency-Key");
  expect(desk.sql("SELECT 1 FROM scans WHERE station = 'Returns'")).toHaveLength(3);
});

test("a report stands when its disc comes back, and a merge is told", async () => {
  const { desk, shop } = await open(
    smallWarehouse({ rentals: "barcode,customer_id,shipped_on\n001,eve,2026-02-20\n002,dee,2026-02-20" }),
  );
  const { next } = (await shop.api("GET", "/events")).json;
  await desk.call("reportProblem", { barcode: "001", kind: "damaged" });
  await desk.call("scan", { mode: "return", barcodes: ["001", "002"] });
  await desk.call("reportProblem", { barcode: "002", kind: "damaged" });
  await desk.call("mergeRecords", { kind: "customers", from: "dee", into: "ben" });
  const { events } = (await shop.api("GET", `/events?after=${next}`)).json;
  expect(events.map((own) => `${own.type} ${own.customer}`)).toEqual([
    "problem eve",
    "returned eve",
    "returned dee",
    "problem dee",
    "merged dee",
  ]);
  expect(events.at(-1)).toEqual({ type: "merged", customer: "dee", title: null, date: MONDAY, into: "ben" });
});
