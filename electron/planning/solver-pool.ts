import { once } from "node:events";
import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import type { DayMarket } from "../../core/day/day-market.ts";
import type { Override } from "../../core/day/overrides.ts";
import type { Method } from "../../core/matching/algorithms.ts";
import type { Checkpoint } from "../../core/matching/solution.ts";
import { startThread } from "../threads.ts";
import type { Solved } from "./solved.ts";

const MAX_THREADS = 4;
const CHECKPOINT_MS = 100;

export interface SolverData {
  day: DayMarket;
  overrides: Override[];
}

/** A copy that threads can read without each making its own. */
function share<Holder extends object>(holder: Holder): Holder {
  const entries = Object.entries(holder).map(([name, value]) => {
    if (!(value instanceof Int32Array)) return [name, value];
    const shared = new Int32Array(new SharedArrayBuffer(value.byteLength));
    shared.set(value);
    return [name, shared];
  });
  return Object.fromEntries(entries);
}

/** Solves one day by many methods, starting them in order. If a callback throws, all threads stop. */
export async function solveOnThreads(
  { market, customerKeys, titleKeys }: DayMarket,
  overrides: Override[],
  methods: Method[],
  { checkpoint, onSolved }: { checkpoint: Checkpoint; onSolved: (answer: Solved) => void },
): Promise<void> {
  const data: SolverData = { day: share({ market: share(market), customerKeys, titleKeys }), overrides };
  const threads = Array.from({ length: Math.min(availableParallelism(), MAX_THREADS) }, () =>
    startThread("solver", data),
  );
  const waiting = [...methods];
  async function workThrough(thread: Worker): Promise<void> {
    while (waiting.length > 0) {
      thread.postMessage(waiting.shift());
      const [answer] = await once(thread, "message");
      onSolved(answer);
    }
  }

  const { promise: stopped, reject } = Promise.withResolvers<never>();
  const timer = setInterval(() => Promise.resolve().then(checkpoint).catch(reject), CHECKPOINT_MS);
  try {
    await Promise.race([Promise.all(threads.map(workThrough)), stopped]);
  } finally {
    clearInterval(timer);
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
