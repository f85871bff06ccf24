/** The head, the cells and the foot that every table has. */
import { functionalUpdate, rowSortingFeature, tableFeatures, useTable } from "@tanstack/react-table";
import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { MOST_ROWS_AT_ONCE } from "../../../core/lists/order.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import type { Sort } from "../../hooks/pages.ts";
import { CsvButton, type CsvRows } from "../CsvButton.tsx";
import { Marked } from "../cells.tsx";
import { type Column, isSortable } from "./columns.ts";

const features = tableFeatures({ rowSortingFeature });
const NO_ROWS: object[] = [];

export const TOO_MANY_ROWS = `That takes a list of at most ${formatCount(MOST_ROWS_AT_ONCE)} rows. Narrow this one first. Data exports whole tables of any size.`;

interface HeadProps<Row> {
  columns: Column<Row>[];
  sort: Sort | undefined;
  onSort: (sort: Sort) => void;
}

/** It holds only the state of the sorting, because the rows come sorted. */
export function TableHead<Row>({ columns, sort, onSort }: HeadProps<Row>): ReactNode {
  const sorting = sort ? [sort] : [];
  const table = useTable({
    features,
    columns: columns.map((column) => ({
      id: column.id,
      accessorFn: () => null,
      enableSorting: isSortable(column),
      sortDescFirst: Boolean(column.isNumber || column.isTime),
    })),
    data: NO_ROWS,
    manualSorting: true,
    enableSortingRemoval: false,
    enableMultiSort: false,
    state: { sorting },
    onSortingChange: (change) => onSort(functionalUpdate(change, sorting)[0]),
  });
  return (
    <thead>
      <tr>
        {table.getFlatHeaders().map(({ column }, i) => {
          const { header, hint, meaning, width, isNumber } = columns[i];
          const order = column.getIsSorted();
          const Arrow = order === "desc" ? ArrowDown : ArrowUp;
          return (
            <th
              key={column.id}
              className={isNumber ? "number" : undefined}
              style={{ width }}
              title={hint ?? meaning}
              aria-sort={order ? (`${order}ending` as const) : undefined}
            >
              {column.getCanSort() ? (
                <button type="button" onClick={column.getToggleSortingHandler()}>
                  {header}
                  <Arrow aria-hidden />
                </button>
              ) : (
                header
              )}
            </th>
          );
        })}
      </tr>
    </thead>
  );
}

export function contentOf<Row>({ cell, value, isNumber }: Column<Row>, row: Row): ReactNode {
  if (cell) return cell(row);
  const own = value?.(row) ?? null;
  if (typeof own === "string") return <Marked text={own} hasTooltip />;
  return own !== null && isNumber ? formatCount(own) : own;
}

export interface FootProps {
  /** What can be done with a row, in a sentence. */
  hint?: ReactNode;
  /** Further buttons. */
  actions?: ReactNode;
}

interface OwnFootProps<Row> extends FootProps {
  label: string;
  columns: Column<Row>[];
  total: number | undefined;
  isNarrowed: boolean;
  isCut?: boolean;
  cells: () => CsvRows | Promise<CsvRows>;
}

export function TableFoot<Row>({
  label,
  columns,
  total,
  isNarrowed,
  isCut,
  hint,
  actions,
  cells,
}: OwnFootProps<Row>): ReactNode {
  const count = isNarrowed ? countOf(total ?? 0, "row matches", "rows match") : countOf(total ?? 0, "row");
  return (
    <div className="table-foot">
      <strong aria-live="polite">{total !== undefined && (isCut ? `Over ${count}` : count)}</strong>
      <p className="muted grow">
        {hint} {columns.flatMap(({ meaning }) => meaning ?? []).join(" ")}
      </p>
      {actions}
      <CsvButton
        name={`${label.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.csv`}
        title="Save these rows, in this order, as a CSV file"
        blockedBy={total ? total > MOST_ROWS_AT_ONCE && TOO_MANY_ROWS : "There is no row to export."}
        rows={cells}
      >
        Export
      </CsvButton>
    </div>
  );
}
