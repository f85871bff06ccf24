import { backupsFeature } from "./features/backups/index.ts";
import { catalogFeature } from "./features/catalog/index.ts";
import { dayFeature } from "./features/day/index.ts";
import { demoFeature } from "./features/demo/index.ts";
import { floorFeature } from "./features/floor/index.ts";
import { importFeature } from "./features/import/index.ts";
import { planningFeature } from "./features/planning/index.ts";
import { reportsFeature } from "./features/reports/index.ts";
import { shopFeature } from "./features/shop/index.ts";
import { simulationFeature } from "./features/simulation/index.ts";
import { stationsFeature } from "./features/stations/index.ts";
import { stocktakeFeature } from "./features/stocktake/index.ts";
import { OPERATION_ROLES } from "./roles.ts";
import { mergeOperations, withRoles } from "./runtime/feature.ts";

/** The features are in the order in which `--help` lists their commands. */
export const FEATURES = [
  importFeature,
  catalogFeature,
  demoFeature,
  dayFeature,
  floorFeature,
  stocktakeFeature,
  reportsFeature,
  simulationFeature,
  planningFeature,
  backupsFeature,
  stationsFeature,
  shopFeature,
] as const;

/** Everything that the product can do, by name. */
export const operations = withRoles(mergeOperations(FEATURES), OPERATION_ROLES);
