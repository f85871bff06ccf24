import type { ReactNode } from "react";
import { formatCount } from "../../core/text.ts";

interface Props<Id> {
  tabs: { id: Id; label: string; count?: number }[];
  chosen: Id;
  onChoose: (id: Id) => void;
}

export function Tabs<Id extends string>({ tabs, chosen, onChoose }: Props<Id>): ReactNode {
  return (
    <div className="tabs">
      {tabs.map(({ id, label, count }) => (
        <button key={id} type="button" aria-pressed={id === chosen} onClick={() => onChoose(id)}>
          {label} {count !== undefined && <span className="count">{formatCount(count)}</span>}
        </button>
      ))}
    </div>
  );
}
