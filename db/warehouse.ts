import type { Db } from "./connection.ts";

export const TABLE_KINDS = ["plans", "titles", "copies", "customers", "queues", "rentals"] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

export interface WarehouseState {
  revision: string;
  isDemo: boolean;
  /** Which tables have a row. */
  filled: Record<TableKind, boolean>;
}

const tableOf = (kind: TableKind): string => (kind === "queues" ? "queue_entries" : kind);

function byKind<T>(read: (table: string) => T): Record<TableKind, T> {
  return Object.fromEntries(TABLE_KINDS.map((kind) => [kind, read(tableOf(kind))])) as Record<TableKind, T>;
}

export function readWarehouse(db: Db): WarehouseState {
  return {
    revision: readRevision(db),
    isDemo: db.prepare("SELECT is_demo FROM warehouse").pluck().get() === 1,
    filled: byKind((table) => db.prepare(`SELECT 1 FROM ${table}`).get() !== undefined),
  };
}

export function countRows(db: Db): Record<TableKind, number> {
  return byKind((table) => db.prepare(`SELECT count(*) FROM ${table}`).pluck().get() as number);
}

export function readRevision(db: Db): string {
  return db.prepare("SELECT revision FROM warehouse").pluck().get() as string;
}

/** Whatever changes the catalog calls this, so that proposals and saved work are known to be stale. */
export function markCatalogChanged(db: Db): void {
  db.exec("UPDATE warehouse SET revision = hex(randomblob(8))");
}

export function markAsDemo(db: Db): void {
  db.exec("UPDATE warehouse SET is_demo = 1");
}
