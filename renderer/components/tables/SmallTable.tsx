import type { ComponentProps, ReactNode } from "react";
import type { Sort } from "../../hooks/pages.ts";
import { SearchContext } from "../cells.tsx";
import { arrange, asCells, type Column, useSort } from "./columns.ts";
import { contentOf, type FootProps, TableFoot, TableHead } from "./TableParts.tsx";

interface Props<Row> extends FootProps {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  keyOf: (row: Row) => string | number;
  className?: string;
  rowProps?: (row: Row) => ComponentProps<"tr">;
  /** The order that the rows come in, if it is that of a column. */
  usualSort?: Sort;
  search?: string;
  whenEmpty?: ReactNode;
}

/** A short table, whose rows can be of any height and hold buttons. */
export function SmallTable<Row>({
  label,
  rows,
  columns,
  keyOf,
  className,
  rowProps,
  usualSort,
  search = "",
  whenEmpty,
  ...foot
}: Props<Row>): ReactNode {
  const [sort, setSort] = useSort(`${label.toLowerCase()} by`, columns);
  const shown = arrange(rows, columns, search, sort);
  return (
    <SearchContext value={search}>
      <div className="scroller">
        <table className={className} aria-label={label}>
          <TableHead columns={columns} sort={sort ?? usualSort} onSort={setSort} />
          <tbody>
            {shown.map((row) => (
              <tr key={keyOf(row)} {...rowProps?.(row)}>
                {columns.map((column) => (
                  <td key={column.id} className={column.isNumber ? "number" : undefined}>
                    {contentOf(column, row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {shown.length === 0 && whenEmpty && <p className="empty muted">{whenEmpty}</p>}
      </div>
      <TableFoot
        {...foot}
        label={label}
        columns={columns}
        total={shown.length}
        isNarrowed={search !== ""}
        cells={() => asCells(shown, columns)}
      />
    </SearchContext>
  );
}
