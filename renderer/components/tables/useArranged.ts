import { useQueryClient } from "@tanstack/react-query";
import { MOST_ROWS_AT_ONCE } from "../../../core/lists/order.ts";
import type { Page, PageSource, Sort } from "../../hooks/pages.ts";
import { arrange, type Column } from "./columns.ts";
import { TOO_MANY_ROWS } from "./TableParts.tsx";

const KEPT = { staleTime: Infinity, gcTime: 30_000 };

export interface RowFilter<Row> {
  /** Identifies the filter. */
  name: string;
  keeps(row: Row): boolean;
}

interface Arrangement<Row> {
  search: string;
  sort: Sort | undefined;
  filter: RowFilter<Row> | undefined;
}

/** Searches, filters and sorts a list. Unless the host does that, the whole list is read first. */
export function useArranged<Row>(
  source: PageSource<Row>,
  columns: Column<Row>[],
  { search, sort, filter }: Arrangement<Row>,
): PageSource<Row> {
  const client = useQueryClient();
  const { stamp } = source;
  if (!sort && !filter && (!search || source.isArrangedByHost)) return source;
  const list = JSON.stringify([source.list, search, sort, filter?.name]);
  if (source.isArrangedByHost) return { list, stamp, fetch: (offset, limit) => source.fetch(offset, limit, sort) };

  async function readArranged(): Promise<Page<Row>> {
    const queryFn = (): Promise<Page<Row>> => source.fetch(0, MOST_ROWS_AT_ONCE);
    const whole = await client.fetchQuery({ queryKey: [source.list, stamp, "whole"], queryFn, ...KEPT });
    if (whole.total > whole.rows.length) throw new Error(TOO_MANY_ROWS);
    const rows = arrange(filter ? whole.rows.filter(filter.keeps) : whole.rows, columns, search, sort);
    return { ...whole, rows, total: rows.length };
  }
  async function fetch(offset: number, limit: number): Promise<Page<Row>> {
    const all = await client.fetchQuery({ queryKey: [list, stamp, "arranged"], queryFn: readArranged, ...KEPT });
    return { ...all, rows: all.rows.slice(offset, offset + limit) };
  }
  return { list, stamp, fetch };
}
