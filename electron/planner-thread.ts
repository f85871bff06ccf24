import { workerData } from "node:worker_threads";
import { makePlan, type PlanRequest } from "../core/plans/plan.ts";
import { serveJobs } from "./thread-pool.ts";

serveJobs((request: PlanRequest, report) => makePlan(workerData, request, report));
