import { type ReactNode, useState } from "react";
import { type IsoDate, longDate } from "../../../core/dates.ts";
import { PROBLEM_KINDS, type ProblemKind } from "../../../core/rentals/state.ts";
import { EffectsDialog } from "../../components/EffectsDialog.tsx";
import type { RowOf } from "../../hooks/pages.ts";

export const PROBLEM_LABELS: Record<ProblemKind, string> = {
  damaged: "Damaged",
  "wrong-disc": "Wrong disc",
  "never-arrived": "Never arrived",
};

interface Props {
  rental: RowOf<"customerRentals">;
  today: IsoDate;
  onClose: () => void;
}

const describe = ({ barcode, customerName, shippedOn }: Props["rental"]): string =>
  `Copy ${barcode}, sent to ${customerName} on ${longDate(shippedOn)}`;

export function ProblemDialog({ rental, today, onClose }: Props): ReactNode {
  const [kind, setKind] = useState<ProblemKind>("damaged");
  const [replace, setReplace] = useState(true);
  return (
    <EffectsDialog
      title={`A problem with “${rental.titleName}”`}
      subtitle={describe(rental)}
      operation="reportProblem"
      input={{ date: today, barcode: rental.barcode, customer: rental.customerId, kind, replace }}
      confirm="Record it"
      onClose={onClose}
    >
      <div className="row">
        {PROBLEM_KINDS.map((own) => (
          <label key={own} className="row">
            <input
              type="radio"
              name="kind"
              data-autofocus={own === kind || undefined}
              checked={own === kind}
              onChange={() => setKind(own)}
            />
            {PROBLEM_LABELS[own]}
          </label>
        ))}
      </div>
      <label className="row">
        <input type="checkbox" checked={replace} onChange={(event) => setReplace(event.target.checked)} />
        Send a replacement
      </label>
    </EffectsDialog>
  );
}

export function UndoLossDialog({ rental, today, onClose }: Props): ReactNode {
  return (
    <EffectsDialog
      title={`Do they still have “${rental.titleName}”?`}
      subtitle={describe(rental)}
      operation="undoLoss"
      input={{ date: today, barcode: rental.barcode, customer: rental.customerId }}
      confirm="Reopen the rental"
      onClose={onClose}
    />
  );
}
