import type { IsoDate } from "../../../core/dates.ts";
import { describeOverride, obstacleTo } from "../../../core/day/overrides.ts";
import { countOf } from "../../../core/text.ts";
import { proposedWithoutAddress } from "../../../db/catalog/accounts.ts";
import type { Named } from "../../../db/catalog/names.ts";
import { whyNoPost } from "../../../db/catalog/settings.ts";
import { readStanding } from "../../../db/day/day-facts.ts";
import { listOverrides, type StoredOverride } from "../../../db/day/overrides.ts";
import { findProposal } from "../../../db/day/proposals.ts";
import type { Db } from "../../../db/storage/connection.ts";

const FLAGGED_ADDRESSES = 100;
const NAMED_ADDRESSES = 3;

export interface ReviewedOverride extends StoredOverride {
  /** Why the override is set aside, if a change of the data has made it impossible. */
  obstacle: string | null;
}

/** Where two overrides have come to conflict, the later one holds. */
export function reviewOverrides(db: Db, date: IsoDate, overrides = listOverrides(db, date)): ReviewedOverride[] {
  const inForce: StoredOverride[] = [];
  return overrides
    .toReversed()
    .map((override) => {
      const obstacle = obstacleTo(override, readStanding(db, date, override.customer), inForce, date);
      if (!obstacle) inForce.push(override);
      return { ...override, obstacle };
    })
    .reverse();
}

export function overridesInForce(db: Db, date: IsoDate): ReviewedOverride[] {
  return reviewOverrides(db, date).filter((override) => !override.obstacle);
}

export function warningsFor(db: Db, date: IsoDate, overrides: ReviewedOverride[]): string[] {
  const noPost = whyNoPost(db, date);
  const brokenPins = overrides.filter(({ kind, obstacle }) => kind === "pin" && obstacle);
  return [
    ...(noPost ? [noPost] : []),
    ...brokenPins.map((pin) => `Set aside: ${describeOverride(pin)}. ${pin.obstacle}`),
  ];
}

/** The first customers of a date's proposal whose discs could not be posted, and a warning if there are any. */
export function missingAddresses(db: Db, date: IsoDate): { customers: Named[]; warning: string | null } {
  const proposal = findProposal(db, date);
  const found = proposal ? proposedWithoutAddress(db, proposal.key, FLAGGED_ADDRESSES + 1) : [];
  const customers = found.slice(0, FLAGGED_ADDRESSES);
  const count = `${found.length > customers.length ? "Over " : ""}${countOf(customers.length, "customer gets", "customers get")}`;
  const names = customers.slice(0, NAMED_ADDRESSES).map(({ id, name }) => `${name} (${id})`);
  const rest = found.length > names.length ? ", and others" : "";
  return {
    customers,
    warning: found.length === 0 ? null : `${count} a disc with no address to post it to: ${names.join(", ")}${rest}.`,
  };
}
