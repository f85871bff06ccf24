import { z } from "zod";
import { numberWithin } from "../../../core/number-schema.ts";
import { Refusal } from "../../../core/refusal.ts";
import { type EstimatedWorld, estimateWorld } from "../../../core/simulation/estimate-world.ts";
import { SCENARIO_NUMBERS } from "../../../core/simulation/scenario.ts";
import { readScenario } from "../../../core/simulation/scenario-file.ts";
import { worldOf } from "../../../core/simulation/scenario-world.ts";
import { formatCount } from "../../../core/text.ts";
import { countCustomers, readHistory } from "../../../db/simulation/history.ts";
import { reading } from "../../../db/storage/connection.ts";
import { readWarehouse } from "../../../db/storage/warehouse.ts";
import { dateInput } from "../../runtime/inputs.ts";
import type { Context } from "../../runtime/operation.ts";
import { assumedWith, changesInput } from "./assumed.ts";

export const sourceInput = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("warehouse"),
    date: dateInput,
    days: numberWithin(SCENARIO_NUMBERS.days).default(90),
    assume: changesInput.default({}),
  }),
  z.object({ kind: z.literal("scenario"), scenario: z.unknown() }),
]);

export function loadWorld(context: Context, source: z.output<typeof sourceInput>): EstimatedWorld {
  if (source.kind === "scenario")
    return { world: worldOf(readScenario(source.scenario)), assumptions: [], caution: null };
  const { db, report } = context;
  const assumed = assumedWith(db, source.assume);
  const history = reading(db, () => {
    const { filled } = readWarehouse(db);
    const { most } = SCENARIO_NUMBERS.customers;
    if (!filled.customers || !filled.titles) {
      throw new Refusal("This warehouse has no customers or no titles yet. Import them, or simulate a scenario.");
    }
    if (countCustomers(db) > most) {
      throw new Refusal(
        `A simulation takes up to ${formatCount(most)} customers, and this warehouse has more. Simulate a scenario.`,
      );
    }
    return readHistory(db, source.date, (share) => report({ label: "Reading the warehouse's history", share }));
  });
  return estimateWorld(history, source.days, assumed);
}
