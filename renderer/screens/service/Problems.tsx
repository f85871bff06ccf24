import { type ReactNode, useMemo } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import { countOf } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { goTo } from "../../client/place.ts";
import { NameWithId } from "../../components/cells.tsx";
import { Pending } from "../../components/states.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, namedColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { useWork } from "../../hooks/operations.ts";
import { pagesOf } from "../../hooks/pages.ts";

type Row = Output<"problems">["titles"][number] & { kind: "customers" | "titles" };

const COLUMNS: Column<Row>[] = [
  { id: "kind", header: "Kind", width: "7rem", value: (row) => (row.kind === "titles" ? "Title" : "Customer") },
  namedColumn("Name", (row) => [row.name, row.id], {
    width: "36%",
    extras: { Id: (row) => row.id, Note: (row) => (row.isUnusual ? "Unusually many" : null) },
    cell: (row) => (
      <>
        <NameWithId name={row.name} id={row.id} /> {row.isUnusual && <span className="badge bad">Unusually many</span>}
      </>
    ),
  }),
  countColumn("discs", "Discs sent", (row) => row.discs),
  countColumn("damaged", "Damaged", (row) => row.damaged),
  countColumn("wrong", "Wrong disc", (row) => row.wrongDisc),
  countColumn("never", "Never arrived", (row) => row.neverArrived),
];

interface Props {
  date: IsoDate;
  days: number;
  stamp: string;
  search: string;
}

export function Problems({ date, days, stamp, search }: Props): ReactNode {
  const { query } = useWork("problems", { date, days }, stamp);
  const found = query.data;
  const rows = useMemo(
    () =>
      (["customers", "titles"] as const)
        .flatMap((kind) => found?.[kind].map((row): Row => ({ ...row, kind })) ?? [])
        .sort((a, b) => Number(b.isUnusual) - Number(a.isUnusual) || b.problems - a.problems),
    [found],
  );
  if (!found) return <Pending query={query} />;
  return (
    <DataTable
      label="Problems"
      source={pagesOf({ rows })}
      columns={COLUMNS}
      search={search}
      onOpen={({ kind, id }) => goTo(kind, id)}
      whenEmpty="No customer has reported a problem with a disc of this period."
      hint={`${countOf(found.problems, "problem")} among ${countOf(found.discs, "disc")}. “Unusually many” marks a count that chance would give less than once in a hundred times.`}
    />
  );
}
