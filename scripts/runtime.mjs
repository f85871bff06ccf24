// The scripts in this folder start on whatever Node the computer has, so they are plain JavaScript.
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), "..");
const NODE_NEEDED = 24;
const isNewEnough = Number.parseInt(process.versions.node, 10) >= NODE_NEEDED;

/**
 * This Node if it is new enough, and otherwise the one installed as a dependency.
 * @returns {string}
 */
export function nodeBinary() {
  if (isNewEnough) return process.execPath;
  const manifest = createRequire(import.meta.url).resolve("node/package.json");
  const binary = join(dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.node);
  if (existsSync(binary)) return binary;
  console.error(
    `Rental Desk needs Node.js ${NODE_NEEDED}, and its own copy was not fetched, since install scripts were off.\n` +
      `Use Node.js ${NODE_NEEDED} or later, or allow the script of the package “node” and run: npm rebuild node`,
  );
  process.exit(1);
}

/**
 * Runs a program in place of this one, and passes on the signals to stop.
 * @param {string} program
 * @param {string[]} args
 * @returns {Promise<number>} its exit status
 */
export function handOver(program, args) {
  const child = spawn(program, args, { stdio: "inherit" });
  process.on("SIGINT", () => child.kill("SIGINT"));
  process.on("SIGTERM", () => child.kill("SIGTERM"));
  return new Promise((resolve) => {
    child.on("error", (error) => {
      console.error(`Cannot start ${program}: ${error.message}`);
      resolve(1);
    });
    child.on("exit", (status) => resolve(status ?? 1));
  });
}

/**
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export async function runCommandLine(args) {
  const cli = join(ROOT, "dist", "app", "cli.js");
  if (isNewEnough) {
    process.argv = [process.execPath, cli, ...args];
    await import(pathToFileURL(cli).href);
  } else {
    process.exitCode = await handOver(nodeBinary(), [cli, ...args]);
  }
}
