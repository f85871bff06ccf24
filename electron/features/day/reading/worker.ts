/** The second thread of read-day.ts. */
import { workerData } from "node:worker_threads";
import { countDayParts, dayReader } from "../../../../db/day/day-reader.ts";
import { openDatabase, reading, withCacheSize } from "../../../../db/storage/connection.ts";
import { readRevision } from "../../../../db/storage/revision.ts";
import { READING_CACHE_KIB, type SharedReading } from "./read-day.ts";

const { database, date, revision, reached, port }: SharedReading = workerData;
const db = openDatabase(database);

function readFromEnd(): void {
  if (readRevision(db) !== revision) return;
  const reader = dayReader(db, date);
  for (let part = countDayParts(db) - 1; part > Atomics.load(reached, 0); part--)
    port.postMessage([part, reader.readPart(part)]);
}

try {
  withCacheSize(db, READING_CACHE_KIB, () => reading(db, readFromEnd));
} finally {
  db.close();
}
