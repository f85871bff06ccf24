import { createRequire, registerHooks } from "node:module";
import { MONDAY } from "./warehouse.ts";

// Node's own loader runs the built script, with no help from the test runner.
const load = createRequire(import.meta.url);
const standInUrl = new URL("./electron-stand-in.ts", import.meta.url).href;
registerHooks({ resolve: (name, context, next) => next(name === "electron" ? standInUrl : name, context) });

export const { app, outside } = load("./electron-stand-in.ts");

/** Runs a built main script against the stand-in, once in a process, and opens its page. */
export async function startDesktop(mainScript, home) {
  process.env.RENTALDESK_HOME = home;
  load(mainScript);
  outside.becomeReady();
  const bridge = (await outside.loaded.promise).desk;
  const desktop = {
    bridge,
    lastId: 0,
    call: (operation, input, onProgress = () => {}, warehouse = "own") =>
      bridge.call(++desktop.lastId, { warehouse, operation, input: { date: MONDAY, ...input } }, onProgress),
    quit() {
      app.emit("window-all-closed");
      return outside.exited;
    },
  };
  return desktop;
}
