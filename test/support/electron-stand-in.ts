/**
 * Takes the place of the `electron` module for the built main and preload scripts. It is strict:
 * any member that is not listed here throws, and every message is structured-cloned.
 */
import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const strict = (name, members) =>
  new Proxy(members, {
    get(target, key) {
      if (typeof key === "symbol" || key in target) return target[key];
      throw new Error(`The stand-in has no ${name}.${key}`);
    },
  });

const emitter = (name, members = {}) => {
  const events = new EventEmitter();
  return strict(name, {
    on: events.on.bind(events),
    once: events.once.bind(events),
    emit: events.emit.bind(events),
    ...members,
  });
};

const [ready, exit] = [Promise.withResolvers(), Promise.withResolvers()];
const handlers = new Map();

/** What a test looks at and does. */
export const outside = {
  paths: {},
  window: undefined,
  menu: undefined,
  about: undefined,
  /** What was put before the user, in order. */
  shown: [],
  isReady: false,
  becomeReady: ready.resolve,
  exited: exit.promise,
  loaded: Promise.withResolvers(),
};

export const app = emitter("app", {
  setPath: (name, path) => Object.assign(outside.paths, { [name]: path }),
  requestSingleInstanceLock: () => true,
  whenReady: () => ready.promise.then(() => (outside.isReady = true)),
  quit: () => app.emit("will-quit", { preventDefault() {} }),
  exit: exit.resolve,
  setAboutPanelOptions: (options) => (outside.about = options),
  showAboutPanel: () => outside.shown.push(outside.about),
});

export const Menu = strict("Menu", {
  buildFromTemplate: (items) => strict("menu", { items, popup: () => outside.shown.push(items) }),
  setApplicationMenu: (menu) => (outside.menu = menu.items),
});

export const shell = strict("shell", {
  openPath: async (path) => outside.shown.push(path) && "",
  showItemInFolder: (path) => outside.shown.push(path),
});

export const dialog = strict("dialog", {
  showMessageBox: async (_, { message, defaultId }) => outside.shown.push(message) && { response: defaultId },
});

export const ipcMain = emitter("ipcMain", { handle: (channel, handler) => handlers.set(channel, handler) });

export class BrowserWindow extends EventEmitter {
  constructor(options) {
    super();
    if (!outside.isReady) throw new Error("Cannot create BrowserWindow before app is ready");
    this.options = options;
    this.fromMain = new EventEmitter();
    this.webContents = emitter("webContents", {
      send: (channel, ...args) => this.fromMain.emit(channel, {}, ...structuredClone(args)),
      isDestroyed: () => false,
      reload: () => this.webContents.emit("did-navigate"),
      setWindowOpenHandler: (handler) => (this.onWindowOpen = handler),
      session: strict("session", { setPermissionRequestHandler: (handler) => (this.onPermission = handler) }),
    });
    outside.window = this;
  }

  isMinimized = () => true;
  restore = () => outside.shown.push("restored");
  focus = () => outside.shown.push("focused");

  async loadFile(path) {
    readFileSync(path);
    outside.loaded.resolve(this.openPage(pathToFileURL(path).href));
  }

  /** Runs the preload script as a sandbox does, and returns what it exposed. */
  openPage(url) {
    const exposed = {};
    const event = { sender: this.webContents, senderFrame: { url } };
    const electron = strict("electron", {
      contextBridge: strict("contextBridge", { exposeInMainWorld: (name, api) => (exposed[name] = api) }),
      ipcRenderer: strict("ipcRenderer", {
        on: (channel, listener) => this.fromMain.on(channel, listener),
        send: (channel, ...args) => ipcMain.emit(channel, event, ...structuredClone(args)),
        invoke: async (channel, ...args) =>
          structuredClone(await handlers.get(channel)(event, ...structuredClone(args))),
      }),
    });
    new Function("require", readFileSync(this.options.webPreferences.preload, "utf8"))(
      (name) => strict("require", { electron })[name],
    );
    return exposed;
  }
}
