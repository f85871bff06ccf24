import { z } from "zod";
import { readMarket } from "../../../core/matching/market-file.ts";
import type { PlanMarket } from "../../../core/planning/allowances.ts";
import { MOST_TRIPLES, refuseIfTooLarge } from "../../../core/planning/problem.ts";
import { readMonthlyLimits } from "../../../db/planning/monthly-limits.ts";
import { countQueueEntries, readWholeMarket } from "../../../db/planning/whole-market.ts";
import { reading } from "../../../db/storage/connection.ts";
import { readJsonFile } from "../../formats/json.ts";
import { dateInput, fileInput } from "../../runtime/inputs.ts";
import type { Context } from "../../runtime/operation.ts";
import { openSolverCache } from "../day/solver-cache.ts";
import type { PlanSubject } from "./plan-cache.ts";
import { identityOf } from "./plan-cache.ts";

/** `open` is the day's own market. `whole` has every customer's plan and every disc, as if all were back. */
export const sourceInput = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["open", "whole"]), date: dateInput }),
  z.object({ kind: z.literal("file"), file: fileInput }),
]);

export function loadSubject(context: Context, source: z.output<typeof sourceInput>, days: number): PlanSubject {
  if (source.kind === "file") return readJsonFile(source.file, readMarket);
  const { db, report } = context;
  return reading(db, () => {
    if (source.kind === "whole") refuseIfTooLarge(countQueueEntries(db, MOST_TRIPLES + 1), days);
    const { market, customerIds, titleIds, customerKeys, titleKeys } =
      source.kind === "open"
        ? openSolverCache(context, source.date).day
        : readWholeMarket(db, source.date, (share) => report({ label: "Reading queues and stock", share }));
    const limited: PlanMarket = { ...market, monthlyLimits: readMonthlyLimits(db, source.date, customerKeys) };
    return { market: limited, customerIds, titleIds, catalog: { customerKeys, titleKeys, identity: identityOf(db) } };
  });
}
