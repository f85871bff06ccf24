import { type ReactNode, useState } from "react";
import type { Value } from "../../../core/catalog/field-types.ts";
import type { Input } from "../../../electron/protocol.ts";
import { useAction, useLive } from "../../hooks/operations.ts";
import { BUSY, Button } from "../Button.tsx";
import { ReasonInput } from "../ConfirmDialog.tsx";
import { Dialog } from "../Dialog.tsx";
import { ActivityStatus } from "../states.tsx";
import { FieldInput } from "./FieldInput.tsx";
import { Form } from "./Form.tsx";
import type { FormField } from "./form-fields.ts";

interface Props {
  title: string;
  kind: Input<"saveRecord">["kind"];
  /** Undefined for a new row, whose id is then asked for. */
  id: string | undefined;
  /** The row has an id and values, but is not in the database yet. */
  isUnsaved?: boolean;
  fields: FormField[];
  values?: Record<string, Value | undefined>;
  /** Content to show below the fields. */
  extra?: ReactNode;
  /** For a record with many fields. */
  isWide?: boolean;
  onSaved?: (id: string) => void;
  onClose: () => void;
}

const ID_FIELD: FormField = {
  name: "id",
  label: "Id",
  hint: "It cannot be changed later.",
  isRequired: true,
};

const DATE_FIELD: FormField = { name: "id", label: "Date", type: "date", isRequired: true };

/** Adds or edits one row. Only changed fields are sent, so a concurrent change to another field is kept. */
export function RecordDialog({
  title,
  kind,
  id,
  isUnsaved,
  fields,
  values = {},
  extra,
  isWide,
  onSaved,
  onClose,
}: Props): ReactNode {
  const [typed, setTyped] = useState<Record<string, string>>({});
  const [reason, setReason] = useState("");
  const hasIds = id === undefined && kind !== "copies" && kind !== "holidays";
  const next = useLive("nextId", { kind: hasIds ? kind : "plans" }).data;
  const offeredId = hasIds ? next?.id : undefined;
  const idField = kind === "holidays" ? DATE_FIELD : ID_FIELD;
  const shown: Props["values"] = { id: offeredId, ...values };
  const saving = useAction("saveRecord");
  // A value that looks wrong is queried at the first press of Save, and saved at the second.
  const [queried, setQueried] = useState<Record<string, string>>({});
  const doubtAbout = ({ name, query }: FormField): string | undefined =>
    typed[name]?.trim() ? query?.(typed[name].trim()) : undefined;
  const doubtful = fields.filter(doubtAbout);
  const isQueried = ({ name }: FormField): boolean => queried[name] === typed[name];
  function save(): void {
    if (!doubtful.every(isQueried)) return void setQueried(typed);
    const isNew = id === undefined || isUnsaved;
    const preset = Object.entries(isNew ? values : {}).map(([name, value]) => [name, String(value ?? "")]);
    const { id: newId = offeredId ?? "", ...cells }: typeof typed = { ...Object.fromEntries(preset), ...typed };
    saving.run({ kind, id: id ?? newId, isNew, cells, reason }, (saved) => {
      onClose();
      onSaved?.(saved.id);
    });
  }
  return (
    <Dialog title={title} subtitle={id} wide={isWide} onClose={onClose}>
      <Form onSend={save}>
        <div className="body">
          <div className={isWide ? "form-grid many" : "form-grid"}>
            {(id === undefined ? [idField, ...fields] : fields).map((field, i) => (
              <FieldInput
                key={field.name}
                field={field}
                isFirst={i === 0}
                doubt={isQueried(field) ? doubtAbout(field) : undefined}
                value={typed[field.name] ?? String(shown[field.name] ?? "")}
                onChange={(value) => setTyped({ ...typed, [field.name]: value })}
              />
            ))}
          </div>
          {extra}
          <ActivityStatus of={saving} />
        </div>
        <footer>
          {id !== undefined && <ReasonInput value={reason} onChange={setReason} />}
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit" blockedBy={saving.isRunning && BUSY}>
            {doubtful.length > 0 && doubtful.every(isQueried) ? "Save anyway" : "Save"}
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}
