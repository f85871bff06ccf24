import type { Db } from "./connection.ts";
import { firstFound, MOST_FOUND, type Page, type PageRequest } from "./search.ts";

export interface AuditEntry {
  /** An ISO instant. */
  at: string;
  operator: string;
  /** Empty for the host. */
  station: string;
  operation: string;
  what: string;
  reason: string;
}

export function recordAudit(db: Db, entry: AuditEntry): void {
  db.prepare(
    "INSERT INTO audit_log (at, operator, operation, what, reason, station) VALUES (:at, :operator, :operation, :what, :reason, :station)",
  ).run(entry);
}

const COLUMNS = "at, operator, operation, what, reason";
const ENTRIES = `SELECT ${COLUMNS}, station FROM audit_log`;

/** Returns the latest entries first. Entries are never removed, so the highest key is their count. */
export function pageOfAudit(db: Db, request: PageRequest): Page<AuditEntry> {
  const { offset, limit, search } = request;
  if (search) {
    const found = db.prepare<[string], AuditEntry>(
      `${ENTRIES} WHERE concat_ws(' ', at, operator, station, what, reason) LIKE ? ESCAPE '!' ORDER BY key DESC LIMIT ${MOST_FOUND + 1}`,
    );
    return firstFound(found.all(`%${search.replace(/[!%_]/g, "!$&")}%`), request);
  }
  const total = db.prepare("SELECT coalesce(max(key), 0) FROM audit_log").pluck().get() as number;
  const select = db.prepare<number[], AuditEntry>(`${ENTRIES} WHERE key <= ? ORDER BY key DESC LIMIT ?`);
  return { rows: select.all(total - offset, limit), total };
}

/** The header, and then every entry. It has the station only if one has been at work. */
export function* auditRows(db: Db): Generator<string[]> {
  const hasStations = db.prepare("SELECT 1 FROM audit_log WHERE station <> ''").get() !== undefined;
  const select = db
    .prepare<[], string[]>(`SELECT ${COLUMNS}${hasStations ? ", station" : ""} FROM audit_log ORDER BY key`)
    .raw();
  yield select.columns().map((column) => column.name);
  yield* select.iterate();
}
