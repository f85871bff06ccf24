import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent, ipcMain } from "electron";
import type { Desk } from "../host/desk.ts";
import { failed } from "../host/dispatcher.ts";
import type { Progress } from "../protocol.ts";
import { PRELOAD_SCRIPT, RENDERER_FOLDER } from "./built-files.ts";
import { CHANNELS } from "./channels.ts";

const PAGE = join(RENDERER_FOLDER, "index.html");

function isOwnPage(url: string | undefined): boolean {
  return url?.startsWith("file:") === true && relative(fileURLToPath(url), PAGE) === "";
}

export function openWindow(desk: Desk): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    show: false,
    autoHideMenuBar: true,
    webPreferences: { preload: PRELOAD_SCRIPT, contextIsolation: true, sandbox: true, nodeIntegration: false },
  });
  const { webContents } = window;
  webContents.on("will-navigate", (event) => {
    if (!isOwnPage(event.url)) event.preventDefault();
  });
  webContents.setWindowOpenHandler(() => ({ action: "deny" }));
  webContents.session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));

  const isTrusted = (event: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    event.sender === webContents && isOwnPage(event.senderFrame?.url);
  const running = new Map<number, AbortController>();
  ipcMain.handle(CHANNELS.call, async (event, id: number, call: unknown) => {
    if (!isTrusted(event)) return failed("invalid", "Only Rental Desk's own page may call it.");
    const controller = new AbortController();
    const onProgress = (progress: Progress): void => {
      if (!webContents.isDestroyed()) webContents.send(CHANNELS.progress, id, progress);
    };
    running.set(id, controller);
    return desk.call(call, { onProgress, signal: controller.signal }).finally(() => running.delete(id));
  });
  ipcMain.on(CHANNELS.cancel, (event, id: number) => {
    if (isTrusted(event)) running.get(id)?.abort();
  });

  window.once("ready-to-show", () => window.show());
  window.loadFile(PAGE);
  return window;
}
