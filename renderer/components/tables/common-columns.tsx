/** The columns that many tables have. */
import type { ReactNode } from "react";
import { type IsoDate, shortDate } from "../../../core/dates.ts";
import type { Match } from "../../../core/lists/search.ts";
import { Instant, localTime, Marked, NameWithId } from "../cells.tsx";
import { MEANINGS } from "../meanings.ts";
import type { Column } from "./columns.ts";

type More<Row> = Partial<Column<Row>>;

export function countColumn<Row>(
  id: string,
  header: string,
  value: (row: Row) => number | null,
  width?: string,
): Column<Row> {
  return { id, header, value, width, isNumber: true };
}

export function skipsColumn<Row>(value: (row: Row) => number, width = "5.5rem"): Column<Row> {
  return { ...countColumn("skips", "Skips", value, width), meaning: MEANINGS.Skip };
}

export function waitColumn<Row>(value: (row: Row) => number): Column<Row> {
  const cell = (row: Row): ReactNode => value(row) || <span className="muted">–</span>;
  return { ...countColumn("wait", "Days waited", value, "7.5rem"), cell, hint: MEANINGS.Wait };
}

/** A name, with its id beside it. */
export function namedColumn<Row>(
  header: "Customer" | "Title" | "Name" | "Plan",
  read: (row: Row) => [name: string, id: string],
  more?: More<Row>,
): Column<Row> {
  return {
    id: header.toLowerCase(),
    header,
    value: (row) => read(row)[0],
    extras: { [header === "Name" ? "Id" : `${header} id`]: (row) => read(row)[1] },
    cell: (row) => <NameWithId name={read(row)[0]} id={read(row)[1]} />,
    ...more,
  };
}

export function dateColumn<Row>(
  id: string,
  header: string,
  value: (row: Row) => IsoDate | null,
  more?: More<Row>,
): Column<Row> {
  const cell = (row: Row): ReactNode => value(row) && shortDate(value(row) ?? "");
  return { id, header, value, cell, width: "8rem", isTime: true, ...more };
}

export function timeColumn<Row extends { at: string }>(header: string, more?: More<Row>): Column<Row> {
  return {
    id: "at",
    header,
    value: ({ at }) => localTime(at),
    order: ({ at }) => at,
    cell: ({ at }) => <Instant at={at} />,
    isTime: true,
    ...more,
  };
}

export function MatchNote({ match }: { match: Match | null }): ReactNode {
  if (!match) return null;
  return match.isExact ? (
    <span className="badge good">{match.text}</span>
  ) : (
    <span className="muted">
      <Marked text={match.text} hasTooltip />
    </span>
  );
}

/** Says why a search has found each row. */
export function matchColumn<Row extends { match: Match | null }>(): Column<Row> {
  return {
    id: "match",
    header: "Found by",
    width: "13rem",
    isUnsorted: true,
    value: ({ match }) => match?.text ?? null,
    cell: ({ match }) => <MatchNote match={match} />,
  };
}
