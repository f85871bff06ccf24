import type { NothingReason, Outcome } from "../../core/day/lines.ts";
import type { Db } from "../storage/connection.ts";
import { findKeys, IN_BIN, matching, type Page, type PageRequest } from "../storage/search.ts";
import type { Proposal } from "./proposals.ts";

export const LINE_SORTS = ["customer", "title", "rank", "bin", "skips", "wait"] as const;
export type LineSort = (typeof LINE_SORTS)[number];

export interface LinesRequest extends PageRequest {
  outcome: Outcome;
  sort: LineSort;
  descending: boolean;
}

export interface LineRow {
  customerId: string;
  customerName: string;
  titleId: string | null;
  titleName: string | null;
  rank: number | null;
  bin: string | null;
  pinned: number;
  reason: NothingReason | null;
  skips: number;
  wait: number;
}

const SORT_COLUMNS: Record<LineSort, string> = {
  customer: "sort_name",
  title: "sort_title",
  rank: "rank",
  bin: "sort_bin",
  skips: "skips",
  wait: "wait",
};

const OF_TAB = "proposal = :proposal AND outcome = :outcome";

export const LINE_SEARCHES = [
  `SELECT key FROM ${matching("customer", "proposal_lines INDEXED BY lines_of_customer")} AND customer = found.rowid AND ${OF_TAB}`,
  `SELECT key FROM ${matching("title", "proposal_lines l INDEXED BY lines_of_title")} AND l.title = found.rowid AND ${OF_TAB}`,
  `SELECT key FROM proposal_lines WHERE ${OF_TAB} AND ${IN_BIN}`,
];

/** The keys of one page. Only that page is then joined to its names. */
export function lineKeysQuery({
  sort,
  descending,
  search,
}: Pick<LinesRequest, "sort" | "descending" | "search">): string {
  const direction = descending ? "DESC" : "ASC";
  return `SELECT key FROM proposal_lines WHERE ${search ? "key IN (SELECT value FROM json_each(:found))" : OF_TAB}
    ORDER BY ${SORT_COLUMNS[sort]} ${direction}, key ${direction} LIMIT :limit OFFSET :offset`;
}

export function pageOfLines(db: Db, { key: proposal, summary }: Proposal, request: LinesRequest): Page<LineRow> {
  const { outcome, search, offset, limit } = request;
  const found = search ? findKeys(db, LINE_SEARCHES, search, { proposal, outcome }) : undefined;
  const row = db.prepare(
    `SELECT customer_id AS customerId, name AS customerName, title_id AS titleId, t.title AS titleName,
       rank, bin, pinned, reason, skips, wait
     FROM proposal_lines l JOIN customers c ON c.key = customer
       LEFT JOIN titles t ON t.key = l.title LEFT JOIN copies ON copies.key = copy
     WHERE l.key = ?`,
  );
  const keys = db.prepare(lineKeysQuery(request)).pluck().all({ proposal, outcome, found: found?.keys, offset, limit });
  const totals = { ships: summary.shipments, nothing: summary.leftWithNothing, "empty-queue": summary.emptyQueues };
  return {
    rows: keys.map((line) => row.get(line) as LineRow),
    total: found?.total ?? totals[outcome],
    isCut: found?.isCut,
  };
}
