/** The second thread of check-all.ts. */
import { parentPort, workerData } from "node:worker_threads";
import { findQueueBreaches } from "../../../../db/storage/check.ts";
import { openDatabase, reading } from "../../../../db/storage/connection.ts";
import type { QueueCheck } from "./check-all.ts";

const check: QueueCheck = workerData;
const isStopped = (): boolean => Atomics.load(check.isStopped, 0) === 1;

if (!isStopped()) {
  const db = openDatabase(check.database);
  try {
    parentPort?.postMessage(reading(db, () => findQueueBreaches(db, isStopped)));
  } finally {
    db.close();
  }
}
