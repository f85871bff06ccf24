import { mkdirSync } from "node:fs";
import { app, type BrowserWindow } from "electron";
import { openWindow } from "./doors/window.ts";
import { Desk } from "./host/desk.ts";
import { dataFolder, defaultDatabase } from "./host/machine.ts";

mkdirSync(dataFolder(), { recursive: true });
app.setPath("userData", dataFolder());

if (app.requestSingleInstanceLock()) {
  const desk = new Desk(defaultDatabase());
  let window: BrowserWindow | undefined;
  // A top-level await of whenReady() would never end: Electron waits for this module first.
  app.whenReady().then(() => {
    window = openWindow(desk);
  });
  app.on("second-instance", () => {
    if (window?.isMinimized()) window.restore();
    window?.focus();
  });
  app.on("window-all-closed", () => {
    window = undefined;
    app.quit();
  });
  app.once("will-quit", (event) => {
    event.preventDefault();
    desk.close().finally(() => app.exit());
  });
} else {
  app.quit();
}
