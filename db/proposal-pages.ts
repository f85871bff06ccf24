import type { NothingReason, Outcome } from "../core/day/lines.ts";
import { sortKey } from "../core/text.ts";
import type { Db } from "./connection.ts";
import type { Proposal } from "./proposals.ts";
import { MATCHING_CUSTOMERS, MATCHING_TITLES, type Page, type PageRequest, wordQuery } from "./search.ts";

export const LINE_SORTS = ["customer", "title", "rank", "bin", "skips"] as const;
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
}

const SORT_COLUMNS: Record<LineSort, string> = {
  customer: "sort_name",
  title: "sort_title",
  rank: "rank",
  bin: "sort_bin",
  skips: "skips",
};

const FOUND = `
  SELECT key FROM proposal_lines INDEXED BY lines_of_customer
  WHERE proposal = :proposal AND customer IN (${MATCHING_CUSTOMERS}) AND outcome = :outcome
  UNION SELECT key FROM proposal_lines INDEXED BY lines_of_title
  WHERE proposal = :proposal AND title IN (${MATCHING_TITLES}) AND :outcome = 'ships'
  UNION SELECT key FROM proposal_lines INDEXED BY lines_by_bin
  WHERE proposal = :proposal AND outcome = :outcome AND sort_bin BETWEEN :bin AND :bin || :binTail`;

/** The keys of one page. Only that page is then joined to its names. */
export function lineKeysQuery({ sort, descending, search }: LinesRequest): string {
  const direction = descending ? "DESC" : "ASC";
  return `SELECT key FROM proposal_lines
    WHERE ${search ? `key IN (${FOUND})` : "proposal = :proposal AND outcome = :outcome"}
    ORDER BY ${SORT_COLUMNS[sort]} ${direction}, key ${direction} LIMIT :limit OFFSET :offset`;
}

export function pageOfLines(db: Db, { key, summary }: Proposal, request: LinesRequest): Page<LineRow> {
  const { outcome, search, offset, limit } = request;
  // One letter or word would match whole aisles; only what looks like a bin is a start of one.
  const binTail = /[\d\W]/.test(search) ? "\uffff" : "";
  const filter = { proposal: key, outcome, words: wordQuery(search), bin: sortKey(search), binTail };
  const row = db.prepare(
    `SELECT customer_id AS customerId, name AS customerName, title_id AS titleId, t.title AS titleName,
       rank, bin, pinned, reason, skips
     FROM proposal_lines l JOIN customers c ON c.key = customer
       LEFT JOIN titles t ON t.key = l.title LEFT JOIN copies ON copies.key = copy
     WHERE l.key = ?`,
  );
  const keys = db
    .prepare(lineKeysQuery(request))
    .pluck()
    .all({ ...filter, offset, limit });
  const totals = { ships: summary.shipments, nothing: summary.leftWithNothing, "empty-queue": summary.emptyQueues };
  return {
    rows: keys.map((line) => row.get(line) as LineRow),
    total: search ? (db.prepare(`SELECT count(*) FROM (${FOUND})`).pluck().get(filter) as number) : totals[outcome],
  };
}
