import { Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatCount } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { EffectsDialog } from "../../components/EffectsDialog.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, timeColumn } from "../../components/tables/common-columns.tsx";
import { SmallTable } from "../../components/tables/SmallTable.tsx";
import { useLive } from "../../hooks/operations.ts";

type Import = Output<"imports">[number];

const SHOWN_IMPORTS = 100;

const COLUMNS: Column<Import>[] = [
  timeColumn("When"),
  { id: "file", header: "File", value: (own) => own.file },
  { id: "kind", header: "Table", value: (own) => own.kind },
  countColumn("added", "Added", (own) => own.added),
  countColumn("updated", "Updated", (own) => own.updated),
  countColumn("removed", "Removed", (own) => own.removed),
];

export function EarlierImports({ onUndone }: { onUndone: (outcome: string) => void }): ReactNode {
  const imports = useLive("imports", {}).data ?? [];
  const [open, setOpen] = useState<"list" | Import>();
  const close = (): void => setOpen(undefined);
  const undo = (own: Import): ReactNode =>
    own.state === "undoable" ? (
      <Button small aria-label={`Undo import ${own.id}, of ${own.file}`} onClick={() => setOpen(own)}>
        Undo
      </Button>
    ) : (
      <span className="muted">{own.state === "undone" ? "Undone" : "Too old"}</span>
    );
  return (
    <>
      <Button
        icon={Undo2}
        action="undo-import"
        blockedBy={imports.length === 0 && "Nothing has been imported yet."}
        onClick={() => setOpen("list")}
      >
        Undo an import
      </Button>
      {open === "list" && (
        <Dialog
          title="Earlier imports"
          subtitle="An undo keeps the work that has been done since."
          wide
          onClose={close}
        >
          <div className="body tall flush">
            <SmallTable
              label="Imports"
              rows={imports.filter((own, i) => i < SHOWN_IMPORTS || own.state === "undoable")}
              keyOf={(own) => own.id}
              usualSort={{ id: "at", desc: true }}
              columns={[...COLUMNS, { id: "undo", header: "Undo", isNumber: true, cell: undo }]}
            />
          </div>
        </Dialog>
      )}
      {typeof open === "object" && (
        <EffectsDialog
          title={`Undo the import of ${open.file}?`}
          operation="undoImport"
          input={{ id: open.id }}
          confirm="Undo it"
          onDone={({ restored, deleted, keptCount }) =>
            onUndone(
              `Undid ${open.file}: ${formatCount(restored)} put back, ${formatCount(deleted)} deleted, ${formatCount(keptCount)} left as they are.`,
            )
          }
          onClose={close}
        />
      )}
    </>
  );
}
