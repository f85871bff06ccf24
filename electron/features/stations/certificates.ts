import { createPrivateKey, randomBytes, X509Certificate } from "node:crypto";
import { hostname } from "node:os";
import { Refusal } from "../../../core/refusal.ts";
import type { NamedFile } from "../../formats/named-file.ts";
import { type Certificate, readAccessFile, writeAccessFile } from "./access-files.ts";
import { reachedAt } from "./listening.ts";

const DAY_MS = 86_400_000;
/** Apple's systems take no server certificate that lasts more than 825 days. */
const LIFE_DAYS = 820;
const RENEWED_DAYS_BEFORE = 30;
const [DNS_NAME, IP_ADDRESS] = [2, 7] as const;

export function checkedCertificate(certFile: NamedFile, keyFile: NamedFile): Certificate {
  const [cert, key] = [certFile, keyFile].map(({ bytes }) => Buffer.from(bytes).toString());
  function parsed<Result>({ name }: NamedFile, what: string, parse: () => Result): Result {
    try {
      return parse();
    } catch {
      throw new Refusal(`${name} is not ${what}, in the PEM format.`);
    }
  }
  const certificate = parsed(certFile, "a certificate", () => new X509Certificate(cert));
  if (!certificate.checkPrivateKey(parsed(keyFile, "a private key without a password", () => createPrivateKey(key))))
    throw new Refusal(`${keyFile.name} is not the key of ${certFile.name}.`);
  if (certificate.validToDate < new Date()) throw new Refusal(`${certFile.name} expired on ${certificate.validTo}.`);
  return { cert, key };
}

/**
 * Phones only let their users trust an authority, so it makes one, signs the server's certificate, and forgets the
 * authority's key. A device that trusts it therefore trusts nothing else.
 */
async function makeCertificate(addresses: string[]): Promise<Certificate> {
  const { generate } = await import("selfsigned");
  const common = {
    keyType: "ec" as const,
    algorithm: "sha256",
    notBeforeDate: new Date(Date.now() - DAY_MS),
    notAfterDate: new Date(Date.now() + LIFE_DAYS * DAY_MS),
  };
  const authority = await generate([{ name: "commonName", value: `Rental Desk ${randomBytes(4).toString("hex")}` }], {
    ...common,
    extensions: [
      { name: "basicConstraints", cA: true, pathLenConstraint: 0, critical: true },
      { name: "keyUsage", keyCertSign: true, critical: true },
    ],
  });
  const computer = hostname()
    .toLowerCase()
    .replace(/\.local$/, "");
  const names = ["localhost", ...(/^[a-z\d][a-z\d.-]*$/.test(computer) ? [computer, `${computer}.local`] : [])];
  const altNames = [
    ...names.map((value) => ({ type: DNS_NAME, value })),
    ...addresses.map((ip) => ({ type: IP_ADDRESS, ip })),
  ];
  const server = await generate([{ name: "commonName", value: "Rental Desk" }], {
    ...common,
    ca: { key: authority.private, cert: authority.cert },
    extensions: [
      { name: "basicConstraints", cA: false, critical: true },
      { name: "keyUsage", digitalSignature: true, critical: true },
      { name: "extKeyUsage", serverAuth: true },
      { name: "subjectAltName", altNames },
    ],
  });
  return { cert: server.cert, key: server.private, authority: authority.cert };
}

/** Every device has to trust a new certificate afresh, so a made one is kept while it covers a way to this computer. */
export async function certificateFor(database: string, address: string): Promise<Certificate> {
  const given = readAccessFile(database, "given-certificate");
  if (given) return given;
  const made = readAccessFile(database, "made-certificate");
  const addresses = reachedAt(address);
  if (made) {
    const present = new X509Certificate(made.cert);
    const isCovered = (addresses.length > 1 ? addresses.slice(0, -1) : addresses).some((own) => present.checkIP(own));
    if (isCovered && present.validToDate.getTime() > Date.now() + RENEWED_DAYS_BEFORE * DAY_MS) return made;
  }
  const next = await makeCertificate([...new Set([...addresses, ...reachedAt("0.0.0.0")])]);
  writeAccessFile(database, "made-certificate", next);
  return next;
}
