import { readScenario } from "../../core/simulation/scenario-file.ts";
import { worldOf } from "../../core/simulation/scenario-world.ts";

export const SMALL_SCENARIO = { name: "Small", customers: 150, titles: 30, discs: 300, days: 45, warmUpDays: 10 };

export const worldWith = (fields = {}) => worldOf(readScenario(fields));
export const FAIR = { method: { algorithm: "fair" } };
