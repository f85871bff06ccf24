/**
 * Reads a day on this thread's snapshot. In a large warehouse a second thread reads parts from the other end, if its own
 * snapshot has the same revision. This thread never waits for it, so a late, stale or failed one only saves less time.
 */
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { IsoDate } from "../../../../core/dates.ts";
import { countDayParts, type DayPart, type DayReader, dayReader } from "../../../../db/day/day-reader.ts";
import { type Db, withCacheSize } from "../../../../db/storage/connection.ts";
import { readRevision } from "../../../../db/storage/revision.ts";
import { workerScript } from "../../../runtime/built-files.ts";

/** With fewer parts, this thread is done about as soon as another has started. */
const LEAST_PARTS_TO_SHARE = 40;

/** Each page is read once, so a larger cache would only take memory. */
export const READING_CACHE_KIB = 4096;

export const ENDED = 2 ** 31 - 1;

export interface SharedReading {
  database: string;
  date: IsoDate;
  revision: string;
  /** Holds the number of the part that the first thread is reading, or `ENDED`. The second reads only later ones. */
  reached: Int32Array;
  /** Takes a `[number, DayPart]` for each part that the second thread has read. */
  port: MessagePort;
}

export function startSecondReader(shared: SharedReading): Worker {
  const options = { workerData: shared, transferList: [shared.port] };
  return new Worker(workerScript("features/day/reading"), options).on("error", console.error);
}

function readParts(db: Db, date: IsoDate, report: (share: number) => void): ReturnType<DayReader["join"]> {
  const count = countDayParts(db);
  const reached = new Int32Array(new SharedArrayBuffer(4));
  const { port1: inbox, port2: port } = new MessageChannel();
  if (count >= LEAST_PARTS_TO_SHARE && availableParallelism() > 1)
    startSecondReader({ database: db.name, date, revision: readRevision(db), reached, port });
  try {
    const reader = dayReader(db, date);
    const parts = new Map<number, DayPart>();
    for (let part = 0; parts.size < count; part++) {
      report(parts.size / count);
      Atomics.store(reached, 0, part);
      parts.set(part, reader.readPart(part));
      for (let got = receiveMessageOnPort(inbox); got; got = receiveMessageOnPort(inbox))
        parts.set(...(got.message as [number, DayPart]));
    }
    return reader.join([...parts].sort(([a], [b]) => a - b).map(([, part]) => part));
  } finally {
    Atomics.store(reached, 0, ENDED);
    inbox.close();
  }
}

/** Call it inside a transaction. `report` receives the share that has been read. */
export function readDay(db: Db, date: IsoDate, report: (share: number) => void): ReturnType<DayReader["join"]> {
  return withCacheSize(db, READING_CACHE_KIB, () => readParts(db, date, report));
}
