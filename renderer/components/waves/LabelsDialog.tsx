import { FileDown, FileText, Printer } from "lucide-react";
import { type ReactNode, useState } from "react";
import { describePart } from "../../../core/floor/parts.ts";
import type { Input } from "../../../electron/protocol.ts";
import { goTo } from "../../client/place.ts";
import { printFile } from "../../client/print-file.ts";
import { saveFile } from "../../client/save-file.ts";
import { useAction, useLive } from "../../hooks/operations.ts";
import { useMay } from "../../hooks/useMay.ts";
import { BUSY, Button } from "../Button.tsx";
import { Dialog } from "../Dialog.tsx";
import { useSheet } from "../forms/useSheet.tsx";
import { ActivityStatus, Notice } from "../states.tsx";
import { ChangedLabels } from "./ChangedLabels.tsx";
import { PrintWarnings } from "./PrintWarnings.tsx";

const SHEETS = {
  a4: "A4, 14 labels (Avery L7163)",
  letter: "Letter, 10 labels (Avery 5163)",
  "4x6": "4 × 6 inch, for a label printer",
};

/** Address labels and orders, for a wave, a part of one or, with `walk.shipment`, one label. */
export function LabelsDialog({
  walk,
  notices,
  onClose,
}: {
  walk: Input<"addressLabels">;
  notices?: ReactNode;
  onClose: () => void;
}): ReactNode {
  const settings = useLive("settings", {}).data;
  const { choice, fields } = useSheet("address labels", SHEETS);
  const labelling = useAction("addressLabels");
  const isManager = useMay("manager");
  const ordering = useAction("orders");
  const blockedBy = (labelling.isRunning || ordering.isRunning) && BUSY;
  const [raw, setRaw] = useState(false);
  const labels = { ...walk, ...choice };
  const part = describePart(walk);
  return (
    <Dialog
      title={walk.shipment ? "Address label" : `Address labels${part && `, ${part}`}`}
      subtitle={walk.shipment ?? "One for each disc, in the order of the pick list"}
      onClose={onClose}
    >
      <div className="body">
        {settings?.returnAddress === "" && (
          <Notice
            tone="warning"
            action={
              isManager && (
                <Button small onClick={() => goTo("settings")}>
                  Settings
                </Button>
              )
            }
          >
            The labels will have no return address.
          </Notice>
        )}
        {notices}
        {!walk.shipment && <ChangedLabels labels={labels} />}
        {fields}
        {!walk.shipment && (
          <label className="row">
            <input type="checkbox" checked={raw} onChange={(event) => setRaw(event.target.checked)} />
            Raw orders, for a postage tool only (not safe in a spreadsheet)
          </label>
        )}
        <PrintWarnings of={labelling.output} />
        <ActivityStatus of={labelling} />
        <ActivityStatus of={ordering} />
      </div>
      <footer>
        {!walk.shipment && (
          <Button
            icon={FileText}
            title="A row for each envelope, with its reference, for a postage tool"
            blockedBy={blockedBy}
            onClick={() => ordering.run({ ...walk, raw }, saveFile)}
          >
            Orders as CSV
          </Button>
        )}
        <Button icon={FileDown} blockedBy={blockedBy} onClick={() => labelling.run(labels, saveFile)}>
          Labels as PDF
        </Button>
        <Button look="primary" icon={Printer} blockedBy={blockedBy} onClick={() => labelling.run(labels, printFile)}>
          {walk.shipment ? "Print label" : "Print labels"}
        </Button>
      </footer>
    </Dialog>
  );
}
