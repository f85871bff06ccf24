import type { Feature } from "../../runtime/feature.ts";
import * as operations from "./operations.ts";

export const shopFeature = { operations: [operations], commands: [] } satisfies Feature;
