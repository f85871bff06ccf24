import * as approval from "./approval.ts";
import * as backups from "./backups.ts";
import * as catalog from "./catalog.ts";
import * as comparison from "./comparison.ts";
import * as customers from "./customers.ts";
import * as editing from "./editing.ts";
import * as markets from "./markets.ts";
import * as overrides from "./overrides.ts";
import * as planAhead from "./plan-ahead.ts";
import * as proposal from "./proposal.ts";
import * as record from "./record.ts";
import * as scans from "./scans.ts";
import * as shipping from "./shipping.ts";
import * as simulation from "./simulation.ts";
import * as titles from "./titles.ts";
import * as waves from "./waves.ts";
import * as why from "./why.ts";

/** Everything that the product can do. Each module exports its operations, and nothing else but types. */
export const operations = {
  ...approval,
  ...backups,
  ...catalog,
  ...comparison,
  ...customers,
  ...editing,
  ...markets,
  ...overrides,
  ...planAhead,
  ...proposal,
  ...record,
  ...scans,
  ...shipping,
  ...simulation,
  ...titles,
  ...waves,
  ...why,
};
