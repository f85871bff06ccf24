import { type IsoDate, longDate, weekday } from "../../core/dates.ts";
import { describeOverride, obstacleTo } from "../../core/day/overrides.ts";
import { SHIPPING_WEEKDAYS } from "../../core/day/rules.ts";
import type { Db } from "../../db/connection.ts";
import { readStanding } from "../../db/day-facts.ts";
import { listOverrides, type StoredOverride } from "../../db/overrides.ts";

export interface ReviewedOverride extends StoredOverride {
  /** Why it is set aside, if the data has changed so that it cannot hold. */
  obstacle: string | null;
}

export function reviewOverrides(db: Db, date: IsoDate): ReviewedOverride[] {
  const inForce: StoredOverride[] = [];
  return listOverrides(db, date).map((override) => {
    const obstacle = obstacleTo(override, readStanding(db, date, override.customer), inForce, date);
    if (!obstacle) inForce.push(override);
    return { ...override, obstacle };
  });
}

export function overridesInForce(db: Db, date: IsoDate): ReviewedOverride[] {
  return reviewOverrides(db, date).filter((override) => !override.obstacle);
}

export function warningsFor(date: IsoDate, overrides: ReviewedOverride[]): string[] {
  const noPost = SHIPPING_WEEKDAYS.includes(weekday(date)) ? [] : [`No post leaves on ${longDate(date)}.`];
  const brokenPins = overrides.filter(({ kind, obstacle }) => kind === "pin" && obstacle);
  return [...noPost, ...brokenPins.map((pin) => `Set aside: ${describeOverride(pin)}. ${pin.obstacle}`)];
}
