import { parentPort, workerData } from "node:worker_threads";
import type { Method } from "../core/matching/algorithms.ts";
import { solveAndVerify } from "./planning/solved.ts";
import type { SolverData } from "./planning/solver-pool.ts";

const { day, overrides }: SolverData = workerData;

parentPort?.on("message", (method: Method) => parentPort?.postMessage(solveAndVerify(day, method, overrides)));
