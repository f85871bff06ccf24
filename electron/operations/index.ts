import * as approval from "./approval.ts";
import * as catalog from "./catalog.ts";
import * as comparison from "./comparison.ts";
import * as markets from "./markets.ts";
import * as overrides from "./overrides.ts";
import * as proposal from "./proposal.ts";
import * as waves from "./waves.ts";

/** Everything that the product can do. Each module exports its operations, and nothing else but types. */
export const operations = { ...catalog, ...markets, ...proposal, ...overrides, ...comparison, ...approval, ...waves };
