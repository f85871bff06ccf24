import { Pencil, X } from "lucide-react";
import type { ReactNode } from "react";
import { methodName } from "../../../core/matching/method-names.ts";
import {
  alternativeName,
  describeChanges,
  type Outcome,
  worstMean,
  worstWaitMean,
} from "../../../core/simulation/results.ts";
import type { Run } from "../../../core/simulation/run.ts";
import { difference, estimate, formatEstimate } from "../../../core/simulation/statistics.ts";
import type { Alternative } from "../../../core/simulation/world.ts";
import { Button } from "../../components/Button.tsx";
import { EMPTY_DAYS_MEANING, SKIPS_MEANING, WAIT_MEANING } from "../../components/Figures.tsx";
import { LineSample } from "../../components/LineSample.tsx";
import { strokesOf } from "./strokes.ts";

interface Measure {
  header: string;
  hint: string;
  of: (run: Run) => number;
  places: number;
  moreIsBetter: boolean;
  /** The measure is one of the paper's. It is shown only under Details, in a power of ten. */
  isDetail?: true;
  /** It is shown only where it is above zero. */
  isRare?: true;
  /** It makes room for the paper's measures under Details. */
  isWait?: true;
}

const MEASURES: Measure[] = [
  { header: "Discs sent", hint: "Over the whole time.", of: (run) => run.shipments, places: 0, moreIsBetter: true },
  {
    header: "First choice, %",
    hint: "Of the customers waiting each day.",
    of: (run) => 100 * run.firstChoiceRate,
    places: 1,
    moreIsBetter: true,
  },
  { header: "Skips", hint: SKIPS_MEANING, of: (run) => run.skips, places: 0, moreIsBetter: false },
  {
    header: "Skips, worst served",
    hint: "The average skips of the 50 customers who have the most.",
    of: worstMean,
    places: 1,
    moreIsBetter: false,
  },
  {
    header: "Empty days",
    hint: EMPTY_DAYS_MEANING,
    of: (run) => run.emptyDays,
    places: 0,
    moreIsBetter: false,
    isWait: true,
  },
  {
    header: "Worst waits, days",
    hint: `The average longest wait of the 50 customers who wait longest. ${WAIT_MEANING}`,
    of: worstWaitMean,
    places: 1,
    moreIsBetter: false,
    isWait: true,
  },
  {
    header: "Days waited by choice",
    hint: "Days with no disc because a customer takes only their top choices. They count as no wait and no skips.",
    of: (run) => run.daysWaitedByChoice,
    places: 0,
    moreIsBetter: false,
    isRare: true,
    isWait: true,
  },
  {
    header: "Val(x)",
    hint: "The sum of (titles − rank + 1) over all discs.",
    of: (run) => Number(run.value[1]),
    places: 3,
    moreIsBetter: true,
    isDetail: true,
  },
  {
    header: "Val(x⁴)",
    hint: "The same with fourth powers.",
    of: (run) => Number(run.value[4]),
    places: 3,
    moreIsBetter: true,
    isDetail: true,
  },
];

function Change({
  samples,
  baseline,
  moreIsBetter,
}: {
  samples: number[];
  baseline: number[];
  moreIsBetter: boolean;
}): ReactNode {
  const { mean, margin, isClear } = difference(samples, baseline);
  const whole = estimate(baseline).mean / 100;
  if (mean === 0 && !margin) return <span className="id block">the same</span>;
  if (margin !== null && !isClear) return <span className="id block">no clear difference</span>;
  const share = formatEstimate({ mean: Math.abs(mean) / whole, margin: margin && margin / whole }, 1);
  const tone = !isClear ? "" : mean > 0 === moreIsBetter ? "good-text" : "bad-text";
  return <span className={`id block ${tone}`}>{whole === 0 ? "more" : `${share}% ${mean > 0 ? "more" : "less"}`}</span>;
}

interface Props {
  alternatives: Alternative[];
  outcomes: Outcome[] | undefined;
  showsDetails: boolean;
  onEdit: (at: number) => void;
  onRemove: (at: number) => void;
}

/** The paper's Table 2, with confidence intervals. */
export function OutcomeTable({ alternatives, outcomes, showsDetails, onEdit, onRemove }: Props): ReactNode {
  const strokes = strokesOf(alternatives);
  const measures = MEASURES.filter(({ isDetail, isWait }) => !(showsDetails ? isWait : isDetail)).filter(
    ({ isRare, of }) => !isRare || outcomes?.some(({ runs }) => runs.some((run) => of(run) > 0)),
  );
  const powers = measures.map(({ of, isDetail }) =>
    isDetail && outcomes ? Math.floor(Math.log10(Math.max(1, of(outcomes[0].runs[0])))) : 0,
  );
  return (
    <table className="outcomes" aria-label="Alternatives">
      <thead>
        <tr>
          <th>Alternative</th>
          {measures.map(({ header, hint }, m) => (
            <th key={header} className="number" title={hint}>
              {header}
              {powers[m] > 0 && (
                <>
                  , in 10<sup>{powers[m]}</sup>
                </>
              )}
            </th>
          ))}
          <th className="number">Edit</th>
        </tr>
      </thead>
      <tbody>
        {alternatives.map((alternative, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two alternatives may be alike, and rows hold no state
          <tr key={at}>
            <th scope="row">
              <div className="row">
                <LineSample {...strokes[at]} />
                <span>
                  {methodName(alternative.method)}
                  <span className="id block">
                    {describeChanges(alternative).join("; ") || alternative.method.algorithm}
                  </span>
                </span>
              </div>
            </th>
            {measures.map(({ header, of, places, moreIsBetter }, m) => {
              const samplesOf = (outcome: Outcome): number[] => outcome.runs.map((run) => of(run) / 10 ** powers[m]);
              return (
                <td key={header} className="number">
                  {outcomes ? (
                    formatEstimate(estimate(samplesOf(outcomes[at])), places)
                  ) : (
                    <span className="muted">–</span>
                  )}
                  {outcomes && at > 0 && (
                    <Change
                      samples={samplesOf(outcomes[at])}
                      baseline={samplesOf(outcomes[0])}
                      moreIsBetter={moreIsBetter}
                    />
                  )}
                </td>
              );
            })}
            <td className="number">
              <Button
                small
                look="quiet"
                icon={Pencil}
                aria-label={`Edit: ${alternativeName(alternative)}`}
                onClick={() => onEdit(at)}
              />
              <Button
                small
                look="quiet"
                icon={X}
                aria-label={`Remove: ${alternativeName(alternative)}`}
                blockedBy={alternatives.length === 1 && "At least one alternative is needed."}
                onClick={() => onRemove(at)}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
