/** Where this process takes stations. The server says so, and a read operation, on the same thread, tells the page. */
import { isIPv6 } from "node:net";
import { networkInterfaces } from "node:os";

export interface Listening {
  /** A station's link starts with one of these. Empty if it could not listen. */
  urls: string[];
  /** What a device has to trust, as PEM, with its SHA-256 fingerprint. Null for plain HTTP. */
  certificate: { pem: string; fingerprint: string; validUntil: string; isMade: boolean } | null;
  fault: string | null;
  /** `serve --listen` has chosen the address, and Settings cannot change it. */
  isFixed: boolean;
}

/** By database. */
export const listening = new Map<string, Listening>();

export const isLoopback = (address: string): boolean => /^(::ffff:)?127\.|^::1$/.test(address);
export const isEveryAddress = (address: string): boolean => address === "0.0.0.0" || address === "::";

/** This computer's IPv4 addresses on its networks. */
export function networkAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((own) => own ?? [])
    .flatMap(({ address, family, internal }) => (family === "IPv4" && !internal ? address : []));
}

/** The addresses at which a server that listens on `address` is reached, the likeliest first. */
export const reachedAt = (address: string): string[] =>
  isEveryAddress(address) ? [...networkAddresses(), "127.0.0.1"] : [address];

export const asUrlHost = (address: string): string => (isIPv6(address) ? `[${address}]` : address);
