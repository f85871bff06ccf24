import { Ban, Printer } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import { DAMAGED_COMMAND } from "../../../core/floor/scan.ts";
import { printFile } from "../../client/print-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";

/** No scanner types this key. */
const KEY = "F2";

/** The key, the button and the command barcode all go through the scan queue, and so mark the disc that came before. */
export function DamagedButton({ onScan }: { onScan: (barcode: string) => void }): ReactNode {
  const labelling = useAction("copyLabels");
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key === KEY && !event.repeat && !document.querySelector("dialog[open]")) onScan(DAMAGED_COMMAND);
  });
  useEffect(() => {
    document.addEventListener("keydown", onKey);
    return () => document.removeEventListener("keydown", onKey);
  }, []);
  return (
    <>
      <Button icon={Ban} onClick={() => onScan(DAMAGED_COMMAND)}>
        Last disc is damaged ({KEY})
      </Button>
      <Button
        look="quiet"
        icon={Printer}
        aria-label="Print the barcode that marks a disc damaged"
        title="Print the barcode that marks a disc damaged"
        blockedBy={labelling.isRunning && BUSY}
        onClick={() => labelling.run({ barcodes: [DAMAGED_COMMAND], sheet: "letter" }, printFile)}
      />
      <ActivityStatus of={labelling} />
    </>
  );
}
