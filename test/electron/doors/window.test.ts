import { mkdtempSync, rmSync } from "node:fs";
import { createRequire, registerHooks } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { FILES, fileOf, MONDAY } from "../../support/warehouse.ts";

// Node's own loader runs the built script, with no help from the test runner.
const load = createRequire(import.meta.url);
const standIn = new URL("../../support/electron-stand-in.ts", import.meta.url).href;
registerHooks({ resolve: (name, context, next) => next(name === "electron" ? standIn : name, context) });
const { app, outside } = load("../../support/electron-stand-in.ts");

const home = mkdtempSync(join(tmpdir(), "rentaldesk-test-"));
let bridge = null;
let lastId = 0;
const call = (operation, input, onProgress = () => {}) =>
  bridge.call(++lastId, { warehouse: "own", operation, input: { date: MONDAY, ...input } }, onProgress);

beforeAll(async () => {
  process.env.RENTALDESK_HOME = home;
  load("../../../dist/app/main.js");
  outside.becomeReady();
  bridge = (await outside.loaded.promise).desk;
});

afterAll(async () => {
  app.emit("window-all-closed");
  await outside.exited;
  rmSync(home, { recursive: true });
});

test("the window is isolated, and goes nowhere else", () => {
  const { options, webContents, onWindowOpen, onPermission } = outside.window;
  expect(outside.paths).toEqual({ userData: home });
  expect(options.webPreferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
  expect(onWindowOpen({ url: "https://other.example" })).toEqual({ action: "deny" });
  const answers = [];
  onPermission(webContents, "media", (granted) => answers.push(granted));
  webContents.emit("will-navigate", { url: "file:///tmp/dropped.csv", preventDefault: () => answers.push("stopped") });
  expect(answers).toEqual([false, "stopped"]);
});

test("a day's work crosses the bridge, with progress, files and refusals", async () => {
  for (const [kind, content] of Object.entries(FILES)) await call("importTable", { kind, file: fileOf(content) });
  expect((await call("approve")).failure.message).toContain("no open proposal");
  const labels = [];
  expect((await call("propose", {}, ({ label }) => labels.push(label))).value.summary.shipments).toBe(4);
  expect(labels).toContain("Reading queues and stock");
  expect((await call("compare")).value.rows).toHaveLength(9);
  await call("approve");
  expect(Buffer.from((await call("pickList", { format: "xlsx" })).value.bytes).toString("latin1", 0, 2)).toBe("PK");
});

test("long work leaves the main thread free, and a cancel undoes it", async () => {
  const demo = (operation, input, onProgress) =>
    bridge.call(++lastId, { warehouse: "demo", operation, input }, onProgress);
  const started = Promise.withResolvers();
  const making = demo("createDemo", { date: MONDAY, customers: 1_000_000 }, started.resolve);
  const id = lastId;
  await started.promise;
  expect((await call("status")).value.filled.titles).toBe(true);
  bridge.cancel(id);
  expect((await making).failure.kind).toBe("cancelled");
  expect((await demo("status", {})).value.filled.titles).toBe(false);
});

test("the bridge takes only declared operations, from its own page", async () => {
  expect((await call("toString")).failure.kind).toBe("invalid");
  const foreign = outside.window.openPage("https://other.example/index.html").desk;
  const result = await foreign.call(1, { warehouse: "own", operation: "status", input: {} }, () => {});
  expect(result.failure.message).toContain("own page");
});
