import type { ReactNode } from "react";

interface Props<Choice extends string> {
  label: string;
  /** From values to labels. The first one filters nothing out. */
  options: [Choice, string][] | Record<Choice, string>;
  value: Choice;
  onChange: (value: Choice) => void;
}

export function FilterSelect<Choice extends string>({ label, options, value, onChange }: Props<Choice>): ReactNode {
  const entries = Array.isArray(options) ? options : Object.entries<string>(options);
  return (
    <select
      className={value === entries[0][0] ? "filter" : "filter active"}
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.target.value as Choice)}
    >
      {entries.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}
