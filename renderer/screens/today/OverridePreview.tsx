import { ArrowLeft } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Summary } from "../../../core/day/summary.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import type { Input, Output } from "../../../electron/protocol.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Figure, SKIPS_LABEL } from "../../components/Figures.tsx";
import { ActivityStatus, ErrorNotice, Notice, Working } from "../../components/states.tsx";
import type { Change } from "../../components/tables/change-columns.tsx";
import { CHANGE_COLUMNS, VERDICT_LABELS } from "../../components/tables/change-columns.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { SmallTable } from "../../components/tables/SmallTable.tsx";
import { useAction, useWork } from "../../hooks/operations.ts";
import type { ProposedDay } from "./day.ts";

const COSTS: { label: string; of: (summary: Summary) => number; moreIsBetter: boolean }[] = [
  { label: "Discs", of: (summary) => summary.shipments, moreIsBetter: true },
  { label: "First choices", of: (summary) => summary.firstChoices, moreIsBetter: true },
  { label: "Get nothing", of: (summary) => summary.leftWithNothing, moreIsBetter: false },
  { label: "Longest wait", of: (summary) => summary.longestWait?.days ?? 0, moreIsBetter: false },
  { label: SKIPS_LABEL, of: (summary) => summary.skips, moreIsBetter: false },
];
const TONES = { better: "good", worse: "bad", level: "" };

const COLUMNS: Column<Change>[] = [
  ...CHANGE_COLUMNS,
  {
    id: "result",
    header: "Result",
    value: ({ verdict }) => VERDICT_LABELS[verdict],
    cell: ({ verdict }) => <span className={`badge ${TONES[verdict]}`}>{VERDICT_LABELS[verdict]}</span>,
  },
];

interface Props extends Pick<ProposedDay, "proposal"> {
  request: Input<"previewOverride">;
  onBack: () => void;
  onApplied: () => void;
}

export function OverridePreview({ request, proposal, onBack, onApplied }: Props): ReactNode {
  const [{ version, isStale }] = useState(proposal);
  const { query, progress } = useWork("previewOverride", request, [version, isStale]);
  const applying = useAction("addOverride");
  const reason = useRef<HTMLInputElement>(null);
  useEffect(() => reason.current?.focus(), []);
  const blockedBy = query.error ? query.error.message : (!query.data || applying.isRunning) && BUSY;
  return (
    <form
      action={() => (blockedBy ? undefined : applying.run({ ...request, reason: reason.current?.value }, onApplied))}
    >
      <div className="body tall">
        <ActivityStatus of={applying} />
        {isStale && (
          <Notice tone="warning">The data has changed, so applying this also proposes the whole day again.</Notice>
        )}
        {query.data ? (
          <Effects preview={query.data} isStale={isStale} />
        ) : query.error ? (
          <ErrorNotice error={query.error} />
        ) : (
          <div className="empty">
            <Working progress={progress} />
          </div>
        )}
      </div>
      <footer>
        <Button icon={ArrowLeft} onClick={onBack}>
          Back
        </Button>
        <input ref={reason} className="grow" aria-label="Reason" placeholder="Reason (optional)" maxLength={500} />
        <Button look="primary" type="submit" blockedBy={blockedBy}>
          Apply
        </Button>
      </footer>
    </form>
  );
}

function Effects({ preview, isStale }: { preview: Output<"previewOverride">; isStale: boolean }): ReactNode {
  const { description, before, after, changes, changeCount, verdicts } = preview;
  return (
    <>
      <h3>{description}</h3>
      <dl className="figures">
        {COSTS.map(({ label, of, moreIsBetter }) => {
          const change = of(after) - of(before);
          const tone = change === 0 ? "muted" : change > 0 === moreIsBetter ? "good-text" : "bad-text";
          const value = change === 0 ? "Same" : `${change > 0 ? "+" : "−"}${formatCount(Math.abs(change))}`;
          return (
            <Figure
              key={label}
              label={label}
              value={<span className={tone}>{value}</span>}
              note={`${formatCount(of(before))} → ${formatCount(of(after))}`}
            />
          );
        })}
      </dl>
      <p>
        {changeCount === 0
          ? "No disc moves."
          : `This changes the discs of ${countOf(changeCount, "customer")}: ${verdicts.better} better off, ${verdicts.worse} worse off.${isStale ? "" : " Every other line stays as it is."}`}
        {changes.length < changeCount && ` The first ${changes.length} are below.`}
      </p>
      {changeCount > 0 && (
        <section className="panel">
          <SmallTable
            className="stacked"
            label="Who is affected"
            rows={changes}
            keyOf={(row) => row.customerId}
            columns={COLUMNS}
          />
        </section>
      )}
    </>
  );
}
