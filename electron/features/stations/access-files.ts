/**
 * Keys, certificates and the choice to share are kept in a folder beside the database, and not in it. So no restore can
 * revive a key or turn sharing on, and no backup holds a secret.
 */
import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { Refusal } from "../../../core/refusal.ts";
import { ROLES } from "../../../core/roles.ts";

export const USUAL_SHARING_PORT = 27_341;

const certificate = z.object({ cert: z.string(), key: z.string(), authority: z.string().optional() });
export type Certificate = z.output<typeof certificate>;

export const sharingSettings = z.object({
  isOn: z.boolean(),
  address: z.union([z.ipv4(), z.ipv6()], "must be an IP address of this computer, or 0.0.0.0 for all"),
  port: z.int().min(0).max(65_535),
});

const FILES = {
  keys: z.array(z.object({ name: z.string(), role: z.enum(ROLES), addedAt: z.string(), hash: z.string() })).default([]),
  sharing: sharingSettings.default({ isOn: false, address: "0.0.0.0", port: USUAL_SHARING_PORT }),
  "given-certificate": certificate.nullable().default(null),
  "made-certificate": certificate.nullable().default(null),
};
type Name = keyof typeof FILES;
export type Contents<Own extends Name> = z.output<(typeof FILES)[Own]>;

const folderOf = (database: string): string => `${database}.access`;
export const accessPath = (database: string, name: Name): string => join(folderOf(database), `${name}.json`);

export function readAccessFile<Own extends Name>(database: string, name: Own): Contents<Own> {
  const path = accessPath(database, name);
  try {
    return FILES[name].parse(JSON.parse(readFileSync(path, "utf8"))) as Contents<Own>;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return FILES[name].parse(undefined) as Contents<Own>;
    throw new Refusal(`${path} is damaged, or cannot be read. Delete it, and set up again what it held.`);
  }
}

/** A change of what is there belongs in a write operation, whose lock keeps two programs from overwriting each other. */
export function writeAccessFile<Own extends Name>(database: string, name: Own, contents: Contents<Own>): void {
  mkdirSync(folderOf(database), { recursive: true, mode: 0o700 });
  const path = accessPath(database, name);
  const draft = `${path}.${process.pid}.part`;
  writeFileSync(draft, `${JSON.stringify(contents, null, 2)}\n`, { mode: 0o600, flush: true });
  renameSync(draft, path);
  // A revocation has to survive a power cut. Windows cannot sync a folder.
  if (process.platform === "win32") return;
  const folder = openSync(folderOf(database), "r");
  try {
    fsyncSync(folder);
  } finally {
    closeSync(folder);
  }
}
