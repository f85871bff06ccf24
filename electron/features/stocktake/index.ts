import type { Feature } from "../../runtime/feature.ts";
import { addStocktakeCommands } from "./commands.ts";
import * as operations from "./operations.ts";

export const stocktakeFeature = { operations: [operations], commands: [addStocktakeCommands] } satisfies Feature;
