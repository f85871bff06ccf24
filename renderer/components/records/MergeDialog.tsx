import { type ReactNode, useState } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import { useLive } from "../../hooks/operations.ts";
import { NameWithId } from "../cells.tsx";
import { EffectsDialog } from "../EffectsDialog.tsx";
import { MatchNote } from "../tables/common-columns.tsx";

const FOUND = { offset: 0, limit: 5 };

interface Props {
  kind: "titles" | "customers";
  from: { id: string; name: string };
  today: IsoDate;
  onMerged: (into: string) => void;
  onClose: () => void;
}

export function MergeDialog({ kind, from, today, onMerged, onClose }: Props): ReactNode {
  const [search, setSearch] = useState(from.name);
  const [into, choose] = useState<string>();
  const found = useLive(kind, { date: today, search: search.trim(), ...FOUND }).data?.rows ?? [];
  const others = found.filter(({ id }) => id !== from.id);
  return (
    <EffectsDialog
      title={`Merge ${from.name} into another`}
      subtitle={`${from.id} is the duplicate, and goes.`}
      operation="mergeRecords"
      input={into === undefined ? "Choose the one that stays." : { kind, from: from.id, into }}
      confirm="Merge"
      onDone={(merged) => onMerged(merged.into)}
      onClose={onClose}
    >
      <label className="field">
        Find the one that stays
        <input
          type="search"
          data-autofocus
          maxLength={200}
          value={search}
          onChange={(event) => {
            setSearch(event.target.value);
            choose(undefined);
          }}
        />
      </label>
      {others.length === 0 && <p className="muted">No other one matches. Type a name or an id.</p>}
      {others.map((other) => (
        <label key={other.id} className="row">
          <input type="radio" name="into" checked={other.id === into} onChange={() => choose(other.id)} />
          <NameWithId name={other.name} id={other.id} />
          <span className="muted">
            {"city" in other ? other.city : [other.year, other.format].filter(Boolean).join(", ")}
          </span>
          <MatchNote match={other.match} />
        </label>
      ))}
    </EffectsDialog>
  );
}
