import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [process.env.CHROMIUM_PATH, ...onPath, ...USUAL_PLACES, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}

/** Installs a browser if the machine has none. With no browser the tests fail: they are never skipped. */
export function requireChromium() {
  const canUseApt = process.getuid?.() === 0 && existsSync("/usr/bin/apt-get");
  const install = canUseApt
    ? "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium"
    : "npx playwright-core install chromium";
  if (!findChromium()) {
    console.error(`No browser was found. Running: ${install}`);
    spawnSync(install, { shell: true, stdio: ["ignore", "ignore", "inherit"] });
  }
  const path = findChromium();
  if (!path) throw new Error("The tests need Chromium or Chrome. Install one, or set CHROMIUM_PATH to it.");
  return path;
}

export function launchChromium() {
  return chromium.launch({
    executablePath: requireChromium(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}
