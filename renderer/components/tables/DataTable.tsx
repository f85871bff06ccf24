import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useRef,
  useState,
} from "react";
import { MOST_ROWS_AT_ONCE } from "../../../core/lists/order.ts";
import { formatCount } from "../../../core/text.ts";
import type { PageSource, Sort } from "../../hooks/pages.ts";
import { usePagedRows } from "../../hooks/usePagedRows.ts";
import type { CsvRows } from "../CsvButton.tsx";
import { SearchContext } from "../cells.tsx";
import { ErrorNotice, Notice, Working } from "../states.tsx";
import { asCells, type Column, useSort } from "./columns.ts";
import { contentOf, type FootProps, TableFoot, TableHead, TOO_MANY_ROWS } from "./TableParts.tsx";
import { type RowFilter, useArranged } from "./useArranged.ts";
import { useRowPosition } from "./useRowPosition.ts";

const ROW_HEIGHT = 34;

interface Props<Row> extends FootProps {
  label: string;
  source: PageSource<Row>;
  columns: Column<Row>[];
  /** The order until the user chooses one. Unless the host sorts the list, it has to be the one that the rows come in. */
  usualSort?: Sort;
  search?: string;
  filter?: RowFilter<Row>;
  /** The source itself leaves some rows out. */
  isFiltered?: boolean;
  /** For a list with no rows at all. */
  whenEmpty: ReactNode;
  belowEmpty?: ReactNode;
  /** The notice for a truncated list that is not a search result. */
  whenCut?: string;
  /** For an export that other programs read, and so has columns of its own. */
  toCells?: (rows: Row[]) => CsvRows;
  onOpen?: (row: Row) => void;
}

/** In a narrow window the table scrolls, since a column with no width of its own would otherwise vanish. */
const leastWidthOf = <Row,>(columns: Column<Row>[]): string =>
  `calc(${columns.map(({ width = "9rem" }) => (width.endsWith("%") ? "6rem" : width)).join(" + ")})`;

/** A table of any length: only the rows in view exist, and only their pages are fetched. */
export function DataTable<Row>(props: Props<Row>): ReactNode {
  const { label, columns, usualSort, search = "", filter, onOpen, toCells = (all) => asCells(all, columns) } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const rowId = useId();
  const [chosenSort, setSort] = useSort("by", columns);
  const sort = chosenSort ?? usualSort;
  const source = useArranged(props.source, columns, {
    search,
    filter,
    sort: props.source.isArrangedByHost ? sort : chosenSort,
  });
  const [[first, last], setRange] = useState([0, 0]);
  const { list, rows, total, isCut, isLoading, error, retry } = usePagedRows(source, first, last);
  const { active, setActive, remember } = useRowPosition(label, list, scroller);
  const virtual = useVirtualizer({
    count: total ?? 0,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    scrollPaddingEnd: ROW_HEIGHT,
  });
  const items = virtual.getVirtualItems();
  const [top, bottom] = [items[0]?.index ?? 0, items.at(-1)?.index ?? 0];
  useEffect(() => setRange([top, bottom]), [top, bottom]);

  // Tab visits only the active row's links and buttons. It would otherwise have to pass those of every row.
  useEffect(() => {
    for (const control of scroller.current?.querySelectorAll<HTMLElement>("tbody :is(a, button)") ?? [])
      control.tabIndex = control.closest("tr.active") ? 0 : -1;
  });

  function open(index: number): void {
    const row = rows.get(index);
    setActive(index);
    if (row) onOpen?.(row);
  }

  // The rows of the last search stay until the new ones come. An Enter in that moment is meant for the new first row.
  const isOutdated = list !== source.list;
  const [awaited, setAwaited] = useState<string>();
  const openFirst = useEffectEvent(() => open(0));
  const hasArrived = awaited !== undefined && awaited === list && (rows.has(0) || total === 0);
  useEffect(() => {
    if (hasArrived) openFirst();
    if (hasArrived || awaited !== source.list) setAwaited(undefined);
  }, [hasArrived, awaited, source.list]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.altKey) return;
    const page = Math.floor((scroller.current?.clientHeight ?? 0) / ROW_HEIGHT) - 1;
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    if (event.key === "Enter" && isOutdated) setAwaited(source.list);
    else if (event.key === "Enter") open(active);
    else if (event.key in steps && total) {
      const next = Math.max(0, Math.min(total - 1, active + steps[event.key]));
      setActive(next);
      virtual.scrollToIndex(next);
    } else return;
    event.preventDefault();
  }

  async function readCells(): Promise<CsvRows> {
    const whole = await source.fetch(0, MOST_ROWS_AT_ONCE);
    if (whole.total > whole.rows.length) throw new Error(TOO_MANY_ROWS);
    return toCells(whole.rows);
  }

  const isNarrowed = Boolean(search || filter || props.isFiltered);
  return (
    <SearchContext value={search}>
      {isCut && (
        <Notice tone="info">
          {props.whenCut ??
            `Many rows match, and only ${formatCount(total ?? 0)} of them are here. Type more to narrow the search.`}
        </Notice>
      )}
      <div className="scroller" ref={scroller} onScrollEnd={() => isOutdated || remember()}>
        <table
          // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA's grid is a table that takes the arrow keys
          role="grid"
          className={`rows${onOpen ? " openable" : ""}${isOutdated ? " outdated" : ""}`}
          style={{ "--least-width": leastWidthOf(columns) } as CSSProperties}
          tabIndex={0}
          aria-label={label}
          aria-busy={isLoading}
          aria-rowcount={(total ?? 0) + 1}
          aria-activedescendant={active >= top && active <= bottom && total ? `${rowId}${active}` : undefined}
          onKeyDown={onKeyDown}
        >
          <TableHead columns={columns} sort={sort} onSort={setSort} />
          <tbody>
            <tr style={{ height: items[0]?.start ?? 0 }} />
            {items.map(({ index }) => {
              const row = rows.get(index);
              return (
                <tr
                  key={index}
                  id={`${rowId}${index}`}
                  aria-rowindex={index + 2}
                  className={index === active ? "active" : undefined}
                  style={{ height: ROW_HEIGHT }}
                  onClick={() => open(index)}
                >
                  {row === undefined ? (
                    <td colSpan={columns.length} />
                  ) : (
                    columns.map((column) => (
                      <td key={column.id} className={column.isNumber ? "number" : undefined}>
                        {contentOf(column, row)}
                      </td>
                    ))
                  )}
                </tr>
              );
            })}
            <tr style={{ height: virtual.getTotalSize() - (items.at(-1)?.end ?? 0) }} />
          </tbody>
        </table>
        {(error || !total) && (
          <div className="empty">
            {error ? (
              <ErrorNotice error={error} onRetry={retry} />
            ) : isOutdated ? (
              <Working />
            ) : (
              <p>
                {search
                  ? `No row here matches “${search}”.`
                  : isNarrowed
                    ? "No row passes this filter."
                    : props.whenEmpty}
              </p>
            )}
            {!error && props.belowEmpty}
          </div>
        )}
      </div>
      <TableFoot
        label={label}
        columns={columns}
        total={isOutdated || error ? undefined : total}
        isNarrowed={isNarrowed}
        isCut={isCut && !props.whenCut}
        hint={props.hint}
        actions={props.actions}
        cells={readCells}
      />
    </SearchContext>
  );
}
