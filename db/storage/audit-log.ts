import type { AuditFilter } from "../../core/lists/filters.ts";
import type { Db } from "./connection.ts";
import { allOf, direction, pageOfList, selectKeys } from "./lists.ts";
import { MOST_FOUND, type Page, type PageRequest } from "./search.ts";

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
/** Format 1 logged an edit by its columns and their stored values. */
const WHAT = "iif(operation = 'saveRecord', in_plain_words(what), what)";

export const AUDIT_SORTS = ["at", "operator", "what", "reason"] as const;

export interface AuditRequest extends PageRequest {
  show: AuditFilter;
  sort: (typeof AUDIT_SORTS)[number];
  descending: boolean;
}

const ORDERS: Record<AuditRequest["sort"], string> = {
  at: "key",
  operator: "sort_key(operator)",
  what: `sort_key(${WHAT})`,
  reason: "sort_key(reason)",
};

const madeBy = (operations: string): string => `operation IN ('${operations.split(" ").join("', '")}')`;
const CONDITIONS: Partial<Record<AuditFilter, string>> = {
  "no-scans": `NOT ${madeBy("scan undoScans countCopies")}`,
  records: madeBy(
    "saveRecord deleteRecord mergeRecords relabel addCopies editQueue eraseCustomer saveShopCustomer saveShopQueue " +
      "applyStocktake takeStock shortPick reportProblem markLost undoLoss removeRental",
  ),
  days: madeBy("propose adoptPlan discardProposal addOverride removeOverrides approve cancelWave"),
  imports: madeBy("importTable undoImport queueWantedFilms"),
};

function pageOfEntryKeys(db: Db, request: AuditRequest): Page<number> {
  const { search, show, sort, descending, offset, limit } = request;
  if (!search && show === "all" && sort === "at") {
    // Entries are never removed, so their keys run from 1 to their count.
    const total = db.prepare("SELECT coalesce(max(key), 0) FROM audit_log").pluck().get() as number;
    const length = Math.max(0, Math.min(limit, total - offset));
    return { rows: Array.from({ length }, (_, i) => (descending ? total - offset - i : offset + i + 1)), total };
  }
  return pageOfList(db, "audit log", request, () => {
    const isFound = search && `concat_ws(' ', at, operator, station, ${WHAT}, reason) LIKE :pattern ESCAPE '!'`;
    const keys = selectKeys(
      db,
      `SELECT key FROM audit_log WHERE ${allOf(CONDITIONS[show], isFound)}
       ORDER BY ${ORDERS[sort]} ${direction(descending)}, key DESC ${search && `LIMIT ${MOST_FOUND + 1}`}`,
      { pattern: `%${search.replace(/[!%_]/g, "!$&")}%` },
    );
    return search ? { keys: keys.slice(0, MOST_FOUND), isCut: keys.length > MOST_FOUND } : { keys };
  });
}

export function pageOfAudit(db: Db, request: AuditRequest): Page<AuditEntry> {
  const page = pageOfEntryKeys(db, request);
  const select = db.prepare<[number], AuditEntry>(
    `SELECT at, operator, operation, ${WHAT} AS what, reason, station FROM audit_log WHERE key = ?`,
  );
  return { ...page, rows: page.rows.flatMap((key) => select.get(key) ?? []) };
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
