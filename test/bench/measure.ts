import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const CLI = join(import.meta.dirname, "..", "..", "dist", "app", "cli.js");
const TELL_MEMORY = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

export const folder = mkdtempSync(join(tmpdir(), "rentaldesk-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** One run of the built command line, in a new process: its time, its peak memory and its answers. */
export function command(...args) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", TELL_MEMORY, CLI, ...args.map(String), "--json"],
    {
      encoding: "utf8",
      maxBuffer: 2 ** 29,
    },
  );
  const ms = performance.now() - started;
  if (status !== 0) throw new Error(`rentaldesk ${args.join(" ")}: ${stderr}`);
  const answers = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return { ms, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024, answers, answer: answers[0] };
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export function saveJson(value) {
  const path = join(folder, "input.json");
  writeFileSync(path, JSON.stringify(value));
  return path;
}

export const solveFile = (path, method) => command("solve", path, "--algorithm", ...method.split(" ")).answer;

export const times = (ratio) => `${ratio.toFixed(1)}×`;

/** Prints a Markdown table's head, and returns a printer of its rows. */
export function table(title, ...header) {
  const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n${title}\n`);
  row(...header);
  row(...header.map(() => "---"));
  return row;
}
