import type { Db } from "./connection.ts";

export interface AuditEntry {
  /** An ISO instant. */
  at: string;
  operator: string;
  operation: string;
  what: string;
  reason: string;
}

export function recordAudit(db: Db, entry: AuditEntry): void {
  db.prepare(
    "INSERT INTO audit_log (at, operator, operation, what, reason) VALUES (:at, :operator, :operation, :what, :reason)",
  ).run(entry);
}
