import { contextBridge, ipcRenderer } from "electron";
import type { MenuChoice } from "../../core/screens.ts";
import type { Bridge, Progress } from "../protocol.ts";
import { CHANNELS } from "./channels.ts";

const listeners = new Map<number, (progress: Progress) => void>();
ipcRenderer.on(CHANNELS.progress, (_, id: number, progress: Progress) => listeners.get(id)?.(progress));

let goTo: (choice: MenuChoice) => void = () => {};
ipcRenderer.on(CHANNELS.goTo, (_, choice: MenuChoice) => goTo(choice));

const bridge: Bridge = {
  call(id, call, onProgress) {
    listeners.set(id, onProgress);
    return ipcRenderer.invoke(CHANNELS.call, id, call).finally(() => listeners.delete(id));
  },
  cancel: (id) => ipcRenderer.send(CHANNELS.cancel, id),
  onGoTo(listener) {
    goTo = listener;
  },
};

contextBridge.exposeInMainWorld("desk", bridge);
