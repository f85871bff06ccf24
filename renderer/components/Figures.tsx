import { ShieldCheck } from "lucide-react";
import type { ReactNode } from "react";
import type { Summary } from "../../core/day/summary.ts";
import { methodName } from "../../core/matching/method-names.ts";
import { countOf, formatCount, ordinal, percent } from "../../core/text.ts";
import { MEANINGS } from "./meanings.ts";

export const SKIPS_LABEL = "Skips (titles passed over)";

export function Figure({
  label,
  value,
  note,
  hint,
}: {
  label: string;
  value: ReactNode;
  note?: ReactNode;
  hint?: string;
}): ReactNode {
  return (
    <div className="figure" title={hint}>
      <dt>{label}</dt>
      <dd className="value">{value}</dd>
      {note && <dd className="note">{note}</dd>}
    </div>
  );
}

/** Shows the main figures of a day's allocation. */
export function Figures({ summary }: { summary: Summary }): ReactNode {
  const { shipments, stock, waiting, firstChoices, leftWithNothing, skips, worstServed, profile } = summary;
  const { longestWait, waitingByChoice } = summary;
  const topThree = profile.slice(0, 3).reduce((a, b) => a + b, 0);
  return (
    <dl className="figures">
      <Figure label="Discs" value={formatCount(shipments)} note={`${percent(shipments, stock)} of the shelf stock`} />
      <Figure
        label="Get their first choice"
        value={percent(firstChoices, waiting)}
        note={`${formatCount(firstChoices)} of ${formatCount(waiting)} waiting`}
      />
      <Figure
        label="Discs from a top three"
        value={percent(topThree, shipments)}
        note={shipments > 0 && `deepest is a ${ordinal(profile.length)} choice`}
      />
      <Figure
        label="Get nothing"
        value={formatCount(leftWithNothing)}
        note={
          waitingByChoice
            ? `${formatCount(waitingByChoice)} of them by choice`
            : `${percent(leftWithNothing, waiting)} of those waiting`
        }
      />
      {longestWait !== undefined && (
        <Figure
          label="Longest wait"
          hint={MEANINGS.Wait}
          value={longestWait ? countOf(longestWait.days, "day") : "None"}
          note={longestWait ? longestWait.name : "nobody is left waiting"}
        />
      )}
      <Figure
        label={SKIPS_LABEL}
        hint={MEANINGS.Skip}
        value={formatCount(skips)}
        note={
          worstServed ? `most: ${worstServed.name}, ${countOf(worstServed.skips, "skip")}` : "nobody is passed over"
        }
      />
    </dl>
  );
}

/** Shows an allocation's algorithm, and whether it is verified optimal or shaped by priority. */
export function MethodLine({ summary, hasOverrides }: { summary: Summary; hasOverrides: boolean }): ReactNode {
  const proof = `An independent check proved that no allocation does better by this algorithm's measure${hasOverrides ? ", given the overrides" : ""}.`;
  return (
    <p className="method">
      <strong>{methodName(summary.method)}</strong>
      <span className="id">{summary.method.algorithm}</span>
      {summary.verifiedOptimal && (
        <span className="badge good" title={proof}>
          <ShieldCheck aria-hidden /> Proven best
        </span>
      )}
      {summary.shapedByPriority && <span className="badge warning">Shaped by plan priority</span>}
    </p>
  );
}
