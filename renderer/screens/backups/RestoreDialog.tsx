import { type ReactNode, useEffect, useEffectEvent } from "react";
import { shortDate } from "../../../core/dates.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import type { Input, Output } from "../../../electron/protocol.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Instant } from "../../components/cells.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { ActivityStatus, ErrorNotice, Notice, Working } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import { reopenRestored } from "./Restored.tsx";

type Preview = Output<"previewRestore">;

const FACTS: Record<string, (contents: Preview["backup"]) => string> = {
  Warehouse: ({ name, isDemo }) => (isDemo ? "A made-up demo" : name || "No name"),
  Customers: ({ customers }) => formatCount(customers),
  Titles: ({ titles }) => formatCount(titles),
  Copies: ({ copies }) => formatCount(copies),
  "Discs out": ({ discsOut }) => formatCount(discsOut),
  "Last approved": ({ lastApproved }) => (lastApproved ? shortDate(lastApproved) : "Never"),
};

function Contents({ backup, present, undone }: Preview): ReactNode {
  return (
    <>
      <table aria-label="What it holds">
        <thead>
          <tr>
            <th>What</th>
            <th className="number">In the backup</th>
            {present && <th className="number">Now</th>}
          </tr>
        </thead>
        <tbody>
          {Object.entries(FACTS).map(([label, read]) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              <td className="number">
                {present && read(present) !== read(backup) ? <strong>{read(backup)}</strong> : read(backup)}
              </td>
              {present && <td className="number">{read(present)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      {backup.lastChange && (
        <p>
          Its last change, on <Instant at={backup.lastChange.at} />: {backup.lastChange.what}
        </p>
      )}
      {present && (
        <Notice tone={undone === 0 ? "info" : "warning"}>
          {undone === null
            ? "It is not an earlier state of the present data, and replaces all of it."
            : undone === 0
              ? "Nothing has been changed since."
              : `Restoring it undoes ${countOf(undone, "change")} made since.`}{" "}
          What the database holds now is kept among the backups first.
        </Notice>
      )}
    </>
  );
}

interface Props {
  input: Input<"previewRestore">;
  label: ReactNode;
  onClose: () => void;
}

export function RestoreDialog({ input, label, onClose }: Props): ReactNode {
  const previewing = useAction("previewRestore");
  const restoring = useAction("restore");
  const preview = useEffectEvent(() => previewing.run(input));
  useEffect(() => preview(), []);
  const { output, error } = previewing;
  return (
    <Dialog title="Restore this backup?" subtitle={label} onClose={onClose}>
      <div className="body">
        <ErrorNotice error={error} />
        {output ? <Contents {...output} /> : !error && <Working progress={{ label: "Reading the backup" }} />}
        <ActivityStatus of={restoring} />
      </div>
      <footer>
        <Button onClick={onClose} data-autofocus>
          Go back
        </Button>
        <Button
          look="primary"
          blockedBy={error?.message ?? ((!output || restoring.isRunning) && BUSY)}
          onClick={() => restoring.run(input, reopenRestored)}
        >
          Restore the backup
        </Button>
      </footer>
    </Dialog>
  );
}
