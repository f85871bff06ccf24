import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { afterAll, beforeEach, expect, test } from "vitest";
import { SCREENS } from "../../../core/screens.ts";
import { VERSION } from "../../../electron/runtime/version.ts";
import { ROOT } from "../../support/cli.ts";
import { app, outside, shortcutsOf, startDesktop } from "../../support/desktop.ts";
import { clientOf } from "../../support/host.ts";
import { FILES, fileOf } from "../../support/warehouse.ts";

const home = mkdtempSync(join(tmpdir(), "rentaldesk-test-"));
const logFile = join(home, "logs", "rentaldesk.log");
const desktop = await startDesktop(join(ROOT, "dist", "app", "main.js"), home);
const { bridge, call } = desktop;
const menuItems = outside.menu.flatMap((menu) => menu.submenu ?? []);
const choose = (label) => menuItems.find((item) => item.label === label).click();

beforeEach(() => {
  outside.shown.length = 0;
});

afterAll(async () => {
  await desktop.quit();
  rmSync(home, { recursive: true });
});

test("the window is isolated, and goes nowhere else", () => {
  const { options, webContents, onWindowOpen, onPermission } = outside.window;
  expect(outside.paths).toEqual({ userData: join(home, "window") });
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
  expect((await call("compare")).value.rows).toHaveLength(10);
  await call("approve");
  expect(Buffer.from((await call("pickList", { format: "xlsx" })).value.bytes).toString("latin1", 0, 2)).toBe("PK");
});

test("the desktop host takes stations only while sharing is on", async () => {
  const listening = async () => (await call("sharing")).value.listening;
  expect(await listening()).toBeNull();
  await call("setSharing", { isOn: true, address: "127.0.0.1", port: 0 });
  await expect.poll(listening, { timeout: 20_000 }).toMatchObject({ fault: null });
  const { urls, certificate } = await listening();
  const { key } = (await call("addKey", { name: "Bench", role: "scanner" })).value;
  const bench = clientOf(new URL(urls[0]).origin, key, { ca: certificate.pem, agent: false });
  expect((await bench.call("status")).value.filled.titles).toBe(true);
  await call("setSharing", { isOn: false, address: "127.0.0.1", port: 0 });
  await expect.poll(listening, { timeout: 20_000 }).toBeNull();
  await expect(bench.call("status")).rejects.toThrow("ECONNREFUSED");
});

test.each([
  ["a cancel", () => bridge.cancel(desktop.lastId - 1)],
  ["a reload of the page", () => outside.window.webContents.reload()],
])("long work leaves the main thread free, and %s undoes it", async (_, stop) => {
  const started = Promise.withResolvers();
  const making = call("createDemo", { customers: 1_000_000 }, started.resolve, "demo");
  await started.promise;
  expect((await call("status")).value.filled.titles).toBe(true);
  stop();
  expect((await making).failure.kind).toBe("cancelled");
  expect((await call("status", {}, undefined, "demo")).value.filled.titles).toBe(false);
});

test("the bridge takes only declared operations, from its own page", async () => {
  expect((await call("toString")).failure).toMatchObject({
    kind: "invalid",
    message: expect.stringContaining("no operation called"),
  });
  const foreign = outside.window.openPage("https://other.example/index.html").desk;
  const result = await foreign.call(1, { warehouse: "own", operation: "status", input: {} }, () => {});
  expect(result.failure.message).toContain("own page");
});

test("the window appears without waiting for its first paint, in the page's colour, and asks to be remembered", () => {
  const { state, options } = outside.window;
  expect(state).toBe("in front");
  const styles = readFileSync(join(ROOT, "renderer", "styles", "base.css"), "utf8");
  expect(options.backgroundColor).toBe(/--page: light-dark\(#\w+, (#\w+)\)/.exec(styles)[1]);
  expect(options).toMatchObject({ name: expect.any(String), windowStatePersistence: true });
});

test.each(["hidden", "minimized", "behind"])("a second start brings a window that is %s to the front", (state) => {
  outside.window.state = state;
  app.emit("second-instance");
  expect(outside.window.state).toBe("in front");
});

test("no dictionary is fetched", () => {
  expect(outside.dictionaries).toEqual([]);
});

test("a frame may load the PDF viewer, and neither its failure nor an abandoned load is the page's", () => {
  const { webContents } = outside.window;
  const preventDefault = () => outside.shown.push("stopped");
  for (const url of ["blob:file:///1", "chrome-extension://mhjfbmdgcfjbbpaeojofohoefgiehjai/index.html"])
    webContents.emit("will-frame-navigate", { url, isMainFrame: false, preventDefault });
  webContents.emit("did-fail-load", {}, -2, "ERR_FAILED", "blob:file:///1", false);
  webContents.emit("did-fail-load", {}, -3, "ERR_ABORTED", "file:///index.html", true);
  expect(outside.shown).toEqual([]);
});

test.each(["file:///tmp/100%.csv", "file://server/share/a%2Fb.csv"])("the window does not go to %s", (url) => {
  outside.window.webContents.emit("will-navigate", { url, preventDefault: () => outside.shown.push("stopped") });
  expect(outside.shown).toEqual(["stopped"]);
});

test.each([
  ["warehouse-manual.db", "Rental Desk backup", "db"],
  ["pick-list.pdf", "PDF document", "pdf"],
  ["rejected.TSV", "TSV file", "tsv"],
])("the dialog that saves %s has a title, the name and a filter", (name, kind, extension) => {
  expect(outside.window.download(name).saveDialog).toMatchObject({
    title: `Save ${name}`,
    defaultPath: join("Downloads", name),
    filters: [
      { name: kind, extensions: [extension] },
      { name: "All files", extensions: ["*"] },
    ],
    properties: expect.arrayContaining(["showOverwriteConfirmation"]),
  });
});

test("a save that fails says so, and one that is completed or cancelled does not", () => {
  const path = join(home, "stick", "monday.db");
  outside.window.download("backup.db").end("completed", path);
  outside.window.download("backup.db").end("cancelled");
  expect(outside.shown).toEqual([]);
  outside.window.download("backup.db").end("interrupted");
  outside.window.download("backup.db").end("interrupted", path);
  expect(outside.shown).toEqual(["backup.db was not saved.", "monday.db was not saved."]);
  expect(outside.box.detail).toContain(join(home, "stick"));
  expect(readFileSync(logFile, "utf8")).toContain(path);
});

test("a save that fails after the window has closed still says so", () => {
  const save = outside.window.download("backup.db");
  outside.window.state = "closed";
  save.end("interrupted");
  outside.window.state = "in front";
  expect(outside.shown).toEqual(["backup.db was not saved."]);
});

test.skipIf(process.platform === "darwin")("no shortcut is a control character that a scanner can send", () => {
  // ASCII 0 to 31, and with Shift those that frame a scan: STX, ETX, EOT, HT, LF and CR.
  const controlCharacter = /^(CommandOrControl|Control)\+([A-Z26@^_[\\\]-]|Shift\+[26BCDIJM-])$/;
  const shortcuts = shortcutsOf(outside.menu);
  expect(shortcuts.filter((keys) => controlCharacter.test(keys))).toEqual([]);
  expect(new Set(shortcuts).size).toBe(shortcuts.length);
});

test("the manual gives each screen's shortcut", () => {
  const guide = readFileSync(join(ROOT, "docs", "console.md"), "utf8").replaceAll(/ +/g, " ");
  for (const { label, key } of SCREENS) expect(guide).toContain(`| ${label} | Ctrl+${key} |`);
});

test("the menu goes to every screen, each by a shortcut of its own", () => {
  const [screens, visited] = [SCREENS, []];
  bridge.onGoTo((screen) => visited.push(screen));
  for (const { label } of screens) choose(label);
  expect(visited).toEqual(screens.map(({ id }) => id));
  expect(new Set(shortcutsOf(outside.menu.find(({ label }) => label === "&Go").submenu)).size).toBe(screens.length + 2);
});

test("the menu also goes back and forward, and opens the palette and the list of keys", () => {
  const chosen = [];
  bridge.onGoTo((choice) => chosen.push(choice));
  for (const label of ["Back", "Forward", "Find…", "Keys and Words"]) choose(label);
  expect(chosen).toEqual(["back", "forward", "find", "keys"]);
});

test("the menu shows the data folder and the log, and About has the version", () => {
  choose("Open the Data Folder");
  choose("Show the Log File");
  expect(outside.shown).toEqual([home, logFile]);
  expect([outside.about.applicationVersion, existsSync(outside.about.iconPath)]).toEqual([VERSION, true]);
});

test("a right click offers what can be done with the text under it", () => {
  for (const [isEditable, selectionText] of [
    [false, ""],
    [false, "C10042"],
    [true, ""],
  ])
    outside.window.webContents.emit("context-menu", {}, { isEditable, selectionText });
  expect(outside.shown.map((items) => items.map(({ role }) => role).join())).toEqual([
    "copy",
    "cut,copy,paste,selectAll",
  ]);
});

test("faults in the page and in the worker reach the log, and a page that stopped is offered again", async () => {
  const { webContents } = outside.window;
  webContents.emit("console-message", { level: "error", message: "A made-up fault" });
  new Database(join(home, "warehouse.db")).exec("DROP TABLE audit_log").close();
  expect((await call("exportAuditLog")).failure.kind).toBe("failed");
  webContents.emit("render-process-gone", {}, { reason: "oom" });
  expect(outside.shown).toEqual(["The console has stopped."]);
  await expect
    .poll(() => readFileSync(logFile, "utf8"))
    .toMatch(/Rental Desk \S+ started.*A made-up fault.*no such table: audit_log\s+at /s);
  expect(readFileSync(logFile, "utf8")).toContain("stopped: oom");
});
