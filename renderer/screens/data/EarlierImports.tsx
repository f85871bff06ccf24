import { Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatCount } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { Button } from "../../components/Button.tsx";
import { Instant } from "../../components/cells.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { EffectsDialog } from "../../components/EffectsDialog.tsx";
import { useLive } from "../../hooks/operations.ts";

const SHOWN_IMPORTS = 100;

export function EarlierImports({ onUndone }: { onUndone: (outcome: string) => void }): ReactNode {
  const imports = useLive("imports", {}).data ?? [];
  const [open, setOpen] = useState<"list" | Output<"imports">[number]>();
  const close = (): void => setOpen(undefined);
  return (
    <>
      <Button
        icon={Undo2}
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
            <table aria-label="Imports">
              <thead>
                <tr>
                  <th>When</th>
                  <th>File</th>
                  {["Added", "Updated", "Removed", "Undo"].map((header) => (
                    <th key={header} className="number">
                      {header}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {imports
                  .filter((own, i) => i < SHOWN_IMPORTS || own.state === "undoable")
                  .map((own) => (
                    <tr key={own.id}>
                      <td>
                        <Instant at={own.at} />
                      </td>
                      <th scope="row">
                        {own.file} <span className="id">{own.kind}</span>
                      </th>
                      {(["added", "updated", "removed"] as const).map((count) => (
                        <td key={count} className="number">
                          {formatCount(own[count])}
                        </td>
                      ))}
                      <td className="number">
                        {own.state === "undoable" ? (
                          <Button
                            small
                            aria-label={`Undo import ${own.id}, of ${own.file}`}
                            onClick={() => setOpen(own)}
                          >
                            Undo
                          </Button>
                        ) : (
                          <span className="muted">{own.state === "undone" ? "Undone" : "Too old"}</span>
                        )}
                      </td>
                    </tr>
                  ))}
              </tbody>
            </table>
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
