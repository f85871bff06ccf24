import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { app, type BrowserWindow, dialog } from "electron";
import { followSharing } from "../http/sharing.ts";
import { operations } from "../registry.ts";
import { dataFolder, defaultDatabase } from "../runtime/machine.ts";
import { Service } from "../runtime/service.ts";
import { CHANNELS } from "./channels.ts";
import { answerCalls } from "./ipc.ts";
import { logFaultsOf, startLog } from "./log.ts";
import { addTextMenu, setApplicationMenu } from "./menu.ts";
import { handleSaves } from "./saving.ts";
import { restrictSession } from "./session.ts";
import { bringToFront, openWindow } from "./window.ts";

async function start(): Promise<void> {
  // Chromium's own files go in a subfolder, so that the database is easy to find.
  const windowFolder = join(dataFolder(), "window");
  mkdirSync(windowFolder, { recursive: true });
  app.setPath("userData", windowFolder);
  if (!app.requestSingleInstanceLock()) return app.quit();

  const logFile = startLog(dataFolder());
  const service = new Service(operations, defaultDatabase());
  const stopSharing = followSharing(service);
  let window: BrowserWindow | undefined;
  app.on("session-created", restrictSession);
  app.on("second-instance", () => {
    // A process that is closing still holds the lock, so the second one has given way to it.
    if (window?.isDestroyed()) app.relaunch();
    else if (window) bringToFront(window);
  });
  app.on("window-all-closed", () => app.quit());
  app.once("will-quit", (event) => {
    event.preventDefault();
    stopSharing()
      .then(() => service.close())
      .finally(() => app.exit());
  });

  await app.whenReady();
  setApplicationMenu({
    goTo(choice) {
      if (window && !window.isDestroyed()) window.webContents.send(CHANNELS.goTo, choice);
    },
    dataFolder: dataFolder(),
    logFile,
  });
  window = openWindow();
  answerCalls(window.webContents, service);
  addTextMenu(window.webContents);
  logFaultsOf(window.webContents);
  handleSaves(window);
}

/** A process with no window would keep the lock, and so turn every later start away. */
async function giveUp(error: unknown): Promise<void> {
  console.error(error);
  // On Linux, an earlier box would only go to the terminal.
  await app.whenReady();
  dialog.showErrorBox("Rental Desk could not start.", error instanceof Error ? error.message : String(error));
  app.exit(1);
}

// A top-level await would never end: Electron is not ready until this module has run.
start().catch(giveUp);
