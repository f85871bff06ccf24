import type { ReactNode } from "react";
import type { RecordKind } from "../../../core/catalog/fields.ts";
import { EffectsDialog } from "../EffectsDialog.tsx";

interface Props {
  kind: RecordKind;
  id: string;
  name: string;
  onDone?: () => void;
  onClose: () => void;
}

export function DeleteDialog({ kind, id, name, ...ending }: Props): ReactNode {
  return (
    <EffectsDialog
      {...ending}
      title={`Delete ${name}?`}
      subtitle="Only a record that was never used can be deleted."
      operation="deleteRecord"
      input={{ kind, id }}
      confirm="Delete"
    />
  );
}
