import type { DayMarket } from "../../../core/day/day-market.ts";
import type { Override } from "../../../core/day/overrides.ts";
import type { Method } from "../../../core/matching/algorithms.ts";
import type { Checkpoint } from "../../../core/matching/solution.ts";
import { withThreads } from "../../runtime/thread-pool.ts";
import type { Solved } from "./solved.ts";

export interface SolverData {
  day: DayMarket;
  overrides: Override[];
}

/** Copies the market into shared memory, so that the threads need no copies of their own. */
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
  { market, customerKeys, titleKeys, owed = [] }: DayMarket,
  overrides: Override[],
  methods: Method[],
  { checkpoint, onSolved }: { checkpoint: Checkpoint; onSolved: (answer: Solved) => void },
): Promise<void> {
  const day: Required<DayMarket> = { market: share(market), customerKeys, titleKeys, owed };
  const data: SolverData = { day: share(day), overrides };
  await withThreads<Method, unknown>("day", data, checkpoint, (pool) =>
    Promise.all(methods.map((method) => pool.run<Solved>(method).then(onSolved))),
  );
}
