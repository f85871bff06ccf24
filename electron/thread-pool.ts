import { availableParallelism } from "node:os";
import { parentPort, type Worker } from "node:worker_threads";
import { Refusal } from "../core/refusal.ts";
import { startThread, type ThreadName } from "./threads.ts";

const MAX_THREADS = 4;
const CHECKPOINT_MS = 100;

type News = { share: number } | { answer: unknown } | { refusal: string };

export interface Pool<Job> {
  /** Jobs start in the order that they are given. */
  run<Answer>(job: Job): Promise<Answer>;
  /** How many jobs' worth of work is done. */
  progress(): number;
}

/** Lends `work` a thread for each core, all holding `data`. If it or `checkpoint` throws, they all stop. */
export async function withThreads<Job, Result>(
  name: ThreadName,
  data: unknown,
  checkpoint: (pool: Pool<Job>) => void,
  work: (pool: Pool<Job>) => Promise<Result>,
): Promise<Result> {
  const { promise: stopped, reject: stop } = Promise.withResolvers<never>();
  const waiting: { job: Job; finish: (answer: never) => void }[] = [];
  const threads: Worker[] = [];
  const idle: Worker[] = [];
  const shares = new Map<Worker, number>();
  let done = 0;

  function startNext(): void {
    if (idle.length === 0 && threads.length < Math.min(availableParallelism(), MAX_THREADS) && waiting.length > 0) {
      idle.push(startThread(name, { workerData: data }).on("error", stop));
      threads.push(idle[0]);
    }
    if (idle.length === 0 || waiting.length === 0) return;
    const [thread] = idle.splice(0, 1);
    const [{ job, finish }] = waiting.splice(0, 1);
    thread.removeAllListeners("message").on("message", (news: News) => {
      if ("refusal" in news) return stop(new Refusal(news.refusal));
      shares.set(thread, "share" in news ? news.share : 0);
      if ("share" in news) return;
      done++;
      idle.push(thread);
      finish(news.answer as never);
      startNext();
    });
    thread.postMessage(job);
  }

  const pool: Pool<Job> = {
    run: (job) =>
      new Promise((finish) => {
        waiting.push({ job, finish });
        startNext();
      }),
    progress: () => [...shares.values()].reduce((a, b) => a + b, done),
  };
  const timer = setInterval(() => Promise.resolve(pool).then(checkpoint).catch(stop), CHECKPOINT_MS);
  try {
    return await Promise.race([work(pool), stopped]);
  } finally {
    clearInterval(timer);
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}

/** The thread's own side. */
export function serveJobs<Job>(answer: (job: Job, report: (share: number) => void) => unknown): void {
  const tell = (news: News): void => parentPort?.postMessage(news);
  parentPort?.on("message", (job: Job) => {
    try {
      tell({ answer: answer(job, (share) => tell({ share })) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      tell({ refusal: error.message });
    }
  });
}
