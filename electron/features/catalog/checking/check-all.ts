/** Runs every check. In a large warehouse a second thread checks the queues meanwhile, on a snapshot of its own. */
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { countQueueEntries } from "../../../../db/planning/whole-market.ts";
import { RentalStore } from "../../../../db/rentals/store.ts";
import { findBreaches, findQueueBreaches } from "../../../../db/storage/check.ts";
import { reading } from "../../../../db/storage/connection.ts";
import { workerScript } from "../../../runtime/built-files.ts";
import type { Context } from "../../../runtime/operation.ts";

/** Fewer are checked in less time than a thread takes to start. */
const LEAST_ENTRIES_TO_SHARE = 200_000;

export interface QueueCheck {
  database: string;
  /** Holds 1 once the answer is no longer wanted. */
  isStopped: Int32Array;
}

/** Gives undefined if the thread fails. */
async function checkQueuesOnThread(workerData: QueueCheck): Promise<string[] | undefined> {
  const worker = new Worker(workerScript("features/catalog/checking"), { workerData });
  let breaches: string[] | undefined;
  worker.on("message", (found: string[]) => {
    breaches = found;
  });
  await once(worker, "exit").catch(() => {});
  return breaches;
}

export async function checkAll(context: Context): Promise<string[]> {
  const { db, database, report } = context;
  const isShared =
    availableParallelism() > 1 && countQueueEntries(db, LEAST_ENTRIES_TO_SHARE) === LEAST_ENTRIES_TO_SHARE;
  const isStopped = new Int32Array(new SharedArrayBuffer(4));
  const onThread = isShared ? checkQueuesOnThread({ database, isStopped }) : [];
  try {
    const breaches = reading(db, () =>
      findBreaches(db, new RentalStore(context), (share) => report({ label: "Checking", share }), isShared),
    );
    // If that thread failed, this one meets the same error and can report it.
    return [...breaches, ...((await onThread) ?? reading(db, () => findQueueBreaches(db)))];
  } finally {
    Atomics.store(isStopped, 0, 1);
  }
}
