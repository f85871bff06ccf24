import { Download } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { countOf } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Marked } from "../../components/cells.tsx";
import { EffectsDialog } from "../../components/EffectsDialog.tsx";
import { ActivityStatus, Pending } from "../../components/states.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { useAction, useWork } from "../../hooks/operations.ts";
import { pagesOf } from "../../hooks/pages.ts";

type Row = Output<"buyersList">["rows"][number];

const COLUMNS: Column<Row>[] = [
  {
    id: "name",
    header: "Film",
    value: (row) => row.name,
    cell: ({ name, isSeries }) => (
      <span title={name}>
        <Marked text={name} /> {isSeries && <span className="badge">series</span>}
      </span>
    ),
  },
  { id: "year", header: "Year", width: "5rem", value: (row) => row.year },
  { id: "id", header: "IMDb or TMDB id", width: "10rem", value: (row) => row.imdbId ?? row.tmdbId },
  { id: "customers", header: "Wanted by", width: "7rem", isNumber: true, value: (row) => row.customers },
  {
    id: "catalog",
    header: "In the catalog",
    value: ({ stockedAs, mayBe }) =>
      stockedAs !== null ? `Stocked now, as title ${stockedAs}` : mayBe && `It may be ${mayBe}`,
    cell: ({ stockedAs, mayBe }) =>
      stockedAs !== null ? (
        <span className="good-text">Stocked now, as title {stockedAs}</span>
      ) : (
        mayBe && <span title={mayBe}>It may be {mayBe}</span>
      ),
  },
];

export function BuyersList({ stamp, search }: { stamp: string; search: string }): ReactNode {
  const { query } = useWork("buyersList", {}, stamp);
  const exporting = useAction("exportBuyersList");
  const [isQueueing, setQueueing] = useState(false);
  const source = useMemo(() => pagesOf({ rows: query.data?.rows ?? [] }), [query.data]);
  if (!query.data) return <Pending query={query} />;
  const { rows } = query.data;
  const stocked = rows.filter(({ stockedAs }) => stockedAs !== null).length;
  return (
    <>
      <ActivityStatus of={exporting} />
      <DataTable
        label="Not stocked"
        source={source}
        columns={COLUMNS}
        whenEmpty="When a customer's watchlist is imported on Data, the films that the catalog lacks are added up here."
        search={search}
        hint={`Customers' lists ask for ${countOf(rows.length - stocked, "film")} that the catalog lacks.`}
        actions={
          <>
            <Button
              small
              blockedBy={stocked === 0 && "None of these has been stocked since."}
              onClick={() => setQueueing(true)}
            >
              Queue those stocked now
            </Button>
            <Button
              small
              icon={Download}
              blockedBy={exporting.isRunning && BUSY}
              onClick={() => exporting.run({ forExcel: true }, saveFile)}
            >
              Save the buyer's list
            </Button>
          </>
        }
      />
      {isQueueing && (
        <EffectsDialog
          title="Queue the films that are stocked now?"
          operation="queueWantedFilms"
          input={{}}
          confirm="Queue them"
          onDone={() => query.refetch()}
          onClose={() => setQueueing(false)}
        />
      )}
    </>
  );
}
