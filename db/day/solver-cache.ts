import { deserialize, serialize } from "node:v8";
import type { Db } from "../storage/connection.ts";

/** Raise this when the shape of a cached value changes, or when a solver breaks ties differently. */
const LAYOUT = 4;

/** One value under a name. The stamp identifies the inputs that it was computed from. */
export interface CacheEntry {
  name: string;
  stamp: string;
  bytes: Uint8Array;
}

export const cacheEntry = (name: string, stamp: string, value: unknown): CacheEntry => ({
  name,
  stamp,
  bytes: serialize(value),
});

export function putInCache(db: Db, { name, stamp, bytes }: CacheEntry): void {
  db.prepare("REPLACE INTO saved_work (name, stamp, bytes) VALUES (?, ?, ?)").run(name, `${LAYOUT} ${stamp}`, bytes);
}

export function isInCache(db: Db, name: string, stamp: string): boolean {
  return (
    db.prepare("SELECT 1 FROM saved_work WHERE name = ? AND stamp = ?").get(name, `${LAYOUT} ${stamp}`) !== undefined
  );
}

export function getFromCache<T>(db: Db, name: string, stamp: string): T | undefined {
  const bytes = db
    .prepare<[string, string], Buffer>("SELECT bytes FROM saved_work WHERE name = ? AND stamp = ?")
    .pluck()
    .get(name, `${LAYOUT} ${stamp}`);
  try {
    return bytes && (deserialize(bytes) as T);
  } catch {
    // A newer runtime wrote the value, so it counts as a cache miss.
    return undefined;
  }
}

export function clearSolverCache(db: Db): void {
  db.exec("DELETE FROM saved_work");
}
