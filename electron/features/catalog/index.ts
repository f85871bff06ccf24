import type { Feature } from "../../runtime/feature.ts";
import { addCatalogCommands } from "./commands.ts";
import * as customers from "./operations/customers.ts";
import * as editing from "./operations/editing.ts";
import * as finding from "./operations/finding.ts";
import * as privacy from "./operations/privacy.ts";
import * as queues from "./operations/queues.ts";
import * as records from "./operations/records.ts";
import * as settings from "./operations/settings.ts";
import * as tables from "./operations/tables.ts";
import * as titles from "./operations/titles.ts";
import * as warehouse from "./operations/warehouse.ts";
import { RECORD_COMMANDS } from "./record-commands.ts";

export const catalogFeature = {
  operations: [customers, editing, finding, privacy, queues, records, settings, tables, titles, warehouse],
  commands: [addCatalogCommands, ...RECORD_COMMANDS],
} satisfies Feature;
