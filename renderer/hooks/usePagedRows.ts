import { useIsFetching, useQueries } from "@tanstack/react-query";
import { useRef } from "react";
import type { PageSource } from "./pages.ts";

const PAGE_SIZE = 100;

interface PagedRows<Row> {
  /** The list that the rows are of, which is the one before until those of a new one arrive. */
  list: string | undefined;
  /** The rows that have arrived, by their index in the list. */
  rows: Map<number, Row>;
  total: number | undefined;
  /** A search found more rows than it returned. */
  isCut: boolean;
  isLoading: boolean;
  error: Error | null;
  retry(): void;
}

/** Fetches the pages that hold rows `first` to `last`. Until they come, the rows shown before stay. */
export function usePagedRows<Row>(source: PageSource<Row>, first: number, last: number): PagedRows<Row> {
  // While scans keep changing the stamp, a slow list is read once at a time.
  const asked = useRef(source);
  if (useIsFetching({ queryKey: [source.list] }) === 0 || asked.current.list !== source.list) asked.current = source;
  const { list, stamp, fetch } = asked.current;
  const firstPage = Math.floor(first / PAGE_SIZE);
  const offsets = Array.from(
    { length: Math.floor(last / PAGE_SIZE) - firstPage + 1 },
    (_, i) => (firstPage + i) * PAGE_SIZE,
  );
  const pages = useQueries({
    queries: offsets.map((offset) => ({
      queryKey: [list, stamp, offset],
      queryFn: () => fetch(offset, PAGE_SIZE),
      staleTime: Infinity,
      gcTime: 30_000,
    })),
  });
  const shown = useRef<Pick<PagedRows<Row>, "list" | "rows" | "total">>({
    list: undefined,
    rows: new Map(),
    total: undefined,
  });
  const total = pages.find((page) => page.data)?.data?.total;
  if (total !== undefined) {
    const rows = pages.flatMap((page, p) => page.data?.rows.map((row, i) => [offsets[p] + i, row] as const) ?? []);
    shown.current = { list, rows: new Map(rows), total };
  }
  const failed = pages.find((page) => page.error);
  return {
    ...shown.current,
    isCut: pages.some((page) => page.data?.isCut),
    isLoading: pages.some((page) => page.isPending),
    error: failed?.error ?? null,
    retry: () => failed?.refetch(),
  };
}
