import { hash, randomBytes } from "node:crypto";
import { statSync } from "node:fs";
import { KEY_PREFIX, type Station } from "../../../core/roles.ts";
import { accessPath, readAccessFile } from "./access-files.ts";

export const makeKey = (): string => KEY_PREFIX + randomBytes(32).toString("base64url");

/** A key has 256 random bits, so a quick hash is as safe as a slow one. */
export const hashOfKey = (key: string): string => hash("sha256", key, "base64url");

/** Returns a look-up of keys that sees a change to their file at once, whichever program makes it. */
export function stationFinder(database: string): (key: string) => Station | undefined {
  let [version, stations] = ["", new Map<string, Station>()];
  return (key) => {
    const file = statSync(accessPath(database, "keys"), { bigint: true, throwIfNoEntry: false });
    const present = file ? `${file.ino} ${file.size} ${file.mtimeNs}` : "none";
    if (present !== version) {
      stations = new Map(readAccessFile(database, "keys").map(({ hash: own, name, role }) => [own, { name, role }]));
      version = present;
    }
    return stations.get(hashOfKey(key));
  };
}
