import type { Method } from "../../../core/matching/algorithms.ts";
import type { WorldPlan } from "../../../core/simulation/world.ts";
import type { Input } from "../../../electron/protocol.ts";

/** What is being simulated. */
export interface Setting {
  source: Input<"simulate">["source"];
  plans: Pick<WorldPlan, "id" | "name" | "maxOut" | "maxPerMonth">[];
  /** The warehouse's default algorithm. */
  usual: Method;
  /** A value that changes when the source's data does. */
  stamp: string;
}
