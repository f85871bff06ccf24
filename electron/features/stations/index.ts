import type { Feature } from "../../runtime/feature.ts";
import { addKeyCommands } from "./commands.ts";
import * as operations from "./operations.ts";

export const stationsFeature = { operations: [operations], commands: [addKeyCommands] } satisfies Feature;
