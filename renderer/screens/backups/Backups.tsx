import { Download, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatSize, LIMITS } from "../../../core/limits.ts";
import type { Input, Output } from "../../../electron/protocol.ts";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Instant } from "../../components/cells.tsx";
import { FileButton } from "../../components/FileButton.tsx";
import { ActivityStatus, Pending } from "../../components/states.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, dateColumn, timeColumn } from "../../components/tables/common-columns.tsx";
import { SmallTable } from "../../components/tables/SmallTable.tsx";
import { useAction, useLive } from "../../hooks/operations.ts";
import { RestoreDialog } from "./RestoreDialog.tsx";

type Backup = Output<"backups">["backups"][number];

const KINDS: Record<Backup["kind"], string> = {
  daily: "Before the day's first change",
  manual: "Made by hand",
  "before-migration": "Before an update",
  "before-restore": "Before a restore",
};

const COLUMNS: Column<Backup>[] = [
  timeColumn("When", {
    extras: { Why: ({ kind }) => KINDS[kind], File: ({ name }) => name },
    cell: ({ at, kind, holds }) => (
      <>
        <Instant at={at} /> {!holds && <span className="badge bad">Cannot be read</span>}
        {holds?.isDemo && <span className="badge warning">Demo</span>}
        <small className="muted block">{KINDS[kind]}</small>
      </>
    ),
  }),
  countColumn("customers", "Customers", ({ holds }) => holds?.customers ?? null),
  countColumn("titles", "Titles", ({ holds }) => holds?.titles ?? null),
  countColumn("out", "Discs out", ({ holds }) => holds?.discsOut ?? null),
  dateColumn("approved", "Last approved", ({ holds }) => holds?.lastApproved ?? null),
  { ...countColumn("size", "Size", ({ bytes }) => bytes), cell: ({ bytes }) => formatSize(bytes) },
];

/** Lists and restores backups. It works even when the database will not open. */
export function Backups({ canBackUp }: { canBackUp: boolean }): ReactNode {
  const query = useLive("backups", {});
  const backingUp = useAction("backUp");
  const exporting = useAction("exportBackup");
  const [chosen, choose] = useState<{ input: Input<"previewRestore">; label: ReactNode }>();
  const blockedBy = (backingUp.isRunning || exporting.isRunning) && BUSY;
  const buttons = ({ name, at }: Backup): ReactNode => (
    <>
      <Button small icon={Download} blockedBy={blockedBy} onClick={() => exporting.run({ name }, saveFile)}>
        Save a copy
      </Button>{" "}
      <Button small onClick={() => choose({ input: { name }, label: <Instant at={at} /> })}>
        Restore
      </Button>
    </>
  );
  return (
    <section className="panel grow">
      <header>
        <h2 className="grow">Kept on this computer</h2>
        <FileButton
          small
          accept=".db"
          mostBytes={LIMITS.fileBytes}
          onFile={(file) => choose({ input: { file }, label: file.name })}
        >
          Restore from a file
        </FileButton>
        {canBackUp && (
          <Button small icon={Plus} action="back-up" blockedBy={blockedBy} onClick={() => backingUp.run({})}>
            Back up now
          </Button>
        )}
      </header>
      <ActivityStatus of={backingUp} />
      <ActivityStatus of={exporting} />
      {query.data ? (
        <SmallTable
          label="Backups"
          rows={query.data.backups}
          keyOf={(backup) => backup.name}
          columns={[...COLUMNS, { id: "use", header: "Use", isNumber: true, cell: buttons }]}
          usualSort={{ id: "at", desc: true }}
          whenEmpty="There is none yet. One is made before each day's first change, but not of a demo."
          hint={`They are on the same disk as the data, so save a copy elsewhere now and then. Their folder is ${query.data.folder}`}
        />
      ) : (
        <Pending query={query} />
      )}
      {chosen && <RestoreDialog {...chosen} onClose={() => choose(undefined)} />}
    </section>
  );
}
