import { workerData } from "node:worker_threads";
import { run } from "../core/simulation/run.ts";
import { watchShortages } from "../core/simulation/shortage.ts";
import type { SimulatorJob } from "./simulation/simulator.ts";
import { serveJobs } from "./thread-pool.ts";

serveJobs(({ kind, alternative, seed }: SimulatorJob, report) =>
  (kind === "run" ? run : watchShortages)(workerData, alternative, seed, report),
);
