import { parentPort } from "node:worker_threads";
import { Dispatcher } from "./host/dispatcher.ts";
import type { Job, JobNews } from "./host/operations-worker.ts";

const dispatcher = new Dispatcher();

parentPort?.on("message", async ({ id, request, cancelled }: Job) => {
  const send = (news: JobNews): void => parentPort?.postMessage(news);
  const result = await dispatcher.run(request, {
    onProgress: (progress) => send({ id, progress }),
    isCancelled: () => Atomics.load(cancelled, 0) === 1,
  });
  send({ id, result });
});
