import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { _electron } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { launchChromium } from "./chromium.ts";
import { commandLineIn, ROOT, serveFrom } from "./cli.ts";
import { goToScreen } from "./page.ts";
import { scratchFolder } from "./scratch.ts";
import { FILES } from "./warehouse.ts";

const VIEWPORT = { width: 1280, height: 720 };

function electronBinary() {
  const folder = join(ROOT, "node_modules", "electron");
  const hasDisplay = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (hasDisplay && existsSync(join(folder, "path.txt")))
    return join(folder, "dist", readFileSync(join(folder, "path.txt"), "utf8"));
  if (process.env.TEST_IN_ELECTRON) throw new Error("TEST_IN_ELECTRON needs Electron's binary, and a display.");
  return undefined;
}

async function inElectron(executablePath, home) {
  const app = await _electron.launch({ executablePath, args: [ROOT], env: { ...process.env, RENTALDESK_HOME: home } });
  onTestFinished(() => app.close());
  const page = await app.firstWindow();
  await page.setViewportSize(VIEWPORT);
  const saved = join(home, "download");
  // The shell's own listener only words the save dialog, and a path that is set here skips that dialog.
  async function download(click) {
    const done = app.evaluate(
      ({ session }, path) =>
        new Promise((resolve) => {
          session.defaultSession.once("will-download", (_, item) => {
            item.setSavePath(path);
            item.once("done", (_, state) => resolve(state));
          });
        }),
      saved,
    );
    await click();
    expect(await done).toBe("completed");
    return readFileSync(saved);
  }
  return { page, download };
}

async function inChromium(home) {
  const url = await serveFrom(home);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: VIEWPORT });
  async function download(click) {
    const [file] = await Promise.all([page.waitForEvent("download"), click()]);
    return readFileSync(await file.path());
  }
  return { page, download, url };
}

/** The built console on a new database: in Electron where its binary is present, and otherwise in Chromium. */
export async function openConsole(prepare = () => {}) {
  const home = scratchFolder();
  await prepare(home);
  const electron = electronBinary();
  const { page, download, url } = await (electron ? inElectron(electron, home) : inChromium(home));
  const complaints = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  onTestFinished(() => expect(complaints).toEqual([]));
  if (url) await page.goto(url);

  const button = (name) => page.getByRole("button", { name, exact: typeof name === "string" });
  const rowsOf = (name) =>
    page
      .getByLabel(name, { exact: true })
      .locator("tbody tr:has(td)")
      .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));
  return {
    home,
    page,
    url,
    button,
    saveBy: download,
    press: (name) => button(name).click(),
    goTo: (name) => goToScreen(page, name, (control) => control.click()),
    see: (text) => page.getByText(text).first().waitFor(),
    rows: (name, shape = (cells) => cells) =>
      expect.poll(async () => (await rowsOf(name)).map(shape), { timeout: 20_000 }),
    download: (name) => download(() => button(name).click()),
    async chooseFile(kind, content, name = `${kind}.csv`) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(`Import ${kind}`).click()]);
      await chooser.setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
    },
  };
}

/** The console, on a warehouse that the command line has filled and then worked on. */
export async function consoleWith(files, ...commands) {
  const desk = await openConsole();
  const run = (...args) => {
    const { status, stdout, stderr } = commandLineIn(desk.home)(...args);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  const load = (kind, content) => {
    writeFileSync(join(desk.home, "table.csv"), content);
    run("import", kind, "table.csv");
  };
  for (const table of Object.entries({ ...FILES, ...files })) load(...table);
  for (const command of commands) run(command);
  await desk.page.reload();
  return { ...desk, run, load, open: (name) => desk.page.getByRole("gridcell", { name }).first().click() };
}
