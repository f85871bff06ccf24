import { ArrowRight, Check, Download } from "lucide-react";
import { type ReactNode, useContext, useRef, useState } from "react";
import { SETTING_KINDS } from "../../../core/catalog/fields.ts";
import { LIMITS } from "../../../core/limits.ts";
import { formatCount } from "../../../core/text.ts";
import type { OpenedFile } from "../../client/open-file.ts";
import { goTo } from "../../client/place.ts";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { FileButton } from "../../components/FileButton.tsx";
import { ActivityStatus, Notice, Pending } from "../../components/states.tsx";
import { useAction, useWork, WarehouseContext } from "../../hooks/operations.ts";
import { useMay } from "../../hooks/useMay.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { EarlierImports } from "./EarlierImports.tsx";
import { ImportDialog } from "./ImportDialog.tsx";
import { missingTables, TABLES, type Table } from "./tables.ts";

const FORMATS = { csv: "CSV", xlsx: "Excel" };
const IN_DEMO = "The demo takes no files, so that real data never mixes with it. Leave the demo to import yours.";

export function DataScreen({ status }: ScreenProps): ReactNode {
  const isInDemo = useContext(WarehouseContext) === "demo";
  const { query } = useWork("tables", {}, status.revision);
  const shown = useRef(query.data);
  shown.current = query.data ?? shown.current;
  const isManager = useMay("manager");
  const exporting = useAction("exportTable");
  const [importing, setImporting] = useState<{ table: Table; file: OpenedFile }>();
  const [outcome, setOutcome] = useState<string>();
  if (!shown.current || query.error) return <Pending query={query} />;

  const missing = missingTables(status.filled);
  const next = shown.current.find(
    ({ kind, rows }) =>
      missing.length > 0 && rows === 0 && kind !== "holidays" && (kind !== "plans" || !status.filled.titles),
  );
  function obstacleTo({ kind }: Table): string | false {
    if (SETTING_KINDS.includes(kind) && !isManager) return `Only a manager changes the ${kind}.`;
    const first = TABLES[kind].after.filter((other) => !status.filled[other]);
    return isInDemo ? IN_DEMO : first.length > 0 && `Import the ${first.join(" and ")} first.`;
  }
  return (
    <>
      <header className="screen-header">
        <h1>Data</h1>
        <p className="muted grow">Import CSV or Excel files from the top down. The same file twice changes nothing.</p>
        <EarlierImports onUndone={setOutcome} />
        {missing.length === 0 && (
          <Button look="primary" icon={ArrowRight} onClick={() => goTo("today")}>
            Go to Today
          </Button>
        )}
      </header>
      {isInDemo && <Notice tone="info">{IN_DEMO} Its exports show what the files look like.</Notice>}
      <ActivityStatus of={exporting} />
      {outcome && <Notice tone="good">{outcome}</Notice>}
      <section className="panel">
        <table className="roomy" aria-label="Tables">
          <thead>
            <tr>
              <th>Table</th>
              <th>Columns (bold ones are required)</th>
              <th className="number">Rows</th>
              <th className="number">Files</th>
            </tr>
          </thead>
          <tbody>
            {shown.current.map((table) => {
              const { label, purpose, isNeeded } = TABLES[table.kind];
              return (
                <tr key={table.kind}>
                  <th scope="row">
                    <strong>{label}</strong> {!isNeeded && <span className="badge">optional</span>}
                    <span className="muted block">{purpose}</span>
                  </th>
                  <td className="fields">
                    {table.fields.map(({ name, required }) =>
                      required ? <strong key={name}>{name} </strong> : <span key={name}>{name} </span>,
                    )}
                  </td>
                  <td className="number">
                    {table.rows > 0 ? (
                      <span className="good-text">
                        <Check aria-hidden /> {formatCount(table.rows)}
                      </span>
                    ) : (
                      <span className="muted">none</span>
                    )}
                  </td>
                  <td className="number">
                    <FileButton
                      accept=".csv,.tsv,.txt,.xlsx"
                      mostBytes={LIMITS.fileBytes}
                      aria-label={`Import ${table.kind}`}
                      look={table === next ? "primary" : "plain"}
                      blockedBy={obstacleTo(table)}
                      onFile={(file) => setImporting({ table, file })}
                    >
                      Import
                    </FileButton>{" "}
                    {(["csv", "xlsx"] as const).map((format) => (
                      <Button
                        key={format}
                        icon={Download}
                        aria-label={`Export ${table.kind} as ${FORMATS[format]}`}
                        blockedBy={exporting.isRunning && BUSY}
                        onClick={() => exporting.run({ kind: table.kind, format, forExcel: true }, saveFile)}
                      >
                        {FORMATS[format]}
                      </Button>
                    ))}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </section>
      {importing && <ImportDialog {...importing} onImported={setOutcome} onClose={() => setImporting(undefined)} />}
    </>
  );
}
