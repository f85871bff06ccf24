import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Instant } from "../../components/cells.tsx";
import { type Column, DataTable } from "../../components/DataTable.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import { type RowOf, usePages } from "../../hooks/pages.ts";

type Entry = RowOf<"auditLog">;

const describeWho = ({ operator, station }: Entry): string =>
  station && station !== operator ? `${operator}, at ${station}` : operator;

const COLUMNS: Column<Entry>[] = [
  { id: "at", header: "When", width: "11.5rem", cell: (entry) => <Instant at={entry.at} /> },
  { id: "operator", header: "Operator", width: "11rem", cell: describeWho },
  { id: "what", header: "What", cell: (entry) => entry.what },
  { id: "reason", header: "Reason", width: "13%", cell: (entry) => entry.reason },
];

export function AuditScreen(): ReactNode {
  const [search, setSearch] = useState("");
  const [entry, open] = useState<Entry>();
  const exporting = useAction("exportAuditLog");
  return (
    <>
      <header className="screen-header">
        <h1>Audit log</h1>
        <p className="muted grow">Every change, latest first.</p>
        <SearchBox label="Any text, or a date as 2026-03-02" onSearch={setSearch} />
        <Button
          icon={Download}
          blockedBy={exporting.isRunning && BUSY}
          onClick={() => exporting.run({ forExcel: true }, saveFile)}
        >
          Export
        </Button>
      </header>
      <ActivityStatus of={exporting} />
      <section className="panel grow">
        <DataTable
          label="Audit log"
          source={usePages("auditLog", { search })}
          columns={COLUMNS}
          onOpen={open}
          whenEmpty={search ? `No entry has “${search}” in it.` : "Nothing has been changed yet."}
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
