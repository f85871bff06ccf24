import type { NothingReason, Outcome } from "../../core/day/lines.ts";
import type { Db } from "../storage/connection.ts";
import { searchesByCustomerAndTitle } from "../storage/line-searches.ts";
import { allOf, boundsOfBin, IN_CHOSEN_BIN, pageOfList, selectKeys } from "../storage/lists.ts";
import { AMONG_FOUND, findKeys, IN_BIN, type Page, type PageRequest, type Searches } from "../storage/search.ts";
import type { Proposal } from "./proposals.ts";

export const INDEXED_LINE_SORTS = ["customer", "title", "rank", "bin", "skips", "wait"] as const;
export const LINE_SORTS = [...INDEXED_LINE_SORTS, "reason"] as const;
export type LineSort = (typeof LINE_SORTS)[number];

export interface LinesRequest extends PageRequest {
  outcome: Outcome;
  sort: LineSort;
  descending: boolean;
  /** A bin or an aisle, or "" for any. */
  bin: string;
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
  reason: "reason",
};

const OF_TAB = "proposal = :proposal AND outcome = :outcome";

const { exact, partial } = searchesByCustomerAndTitle({
  key: "key",
  ofCustomer: "proposal_lines l INDEXED BY lines_of_customer",
  ofTitle: "proposal_lines l INDEXED BY lines_of_title",
  listed: OF_TAB,
});

export const LINE_SEARCHES: Searches = {
  exact,
  partial: [...partial, `SELECT key FROM proposal_lines WHERE ${OF_TAB} AND ${IN_BIN}`],
};

/** The keys of the lines, in order. Only one page of them is then joined to its names. */
export function lineKeysQuery({
  sort,
  descending,
  search,
  bin,
}: Omit<LinesRequest, "outcome" | "offset" | "limit">): string {
  const direction = descending ? "DESC" : "ASC";
  return `SELECT key FROM proposal_lines WHERE ${allOf(search ? `key ${AMONG_FOUND}` : OF_TAB, bin && IN_CHOSEN_BIN)}
    ORDER BY ${SORT_COLUMNS[sort]} ${direction}, key ${direction}`;
}

/** Whether the page can be had without reading every line. */
export const isQuickToList = ({ search, sort, bin }: LinesRequest): boolean => !!search || (!bin && sort !== "reason");

function pageOfLineKeys(db: Db, { key: proposal, summary }: Proposal, request: LinesRequest): Page<number> {
  const { outcome, search, bin, offset, limit } = request;
  const tab = { proposal, outcome };
  if (!search && isQuickToList(request)) {
    const totals = { ships: summary.shipments, nothing: summary.leftWithNothing, "empty-queue": summary.emptyQueues };
    const rows = selectKeys(db, `${lineKeysQuery(request)} LIMIT :limit OFFSET :offset`, { ...tab, offset, limit });
    return { rows, total: totals[outcome] };
  }
  return pageOfList(db, `lines ${proposal}`, request, () => {
    const found = search ? findKeys(db, LINE_SEARCHES, search, tab) : undefined;
    const keys = selectKeys(db, lineKeysQuery(request), { ...tab, found: found?.keys, ...boundsOfBin(bin) });
    return { keys: found?.bestFirst(keys, false) ?? keys, isCut: found?.isCut };
  });
}

export function pageOfLines(db: Db, proposal: Proposal, request: LinesRequest): Page<LineRow> {
  const row = db.prepare(
    `SELECT customer_id AS customerId, name AS customerName, title_id AS titleId, t.title AS titleName,
       rank, bin, pinned, reason, skips, wait
     FROM proposal_lines l JOIN customers c ON c.key = customer
       LEFT JOIN titles t ON t.key = l.title LEFT JOIN copies ON copies.key = copy
     WHERE l.key = ?`,
  );
  const page = pageOfLineKeys(db, proposal, request);
  return { ...page, rows: page.rows.map((line) => row.get(line) as LineRow) };
}
