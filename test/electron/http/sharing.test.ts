import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { Agent } from "node:http";
import { connect, createServer } from "node:net";
import { basename, dirname, join } from "node:path";
import { encode } from "@msgpack/msgpack";
import { generate } from "selfsigned";
import { expect, onTestFinished, test } from "vitest";
import { HTTP_LIMITS } from "../../../electron/http/limits.ts";
import { serve } from "../../../electron/http/server.ts";
import { commandLineIn } from "../../support/cli.ts";
import { clientOf, startHost } from "../../support/host.ts";
import { fileOf, smallWarehouse } from "../../support/warehouse.ts";

async function open(...flags) {
  const desk = await smallWarehouse();
  const start = async (...own) => {
    const host = await startHost(desk.database, "--port", 0, ...own);
    onTestFinished(() => host.stop());
    return host;
  };
  const folder = dirname(desk.database);
  const run = (...args) => commandLineIn(folder)(...args, "--json");
  const addKey = (name, role) => JSON.parse(run("keys", "add", name, "--role", role).stdout).key;
  return { desk, folder, start, run, addKey, host: await start(...flags) };
}

test("a key is stored hashed, is revoked at once, and no restore revives it", async () => {
  const { desk, folder, host, run, addKey } = await open();
  const key = addKey("Bench 1", "scanner");
  const bench = clientOf(host.origin, key);
  expect((await bench.call("status")).value.station).toEqual({ name: "Bench 1", role: "scanner" });
  expect(await bench.call("status", {}, "demo")).toMatchObject({ failure: { code: "forbidden" } });
  expect(run("keys", "add", "bench 1", "--role", "staff")).toMatchObject({ status: 1 });
  expect(JSON.parse(run("keys", "list").stdout)).toEqual({
    name: "Bench 1",
    role: "scanner",
    addedAt: expect.any(String),
  });
  const { out } = await desk.call("backUp");
  for (const file of readdirSync(folder, { recursive: true, withFileTypes: true }).filter((own) => own.isFile()))
    expect(readFileSync(join(file.parentPath, file.name)).includes(key), file.name).toBe(false);

  const body = encode({ warehouse: "own", operation: "scan", input: { mode: "return", barcodes: ["001"] } });
  const slow = bench.open("POST", "/call", { "content-length": body.length, expect: "100-continue" });
  await once(slow, "continue");
  expect(run("keys", "revoke", "Bench 1").status).toBe(0);
  expect((await bench.answerTo(slow.end(body))).status).toBe(401);
  expect(run("keys", "revoke", "Bench 1").status).toBe(1);

  const later = clientOf(host.origin, addKey("Bench 1", "manager"));
  expect(await later.call("restore", { name: basename(out) })).toMatchObject({ ok: true });
  expect([await bench.call("status"), (await later.call("status")).ok]).toEqual([{ status: 401 }, true]);
  expect(desk.sql("SELECT 1 FROM scans")).toEqual([]);
});

test("it never serves plain HTTP off the loopback address", async () => {
  await expect(serve({}, { address: "0.0.0.0", port: 0 })).rejects.toThrow("only HTTPS");
});

test("the certificate that it makes can be trusted, and stays the same after a restart", async () => {
  const { host, start, addKey } = await open("--listen", "127.0.0.1", "--https");
  const key = addKey("Bench", "scanner");
  await expect(clientOf(host.origin, key).call("status")).rejects.toThrow("certificate");
  await expect(clientOf(host.origin.replace("https", "http"), key).call("status")).rejects.toThrow();
  const { bytes: ca } = await clientOf(host.origin, undefined, { rejectUnauthorized: false }).send(
    "GET",
    "/certificate.crt",
  );
  await host.stop();
  const again = await start("--listen", "127.0.0.1", "--https");
  expect(again).toMatchObject({ fingerprint: host.fingerprint, stationUrls: [`${again.origin}/`] });
  const bench = clientOf(again.origin, key, { ca, servername: "localhost" });
  expect((await clientOf(again.origin, key, { ca }).call("status")).ok).toBe(true);
  for (const headers of [{ host: "other.example" }, { origin: "https://other.example" }])
    expect((await bench.send("GET", "/", undefined, headers)).status).toBe(403);
});

const certificateOf = (name) =>
  generate([{ name: "commonName", value: name }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions: [{ name: "subjectAltName", altNames: [{ type: 2, value: name }] }],
  });

test("a given certificate is checked, and its name is used", async () => {
  const { folder, start, run, addKey } = await open();
  const [own, other] = [await certificateOf("desk.example"), await certificateOf("other.example")];
  for (const [name, text] of Object.entries({
    "own.crt": own.cert,
    "own.key": own.private,
    "other.key": other.private,
  }))
    writeFileSync(join(folder, name), text);
  expect(run("serve", "--cert", "own.crt", "--key", "other.key").stderr).toContain("is not the key of");
  expect(run("serve", "--cert", "own.key", "--key", "own.key").stderr).toContain("is not a certificate");
  const host = await start(
    "--listen",
    "127.0.0.1",
    "--cert",
    join(folder, "own.crt"),
    "--key",
    join(folder, "own.key"),
  );
  expect(host.stationUrls).toEqual([`https://desk.example:${host.port}/`]);
  const shop = clientOf(host.origin, addKey("Shop", "storefront"), { ca: own.cert, servername: "desk.example" });
  expect((await shop.api("GET", "/customers/ada", undefined, { host: "desk.example" })).status).toBe(200);
});

test("sharing follows Settings, says why it cannot start, and goes on after a restart", async () => {
  const { desk, host, start, addKey } = await open();
  const listeningOf = (own) => async () => (await clientOf(own.origin, own.token).call("sharing")).value.listening;
  const until = (own) => expect.poll(listeningOf(own), { timeout: 20_000 });
  expect(await listeningOf(host)()).toBeNull();
  const occupier = createServer().listen(0, "127.0.0.1");
  await once(occupier, "listening");
  const settings = { isOn: true, address: "127.0.0.1", port: occupier.address().port };
  await desk.call("setSharing", settings);
  await until(host).toMatchObject({ fault: expect.stringContaining("is not free") });
  occupier.close();
  const origin = `https://127.0.0.1:${settings.port}`;
  await until(host).toMatchObject({ fault: null, urls: [`${origin}/`] });
  const ca = (await listeningOf(host)()).certificate.pem;
  const bench = clientOf(origin, addKey("Bench", "scanner"), { ca, agent: false });
  expect(await clientOf(origin, host.token, { ca }).call("status")).toEqual({ status: 401 });

  await host.stop("SIGKILL");
  const again = await start();
  await until(again).toMatchObject({ fault: null });
  expect((await bench.call("status")).ok).toBe(true);
  const given = await certificateOf("desk.example");
  await desk.call("setCertificate", { files: { cert: fileOf(given.cert), key: fileOf(given.private) } });
  await until(again).toMatchObject({ urls: [`https://desk.example:${settings.port}/`] });
  await desk.call("setSharing", { ...settings, isOn: false });
  await until(again).toBeNull();
  await expect(bench.call("status")).rejects.toThrow("ECONNREFUSED");
});

test("a request that is too large, or has no right, is refused before its body is sent", async () => {
  const { host, addKey } = await open();
  const [bench, shop, staff] = ["scanner", "storefront", "staff"].map((role) =>
    clientOf(host.origin, addKey(role, role)),
  );
  function headersOnly(client, method, path, length) {
    const request = client.open(method, path, { "content-length": length, "content-type": "application/json" });
    request.flushHeaders();
    onTestFinished(() => request.on("error", () => {}).destroy());
    return request;
  }
  const statusOf = async (client, ...request) => (await client.answerTo(headersOnly(client, ...request))).status;
  const large = HTTP_LIMITS.bodyBytes + 1;
  expect(await statusOf(bench, "POST", "/call", large)).toBe(413);
  expect(await statusOf(staff, "POST", "/call", HTTP_LIMITS.uploadBytes + 1)).toBe(413);
  expect(await statusOf(shop, "PUT", "/api/v1/customers/ada", large)).toBe(413);
  expect(await statusOf(bench, "PUT", "/api/v1/customers/ada", 100)).toBe(403);
  expect(await statusOf(clientOf(host.origin), "PUT", "/api/v1/customers/ada", 100)).toBe(401);

  const upload = staff.open("POST", "/call", { "content-length": large, expect: "100-continue" });
  await once(upload, "continue");
  expect(await statusOf(staff, "POST", "/call", large)).toBe(429);
  upload.on("error", () => {}).destroy();

  const chunked = shop.open("PUT", "/api/v1/customers/ada", { "content-type": "application/json" });
  chunked.write(" ".repeat(large));
  expect((await shop.answerTo(chunked)).status).toBe(413);
  chunked.destroy();
});

test("strangers and connections are limited, and a good key goes on working", async () => {
  const { host, addKey } = await open();
  const bench = clientOf(host.origin, addKey("Bench", "scanner"), { agent: new Agent({ keepAlive: true }) });
  expect((await bench.call("status")).ok).toBe(true);
  const stranger = clientOf(host.origin, "rd_wrong", { agent: new Agent({ keepAlive: true, maxSockets: 8 }) });
  const answers = await Promise.all(
    Array.from({ length: 2 * HTTP_LIMITS.requestsOfStranger + 1 }, () => stranger.api("GET", "/events")),
  );
  expect(answers.find(({ status }) => status === 429).headers["retry-after"]).toMatch(/^\d+$/);

  const sockets = Array.from({ length: HTTP_LIMITS.connectionsOfAddress + 1 }, () =>
    connect(host.port, "127.0.0.1")
      .on("error", () => {})
      .resume(),
  );
  onTestFinished(() => sockets.forEach((socket) => void socket.destroy()));
  const ended = await Promise.race(
    sockets.map((socket) => new Promise((resolve) => socket.on("close", () => resolve(socket)))),
  );
  // One that had been let in and had timed out would have been told so.
  expect(ended.bytesRead).toBe(0);
  expect((await bench.call("status")).ok).toBe(true);
});
