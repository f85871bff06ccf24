import { z } from "zod";
import { Refusal } from "../../../core/refusal.ts";
import { ROLES } from "../../../core/roles.ts";
import { setLabelInHand } from "../../../db/floor/scans.ts";
import { fileInput } from "../../runtime/inputs.ts";
import { operation } from "../../runtime/operation.ts";
import { readAccessFile, sharingSettings, writeAccessFile } from "./access-files.ts";
import { checkedCertificate } from "./certificates.ts";
import { hashOfKey, makeKey } from "./keys.ts";
import { listening, networkAddresses } from "./listening.ts";

const name = z
  .string()
  .trim()
  .normalize()
  .min(1, "must not be empty")
  .max(60)
  .regex(/^\P{Cc}*$/u, "must be one line");

const isCalled =
  (wanted: string) =>
  (key: { name: string }): boolean =>
    key.name.toLowerCase() === wanted.toLowerCase();

export const keys = operation("read", z.object({}), ({ database }) =>
  readAccessFile(database, "keys").map(({ hash: _, ...key }) => key),
);

/** Only its hash is stored, so this is the one time that the key is seen. */
export const addKey = operation("write", z.object({ name, role: z.enum(ROLES) }), ({ database, audit }, station) => {
  const present = readAccessFile(database, "keys");
  if (present.some(isCalled(station.name)))
    throw new Refusal(`There is already a key called “${station.name}”. Revoke it, or choose another name.`);
  const key = makeKey();
  audit(`Added the ${station.role} key “${station.name}”`);
  writeAccessFile(database, "keys", [
    ...present,
    { ...station, addedAt: new Date().toISOString(), hash: hashOfKey(key) },
  ]);
  return { ...station, key };
});

export const revokeKey = operation("write", z.object({ name }), ({ db, database, audit }, input) => {
  const present = readAccessFile(database, "keys");
  const key = present.find(isCalled(input.name));
  if (!key) throw new Refusal(`There is no key called “${input.name}”.`);
  setLabelInHand(db, key.name, null);
  audit(`Revoked the ${key.role} key “${key.name}”`);
  writeAccessFile(
    database,
    "keys",
    present.filter((own) => own !== key),
  );
  return { name: key.name, role: key.role };
});

/** `listening` follows a change of the settings within a second. */
export const sharing = operation("read", z.object({}), ({ database }) => ({
  settings: readAccessFile(database, "sharing"),
  addresses: networkAddresses(),
  hasGivenCertificate: readAccessFile(database, "given-certificate") !== null,
  listening: listening.get(database) ?? null,
}));

export const setSharing = operation("write", sharingSettings, ({ database, audit }, settings) => {
  audit(
    settings.isOn
      ? `Shared the warehouse on ${settings.address}, port ${settings.port}`
      : "Stopped sharing the warehouse",
  );
  writeAccessFile(database, "sharing", settings);
});

/** Null goes back to a certificate that Rental Desk makes. */
export const setCertificate = operation(
  "write",
  z.object({ files: z.object({ cert: fileInput, key: fileInput }).nullable() }),
  ({ database, audit }, { files }) => {
    const certificate = files && checkedCertificate(files.cert, files.key);
    audit(files ? `Took the certificate ${files.cert.name}` : "Went back to Rental Desk's own certificate");
    writeAccessFile(database, "given-certificate", certificate);
  },
);
