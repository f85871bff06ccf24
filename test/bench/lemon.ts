import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { folder, median } from "./measure.ts";

const program = join(folder, "lemon");
const source = join(import.meta.dirname, "lemon.cpp");

export const hasLemon = spawnSync("g++", ["-O3", "-march=native", "-w", source, "-o", program, "-llemon"]).status === 0;

/** The optimum for k = 1, and the median time of LEMON's faster solver. Title ids must be 0, 1, 2, … */
export function solveWithLemon({ titles, customers, catalogSize = titles.length }, runs) {
  const queues = customers.map(({ slots = 1, queue }) => {
    const entries = queue.flatMap((tier, i) => [tier].flat().map((title) => `${title} ${catalogSize - i}`));
    return `${slots} ${entries.length} ${entries.join(" ")}`;
  });
  const input = [titles.length, customers.length, ...titles.map((title) => title.copies), ...queues].join("\n");
  const results = ["simplex", "scaling"].map((solver) =>
    Array.from({ length: runs }, () => execFileSync(program, [solver], { input, encoding: "utf8" }).split(" ")),
  );
  return { value: results[0][0][0], ms: Math.min(...results.map((own) => median(own.map(([, ms]) => Number(ms))))) };
}
