import { z } from "zod";
import { Refusal } from "../../../../core/refusal.ts";
import { readWarehouse } from "../../../../db/storage/warehouse.ts";
import { operation } from "../../../runtime/operation.ts";
import { VERSION } from "../../../runtime/version.ts";
import { checkAll } from "../checking/check-all.ts";

export const status = operation("read", z.object({}), ({ db, today, station, role }) => ({
  today,
  station: station ? { name: station, role } : null,
  ...readWarehouse(db),
}));

export const about = operation("read", z.object({}), ({ database }) => ({ version: VERSION, database }));

export const check = operation("work", z.object({}), async (context) => {
  const breaches = await checkAll(context);
  if (breaches.length > 0) throw new Refusal(`${context.db.name} breaks the warehouse's rules.`, breaches);
  return { ok: true };
});
