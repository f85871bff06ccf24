import { z } from "zod";
import { Refusal } from "../../../../core/refusal.ts";
import { RentalStore } from "../../../../db/rentals/store.ts";
import { findBreaches } from "../../../../db/storage/check.ts";
import { reading } from "../../../../db/storage/connection.ts";
import { readWarehouse } from "../../../../db/storage/warehouse.ts";
import { operation } from "../../../runtime/operation.ts";
import { VERSION } from "../../../runtime/version.ts";

export const status = operation("read", z.object({}), ({ db, today, station, role }) => ({
  today,
  station: station ? { name: station, role } : null,
  ...readWarehouse(db),
}));

export const about = operation("read", z.object({}), ({ database }) => ({ version: VERSION, database }));

export const check = operation("work", z.object({}), (context) => {
  const { db, report } = context;
  const breaches = reading(db, () =>
    findBreaches(db, new RentalStore(context), (share) => report({ label: "Checking", share })),
  );
  if (breaches.length > 0) throw new Refusal(`${db.name} breaks the warehouse's rules.`, breaches);
  return { ok: true };
});
