import { type ReactNode, useState } from "react";
import { describeOverride } from "../../../core/day/overrides.ts";
import { countOf } from "../../../core/text.ts";
import { goTo } from "../../client/place.ts";
import { usePages } from "../../hooks/pages.ts";
import { useMay } from "../../hooks/useMay.ts";
import { choicesOf, useSearch, useViewChoice, useViewText } from "../../hooks/useView.ts";
import { Button } from "../Button.tsx";
import { Choice, Marked, NameWithId, TitleCell } from "../cells.tsx";
import { Figures, MethodLine } from "../Figures.tsx";
import { SearchBox } from "../SearchBox.tsx";
import { Notice } from "../states.tsx";
import { Tabs } from "../Tabs.tsx";
import type { Column } from "../tables/columns.ts";
import { countColumn, namedColumn } from "../tables/common-columns.tsx";
import { DataTable } from "../tables/DataTable.tsx";
import { NotListed } from "../why/NotListed.tsx";
import { ShipmentDialog } from "./ShipmentDialog.tsx";
import { WaveActions } from "./WaveActions.tsx";
import { WaveFiles } from "./WaveFiles.tsx";
import type { Shipment, Wave } from "./wave.ts";
import { SHIPMENT_LABELS } from "./wave.ts";

const COLUMNS: Column<Shipment>[] = [
  {
    id: "bin",
    header: "Bin",
    width: "6.5rem",
    value: (row) => row.bin,
    cell: (row) => (
      <strong>
        <Marked text={row.bin || "No bin"} />
      </strong>
    ),
  },
  { id: "barcode", header: "Copy", width: "8rem", value: (row) => row.barcode },
  namedColumn("Title", (row) => [row.titleName, row.titleId], {
    cell: (row) => (
      <>
        {row.replaces !== null && <span className="badge warning">Substitute</span>}
        <TitleCell name={row.titleName} id={row.titleId} isPinned={row.pinned === 1} />
      </>
    ),
  }),
  namedColumn("Customer", (row) => [row.customerName, row.customerId], {
    width: "27%",
    cell: (row) => (
      <>
        {row.lacksAddress === 1 && <span className="badge bad">No address</span>}{" "}
        <NameWithId name={row.customerName} id={row.customerId} />
      </>
    ),
  }),
  {
    id: "order",
    header: "Order",
    width: "9.5rem",
    value: (row) => row.reference,
    cell: (row) => (
      <span className="id">
        <Marked text={row.reference} />
      </span>
    ),
  },
  { ...countColumn("rank", "Choice", (row) => row.rank, "5.5rem"), cell: (row) => <Choice rank={row.rank} /> },
];
const DROPPED_COLUMNS: Column<Shipment>[] = [
  COLUMNS[2],
  COLUMNS[3],
  COLUMNS[4],
  { id: "note", header: "Why", width: "38%", value: (row) => row.note },
];

const STATES = choicesOf(SHIPMENT_LABELS);
const WHEN_EMPTY: Record<Shipment["state"], string> = {
  "to-pick": "No disc of this wave is waiting to leave.",
  shipped: "No disc of this wave has left yet.",
  dropped: "No line has been cancelled or picked short.",
};

/** One approval: its figures, its overrides, and its pick list, on screen and as files. */
export function WaveView({ wave }: { wave: Wave }): ReactNode {
  const { date, number, summary, overrides, lines } = wave;
  const [search, setSearch] = useSearch();
  const [bin, setBin] = useViewText("bin");
  const [state, setState] = useViewChoice(
    "tab",
    STATES,
    STATES.find((own) => lines[own] > 0),
  );
  const [open, setOpen] = useState<Shipment>();
  const [outcome, setOutcome] = useState<string>();
  const isStaff = useMay("staff");
  const source = usePages("shipments", { date, wave: number, state, search, bin });
  return (
    <>
      <div className="toolbar">
        <MethodLine summary={summary} hasOverrides={overrides.length > 0} />
        {!wave.isCancelled && <WaveFiles wave={wave} />}
      </div>
      {wave.isCancelled && <Notice tone="warning">This approval was cancelled. None of its discs left.</Notice>}
      <Figures summary={summary} />
      {lines.dropped > 0 && !wave.isCancelled && (
        <p className="muted">
          These figures are as approved. Since then, {countOf(lines.dropped, "disc has", "discs have")} been taken off.
        </p>
      )}
      {overrides.length > 0 && (
        <details>
          <summary>Approved with {countOf(overrides.length, "override")}</summary>
          <ul className="details">
            {overrides.map((override) => (
              <li key={`${override.kind} ${override.customerId} ${override.titleId}`}>
                {describeOverride(override)} {override.reason && <span className="muted">– {override.reason}</span>}
              </li>
            ))}
          </ul>
        </details>
      )}
      <section className="panel grow">
        <header>
          <Tabs
            tabs={STATES.map((id) => ({ id, label: SHIPMENT_LABELS[id], count: lines[id] }))}
            chosen={state}
            onChoose={setState}
          />
          <SearchBox label="Customer, title, bin, copy or order" search={search} onSearch={setSearch} />
          <SearchBox isFilter label="Bin or aisle" search={bin} onSearch={setBin} />
        </header>
        {outcome && <Notice tone="good">{outcome}</Notice>}
        <DataTable
          label="Pick list"
          source={source}
          columns={state === "dropped" ? DROPPED_COLUMNS : COLUMNS}
          onOpen={setOpen}
          usualSort={{ id: "bin", desc: false }}
          search={search}
          isFiltered={bin !== ""}
          whenEmpty={WHEN_EMPTY[state]}
          belowEmpty={search && isStaff && <NotListed date={date} wave={number} search={search} />}
          hint="Open a row to see why, or if its disc is missing, damaged or not to go."
          actions={
            isStaff && (
              <>
                <Button small onClick={() => goTo("customers", undefined, { show: "waiting" })}>
                  Who is still waiting
                </Button>
                <WaveActions wave={wave} onDone={setOutcome} />
              </>
            )
          }
        />
      </section>
      {open && <ShipmentDialog line={open} onChanged={setOutcome} onClose={() => setOpen(undefined)} />}
    </>
  );
}
