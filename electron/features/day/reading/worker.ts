/** The second thread of read-day.ts. */
import { workerData } from "node:worker_threads";
import { countDayParts, dayReader } from "../../../../db/day/day-reader.ts";
import { type Db, openDatabase, reading, withCacheSize } from "../../../../db/storage/connection.ts";
import { readRevision } from "../../../../db/storage/revision.ts";
import { ENDED, READING_CACHE_KIB, type SharedReading } from "./read-day.ts";

const { database, date, revision, reached, port }: SharedReading = workerData;

function readFromEnd(db: Db): void {
  if (readRevision(db) !== revision) return;
  const reader = dayReader(db, date);
  for (let part = countDayParts(db) - 1; part > Atomics.load(reached, 0); part--)
    port.postMessage([part, reader.readPart(part)]);
}

// A job that was cancelled at once has ended by now, and a restore may have moved the file.
if (Atomics.load(reached, 0) !== ENDED) {
  const db = openDatabase(database);
  try {
    withCacheSize(db, READING_CACHE_KIB, () => reading(db, () => readFromEnd(db)));
  } finally {
    db.close();
  }
}
