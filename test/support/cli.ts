import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = join(import.meta.dirname, "..", "..");
export const CLI = join(ROOT, "dist", "app", "cli.js");

/** Runs the built command line in a folder, which also holds its data. */
export const commandLineIn =
  (folder, env = {}) =>
  (...args) =>
    spawnSync(process.execPath, [CLI, ...args], {
      cwd: folder,
      encoding: "utf8",
      env: { ...process.env, RENTALDESK_HOME: folder, ...env },
    });

/** Serves the built console for the length of a test, and returns its address. */
export const serveFrom = (folder, ...args) =>
  addressOf(process.execPath, [CLI, "serve", "--port", "0", "--json", ...args], {
    env: { ...process.env, RENTALDESK_HOME: folder },
  });

export async function addressOf(program, args, options) {
  const server = spawn(program, args, { ...options, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  onTestFinished(async () => {
    server.kill();
    await exited;
  });
  return JSON.parse((await once(server.stdout, "data"))[0]).url;
}
