import { type ReactNode, useMemo } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { NameWithId } from "../../components/cells.tsx";
import { type Column, DataTable } from "../../components/DataTable.tsx";
import { Pending } from "../../components/states.tsx";
import { useWork } from "../../hooks/operations.ts";
import { pagesOf } from "../../hooks/pages.ts";
import type { GoTo } from "../../shell/screen.ts";

type Row = Output<"problems">["titles"][number] & { kind: "customers" | "titles" };

const COLUMNS: Column<Row>[] = [
  { id: "kind", header: "Of a", width: "7rem", cell: (row) => (row.kind === "titles" ? "Title" : "Customer") },
  {
    id: "name",
    header: "Name",
    width: "36%",
    cell: (row) => (
      <>
        <NameWithId name={row.name} id={row.id} /> {row.isUnusual && <span className="badge bad">Unusually many</span>}
      </>
    ),
  },
  { id: "discs", header: "Discs sent", isNumber: true, cell: (row) => formatCount(row.discs) },
  { id: "damaged", header: "Damaged", isNumber: true, cell: (row) => row.damaged },
  { id: "wrong", header: "Wrong disc", isNumber: true, cell: (row) => row.wrongDisc },
  { id: "never", header: "Never arrived", isNumber: true, cell: (row) => row.neverArrived },
];

export function Problems({
  date,
  days,
  stamp,
  goTo,
}: {
  date: IsoDate;
  days: number;
  stamp: string;
  goTo: GoTo;
}): ReactNode {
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
    <>
      <DataTable
        label="Problems"
        source={pagesOf({ rows })}
        columns={COLUMNS}
        onOpen={({ kind, id }) => goTo(kind, id)}
        whenEmpty="No customer has reported a problem with a disc of this period."
      />
      <footer className="muted">
        {countOf(found.problems, "problem")} among {countOf(found.discs, "disc")}. Unusually many is more than chance
        would give once in a hundred times.
      </footer>
    </>
  );
}
