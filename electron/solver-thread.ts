import { workerData } from "node:worker_threads";
import type { Method } from "../core/matching/algorithms.ts";
import { solveAndVerify } from "./proposal/solved.ts";
import type { SolverData } from "./proposal/solver-pool.ts";
import { serveJobs } from "./thread-pool.ts";

const { day, overrides }: SolverData = workerData;

serveJobs((method: Method) => solveAndVerify(day, method, overrides));
