import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { Effects } from "../../components/EffectsDialog.tsx";
import { ActivityStatus, ErrorNotice, Working } from "../../components/states.tsx";
import { useAction, useWork } from "../../hooks/operations.ts";

export function EraseDialog({ id, name, onClose }: { id: string; name: string; onClose: () => void }): ReactNode {
  const [openedAt] = useState(Date.now);
  const { query } = useWork("previewErasure", { customer: id }, openedAt);
  const exporting = useAction("exportCustomer");
  const erasing = useAction("eraseCustomer");
  const erased = erasing.output;
  const isBusy = exporting.isRunning || erasing.isRunning;
  return (
    <Dialog
      title={erased ? "Erased" : `Erase ${name}?`}
      subtitle={!erased && "It cannot be undone. Other work waits until it is done."}
      onClose={onClose}
    >
      <div className="body effects">
        <ErrorNotice error={query.error} />
        {query.isPending && <Working />}
        {query.data && <Effects of={(erased ?? query.data).effects} />}
        <ActivityStatus of={exporting} />
        <ActivityStatus of={erasing} />
      </div>
      <footer>
        {!erased && (
          <div className="grow">
            <Button
              icon={Download}
              blockedBy={isBusy && BUSY}
              onClick={() => exporting.run({ customer: id }, saveFile)}
            >
              Export their data
            </Button>
          </div>
        )}
        <Button data-autofocus onClick={onClose}>
          {erased ? "Done" : "Go back"}
        </Button>
        {!erased && (
          <Button
            look="primary"
            blockedBy={query.error?.message ?? ((isBusy || !query.data) && BUSY)}
            onClick={() => erasing.run({ customer: id })}
          >
            Erase for good
          </Button>
        )}
      </footer>
    </Dialog>
  );
}
