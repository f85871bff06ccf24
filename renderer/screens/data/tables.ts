import type { Output } from "../../../electron/protocol.ts";

export type Table = Output<"tables">[number];
export type TableKind = Table["kind"];

export const TABLES: Record<TableKind, { label: string; purpose: string; isNeeded: boolean; after: TableKind[] }> = {
  plans: {
    label: "Plans",
    purpose: "How many discs a customer may have at once, and in a month.",
    isNeeded: false,
    after: [],
  },
  titles: { label: "Titles", purpose: "The catalog.", isNeeded: true, after: [] },
  copies: { label: "Copies", purpose: "Each physical disc, and its bin.", isNeeded: true, after: ["titles"] },
  customers: { label: "Customers", purpose: "Names, addresses and plans.", isNeeded: true, after: [] },
  queues: {
    label: "Queues",
    purpose: "What each customer wants, in order. Replaces the queues that it names.",
    isNeeded: true,
    after: ["titles", "customers"],
  },
  rentals: {
    label: "Rentals",
    purpose: "Discs that are out, and those that have come back.",
    isNeeded: false,
    after: ["copies", "customers"],
  },
  holidays: { label: "Holidays", purpose: "Days with no post.", isNeeded: false, after: [] },
};

/** The tables without which there is nothing to propose. */
export function missingTables(filled: Record<TableKind, boolean>): TableKind[] {
  return (Object.keys(TABLES) as TableKind[]).filter((kind) => TABLES[kind].isNeeded && !filled[kind]);
}
