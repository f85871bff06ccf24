import { type ReactNode, useId } from "react";
import type { FormField } from "./form-fields.ts";

interface Props {
  field: FormField;
  value: string;
  isFirst?: boolean;
  /** Why the value looks wrong. It takes the place of the hint. */
  doubt?: string;
  onChange: (value: string) => void;
}

export function FieldInput({ field, value, isFirst, doubt, onChange }: Props): ReactNode {
  const { label, type, step, options, isRequired, isWide } = field;
  const hint = doubt ?? field.hint;
  const id = useId();
  const common = {
    id,
    value,
    required: isRequired,
    "aria-invalid": doubt !== undefined || undefined,
    "aria-describedby": hint && `${id}-hint`,
    "data-autofocus": isFirst || undefined,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  return (
    <div className={isWide ? "field wide" : "field"}>
      <label htmlFor={id}>{label}</label>
      {options ? (
        <select {...common}>
          {options.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      ) : (
        <input {...common} type={type} step={step} min={type === "number" ? 0 : undefined} />
      )}
      {hint && (
        <small id={`${id}-hint`} className={doubt ? "bad-text" : "muted"} role={doubt && "alert"}>
          {hint}
        </small>
      )}
    </div>
  );
}
