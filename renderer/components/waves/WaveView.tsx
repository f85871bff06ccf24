import { type ReactNode, useState } from "react";
import { describeOverride } from "../../../core/day/overrides.ts";
import { countOf } from "../../../core/text.ts";
import { usePages } from "../../hooks/pages.ts";
import { useMay } from "../../hooks/useMay.ts";
import { Choice, NameWithId, TitleCell } from "../cells.tsx";
import { type Column, DataTable } from "../DataTable.tsx";
import { Figures, MethodLine } from "../Figures.tsx";
import { SearchBox } from "../SearchBox.tsx";
import { Notice } from "../states.tsx";
import { Tabs } from "../Tabs.tsx";
import { NotListed } from "../why/NotListed.tsx";
import { ShipmentDialog } from "./ShipmentDialog.tsx";
import { WaveActions } from "./WaveActions.tsx";
import { WaveFiles } from "./WaveFiles.tsx";
import type { Shipment, Wave } from "./wave.ts";

const COLUMNS: Column<Shipment>[] = [
  { id: "bin", header: "Bin", width: "6.5rem", cell: (row) => <strong>{row.bin || "No bin"}</strong> },
  { id: "barcode", header: "Copy", width: "8rem", cell: (row) => row.barcode },
  {
    id: "title",
    header: "Title",
    cell: (row) => (
      <>
        {row.replaces !== null && <span className="badge warning">Substitute</span>}
        <TitleCell name={row.titleName} isPinned={row.pinned === 1} />
      </>
    ),
  },
  {
    id: "customer",
    header: "Customer",
    width: "27%",
    cell: (row) => (
      <>
        {row.lacksAddress === 1 && <span className="badge bad">No address</span>}{" "}
        <NameWithId name={row.customerName} id={row.customerId} />
      </>
    ),
  },
  { id: "order", header: "Order", width: "9.5rem", cell: (row) => <span className="id">{row.reference}</span> },
  { id: "rank", header: "Choice", width: "5rem", isNumber: true, cell: (row) => <Choice rank={row.rank} /> },
];
const DROPPED_COLUMNS: Column<Shipment>[] = [
  COLUMNS[2],
  COLUMNS[3],
  { id: "note", header: "Why", width: "48%", cell: (row) => <span title={row.note}>{row.note}</span> },
];

const TABS = [
  { id: "to-pick", label: "To ship", whenEmpty: "No disc of this wave is waiting to leave." },
  { id: "shipped", label: "Shipped", whenEmpty: "No disc of this wave has left yet." },
  { id: "dropped", label: "Taken off", whenEmpty: "No line has been cancelled or picked short." },
] as const;

/** One approval: its figures, its overrides, and its pick list, on screen and as files. */
export function WaveView({ wave }: { wave: Wave }): ReactNode {
  const { date, number, summary, overrides, lines } = wave;
  const [search, setSearch] = useState("");
  const [chosen, setState] = useState<Shipment["state"]>();
  const tab = TABS.find(({ id }) => (chosen ? id === chosen : lines[id] > 0)) ?? TABS[0];
  const [open, setOpen] = useState<Shipment>();
  const [outcome, setOutcome] = useState<string>();
  const isStaff = useMay("staff");
  const source = usePages("shipments", { date, wave: number, state: tab.id, search });
  return (
    <>
      <div className="toolbar">
        <MethodLine summary={summary} hasOverrides={overrides.length > 0} />
        {!wave.isCancelled && <WaveFiles wave={wave} />}
      </div>
      {wave.isCancelled && <Notice tone="warning">This approval was cancelled. None of its discs left.</Notice>}
      <Figures summary={summary} />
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
          <Tabs tabs={TABS.map((own) => ({ ...own, count: lines[own.id] }))} chosen={tab.id} onChoose={setState} />
          <SearchBox label="Customer, title, bin, copy or order" onSearch={setSearch} />
        </header>
        {outcome && <Notice tone="good">{outcome}</Notice>}
        <DataTable
          label="Pick list"
          source={source}
          columns={tab.id === "dropped" ? DROPPED_COLUMNS : COLUMNS}
          onOpen={setOpen}
          whenEmpty={search ? `Nothing under “${tab.label}” matches “${search}”.` : tab.whenEmpty}
          belowEmpty={search && isStaff && <NotListed date={date} wave={number} search={search} />}
        />
        <footer>
          <span className="muted grow">Open a row to see why, or if its disc is missing, damaged or not to go.</span>
          {isStaff && <WaveActions wave={wave} onDone={setOutcome} />}
        </footer>
      </section>
      {open && <ShipmentDialog line={open} onChanged={setOutcome} onClose={() => setOpen(undefined)} />}
    </>
  );
}
