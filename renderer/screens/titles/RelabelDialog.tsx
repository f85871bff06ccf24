import { type ReactNode, useState } from "react";
import { EffectsDialog } from "../../components/EffectsDialog.tsx";

export function RelabelDialog({
  old,
  onDone,
  onClose,
}: {
  old: string;
  onDone: () => void;
  onClose: () => void;
}): ReactNode {
  const [barcode, setBarcode] = useState("");
  return (
    <EffectsDialog
      title={`Replace the barcode ${old}`}
      operation="relabel"
      input={barcode.trim() === "" ? "Scan or type the new barcode." : { old, barcode }}
      confirm="Replace it"
      onDone={onDone}
      onClose={onClose}
    >
      <label className="field">
        The new barcode
        <input
          data-autofocus
          data-takes-scans
          maxLength={200}
          value={barcode}
          onChange={(event) => setBarcode(event.target.value)}
        />
      </label>
    </EffectsDialog>
  );
}
