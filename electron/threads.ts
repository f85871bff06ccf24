import { extname } from "node:path";
import { Worker, type WorkerOptions } from "node:worker_threads";

export type ThreadName = "operations" | "solver" | "simulator" | "planner";

/** The threads' entry files lie beside this one, both in the source and in the build. */
export function startThread(name: ThreadName, options?: WorkerOptions): Worker {
  const file = `${name}-thread${extname(import.meta.filename)}`;
  return new Worker(new URL(file, import.meta.url), options);
}
