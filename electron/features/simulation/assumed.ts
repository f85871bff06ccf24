import { z } from "zod";
import { numberWithin } from "../../../core/number-schema.ts";
import { Refusal } from "../../../core/refusal.ts";
import { type Assumed, assumptionNames, fieldOf } from "../../../core/simulation/estimation/assumptions.ts";
import { readPlans } from "../../../db/catalog/plans.ts";
import { readAssumed } from "../../../db/simulation/assumed.ts";
import type { Db } from "../../../db/storage/connection.ts";

/** Null gives an assumption back to its estimate. */
export const changesInput = z.record(z.string(), z.number().nullable());

/** The stored assumptions, with some changed. An unknown name, or a number out of range, is refused. */
export function assumedWith(db: Db, changes: z.output<typeof changesInput>): Assumed {
  const names = assumptionNames(readPlans(db).all.map(({ id }) => id));
  const assumed = readAssumed(db);
  for (const [name, number] of Object.entries(changes)) {
    if (!names.includes(name)) throw new Refusal(`There is no assumption “${name}”. They are ${names.join(", ")}.`);
    const fault = number !== null && numberWithin(fieldOf(name)).safeParse(number).error;
    if (fault) throw new Refusal(`${name} ${fault.issues[0].message}.`);
    if (number === null) delete assumed[name];
    else assumed[name] = number;
  }
  return assumed;
}
