import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { AUDIT_FILTERS } from "../../../core/lists/filters.ts";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Instant } from "../../components/cells.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { FilterSelect } from "../../components/FilterSelect.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { timeColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { useAction } from "../../hooks/operations.ts";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { choicesOf, useSearch, useViewChoice } from "../../hooks/useView.ts";

type Entry = RowOf<"auditLog">;

const describeWho = ({ operator, station }: Entry): string =>
  station && station !== operator ? `${operator}, at ${station}` : operator;

const COLUMNS: Column<Entry>[] = [
  timeColumn("When", { width: "11.5rem" }),
  { id: "operator", header: "Who", width: "11rem", value: describeWho },
  { id: "what", header: "What", value: (entry) => entry.what },
  { id: "reason", header: "Reason", width: "13%", value: (entry) => entry.reason },
];

export function AuditScreen(): ReactNode {
  const [search, setSearch] = useSearch();
  const [show, setShow] = useViewChoice("show", choicesOf(AUDIT_FILTERS));
  const [entry, open] = useState<Entry>();
  const exporting = useAction("exportAuditLog");
  return (
    <>
      <header className="screen-header">
        <h1 className="grow">Audit log</h1>
        <SearchBox label="Any text, or a date as 2026-03-02" search={search} onSearch={setSearch} />
        <FilterSelect label="Show" options={AUDIT_FILTERS} value={show} onChange={setShow} />
        <Button
          icon={Download}
          blockedBy={exporting.isRunning && BUSY}
          onClick={() => exporting.run({ forExcel: true }, saveFile)}
        >
          Save the whole log
        </Button>
      </header>
      <ActivityStatus of={exporting} />
      <section className="panel grow">
        <DataTable
          label="Audit log"
          source={usePages("auditLog", { search, show })}
          columns={COLUMNS}
          onOpen={open}
          usualSort={{ id: "at", desc: true }}
          search={search}
          isFiltered={show !== "all"}
          whenEmpty="Nothing has been changed yet."
          hint="Open an entry to read all of it."
        />
      </section>
      {entry && (
        <Dialog title={`By ${describeWho(entry)}`} subtitle={<Instant at={entry.at} />} onClose={() => open(undefined)}>
          <div className="body">
            <p>{entry.what}</p>
            <p className="muted">{entry.reason ? `Reason: ${entry.reason}` : "No reason was given."}</p>
          </div>
        </Dialog>
      )}
    </>
  );
}
