/** What a key may do. The host's own console and its command line need none, and may do everything. */

export const ROLES = ["scanner", "staff", "manager", "storefront"] as const;
export type Role = (typeof ROLES)[number];

/** It tells a key from the host's own token, and helps to spot one that has been pasted somewhere. */
export const KEY_PREFIX = "rd_";

export const ROLE_DUTIES: Record<Role, string> = {
  scanner: "Scans, and handles pick lists",
  staff: "Also runs the day, and edits",
  manager: "Also has settings, keys, erasure and backups",
  storefront: "A web shop: customers, queues, titles and events",
};

const INCLUDED: Record<Role, readonly Role[]> = {
  scanner: ["scanner"],
  staff: ["scanner", "staff"],
  manager: ROLES,
  storefront: ["storefront"],
};

/** The holder of a key: another computer, a handheld or a web shop. */
export interface Station {
  name: string;
  role: Role;
}

export function mayActAs(station: Station | null | undefined, role: Role): boolean {
  return !station || INCLUDED[station.role].includes(role);
}

export function describeWrongRole({ name, role }: Station, needed: Role): string {
  return `That takes a ${needed} key, and “${name}” has a ${role} key.`;
}
