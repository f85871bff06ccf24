import { FileSpreadsheet, FileText, Printer } from "lucide-react";
import { type ReactNode, useState } from "react";
import { describeOverride } from "../../core/day/overrides.ts";
import { countOf, formatCount } from "../../core/text.ts";
import { useAction } from "../desk/hooks.ts";
import { type RowOf, usePages } from "../desk/pages.ts";
import { saveFile } from "../desk/save-file.ts";
import { useRemembered } from "../desk/useRemembered.ts";
import { BUSY, Button } from "./Button.tsx";
import { Choice, NameWithId, TitleCell } from "./cells.tsx";
import { type Column, DataTable } from "./DataTable.tsx";
import { Figures, MethodLine } from "./Figures.tsx";
import { SearchBox } from "./SearchBox.tsx";
import { ActivityStatus } from "./states.tsx";

const COLUMNS: Column<RowOf<"shipments">>[] = [
  { id: "step", header: "No.", width: "5rem", isNumber: true, cell: (row) => formatCount(row.step) },
  { id: "bin", header: "Bin", width: "7rem", cell: (row) => <strong>{row.bin || "No bin"}</strong> },
  { id: "barcode", header: "Copy", width: "9rem", cell: (row) => row.barcode },
  { id: "title", header: "Title", cell: (row) => <TitleCell name={row.titleName} isPinned={row.pinned === 1} /> },
  {
    id: "customer",
    header: "Customer",
    width: "26%",
    cell: (row) => <NameWithId name={row.customerName} id={row.customerId} />,
  },
  { id: "rank", header: "Choice", width: "6rem", isNumber: true, cell: (row) => <Choice rank={row.rank} /> },
];

/** One approval: its figures, its overrides, and its pick list, on screen and as files. */
export function WaveView({ wave, revision }: { wave: RowOf<"waves">; revision: string }): ReactNode {
  const { date, number, summary, overrides } = wave;
  const [search, setSearch] = useState("");
  const [paper, setPaper] = useRemembered("paper", ["a4", "letter"]);
  const source = usePages("shipments", { date, wave: number, search }, revision);
  const exporting = useAction("pickList");
  const save = (format: "pdf" | "xlsx" | "csv") => () => exporting.run({ date, wave: number, format, paper }, saveFile);
  const blockedBy = exporting.isRunning && BUSY;
  return (
    <>
      <div className="toolbar">
        <MethodLine summary={summary} hasOverrides={overrides.length > 0} />
        <select
          aria-label="Paper size"
          value={paper}
          onChange={(event) => setPaper(event.target.value as typeof paper)}
        >
          <option value="a4">A4</option>
          <option value="letter">Letter</option>
        </select>
        <Button icon={FileText} blockedBy={blockedBy} onClick={save("csv")}>
          CSV
        </Button>
        <Button icon={FileSpreadsheet} blockedBy={blockedBy} onClick={save("xlsx")}>
          Excel
        </Button>
        <Button look="primary" icon={Printer} blockedBy={blockedBy} onClick={save("pdf")}>
          Pick list as PDF
        </Button>
      </div>
      <ActivityStatus of={exporting} />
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
          <h2 className="grow">Pick list, in walking order</h2>
          <SearchBox label="Customer, title, bin or barcode" onSearch={setSearch} />
        </header>
        <DataTable
          label="Pick list"
          source={source}
          columns={COLUMNS}
          whenEmpty={`Nothing on this list matches “${search}”.`}
        />
      </section>
    </>
  );
}
