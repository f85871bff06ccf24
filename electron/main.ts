import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { app, type BrowserWindow } from "electron";
import { logFaultsOf, startLog } from "./desktop/log.ts";
import { openWindow } from "./desktop/main-window.ts";
import { addTextMenu, setApplicationMenu } from "./desktop/menu.ts";
import { answerCalls } from "./doors/bridge.ts";
import { CHANNELS } from "./doors/channels.ts";
import { Desk } from "./host/desk.ts";
import { dataFolder, defaultDatabase } from "./host/machine.ts";

// Chromium's own files stay out of the way of somebody who looks for the database.
const windowFolder = join(dataFolder(), "window");
mkdirSync(windowFolder, { recursive: true });
app.setPath("userData", windowFolder);

if (app.requestSingleInstanceLock()) {
  const logFile = startLog(dataFolder());
  const desk = new Desk(defaultDatabase());
  let window: BrowserWindow | undefined;
  // A top-level await of whenReady() would never end: Electron waits for this module first.
  app.whenReady().then(() => {
    setApplicationMenu({
      goTo: (screen) => window?.webContents.send(CHANNELS.goTo, screen),
      dataFolder: dataFolder(),
      logFile,
    });
    window = openWindow();
    answerCalls(window.webContents, desk);
    addTextMenu(window.webContents);
    logFaultsOf(window.webContents);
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
    window = undefined;
    desk.close().finally(() => app.exit());
  });
} else {
  app.quit();
}
