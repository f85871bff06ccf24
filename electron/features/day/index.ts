import type { Feature } from "../../runtime/feature.ts";
import { addDayCommands } from "./commands.ts";
import * as approval from "./operations/approval.ts";
import * as comparison from "./operations/comparison.ts";
import * as defaultMethod from "./operations/default-method.ts";
import * as markets from "./operations/markets.ts";
import * as overrides from "./operations/overrides.ts";
import * as proposal from "./operations/proposal.ts";
import * as why from "./operations/why.ts";

export const dayFeature = {
  operations: [approval, comparison, defaultMethod, markets, overrides, proposal, why],
  commands: [addDayCommands],
} satisfies Feature;
