import type { FieldType } from "../../../core/catalog/field-types.ts";
import type { FieldName, RecordKind } from "../../../core/catalog/fields.ts";
import { FIELDS, RECORD_IDS } from "../../../core/catalog/fields.ts";

export interface FormField {
  /** The column's name in table files. */
  name: string;
  label: string;
  type?: "date" | "number";
  step?: string;
  /** From values to labels. */
  options?: [string, string][];
  hint?: string;
  query?: FieldType["query"];
  isRequired?: boolean;
  isWide?: boolean;
}

const INPUTS: Record<FieldType["input"], Pick<FormField, "type" | "step">> = {
  text: {},
  choice: {},
  date: { type: "date" },
  whole: { type: "number" },
  decimal: { type: "number", step: "0.01" },
};

/** Returns a table's fields, except its id. `changes` adjusts a field for one form, or with null leaves it out. */
export function formFields<Kind extends RecordKind>(
  kind: Kind,
  changes: Partial<Record<FieldName<Kind>, Partial<FormField> | null>> = {},
): FormField[] {
  const idField: string = RECORD_IDS[kind];
  return FIELDS[kind].flatMap(({ name, label, type, required, hint, isWide }) => {
    const change = changes[name as FieldName<Kind>];
    if (name === idField || change === null) return [];
    return {
      name,
      label,
      ...INPUTS[type.input],
      options: type.choices,
      query: type.query,
      hint,
      isRequired: required,
      isWide,
      ...change,
    };
  });
}
