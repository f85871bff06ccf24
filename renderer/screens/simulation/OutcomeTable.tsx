import { Pencil, X } from "lucide-react";
import type { ReactNode } from "react";
import { methodName, technicalName } from "../../../core/matching/method-names.ts";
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
import { LineSample } from "../../components/LineSample.tsx";
import { MEANINGS } from "../../components/meanings.ts";
import type { Column } from "../../components/tables/columns.ts";
import { SmallTable } from "../../components/tables/SmallTable.tsx";
import type { FootProps } from "../../components/tables/TableParts.tsx";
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
  { header: "Skips", hint: MEANINGS.Skip, of: (run) => run.skips, places: 0, moreIsBetter: false },
  {
    header: "Skips, worst served",
    hint: "The average skips of the 50 customers who have the most.",
    of: worstMean,
    places: 1,
    moreIsBetter: false,
  },
  {
    header: "Empty days",
    hint: `${MEANINGS["Empty day"]} ${MEANINGS.Wait}`,
    of: (run) => run.emptyDays,
    places: 0,
    moreIsBetter: false,
    isWait: true,
  },
  {
    header: "Worst waits, days",
    hint: `The average longest wait of the 50 customers who wait longest. ${MEANINGS.Wait}`,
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

interface Props extends FootProps {
  alternatives: Alternative[];
  outcomes: Outcome[] | undefined;
  showsDetails: boolean;
  onEdit: (at: number) => void;
  onRemove: (at: number) => void;
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Its rows are indexes of the alternatives. */
function columnOf(
  { header, hint, of, places, moreIsBetter, isDetail }: Measure,
  outcomes: Outcome[] | undefined,
): Column<number> {
  const power = isDetail && outcomes ? Math.floor(Math.log10(Math.max(1, of(outcomes[0].runs[0])))) : 0;
  const samplesOf = (at: number): number[] => outcomes?.[at].runs.map((run) => of(run) / 10 ** power) ?? [];
  return {
    id: header,
    header:
      power > 0 ? `${header}, in 10${String(power).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}` : header,
    hint,
    meaning: header === "Skips" ? hint : undefined,
    isNumber: true,
    value: (at) => (outcomes ? Number(estimate(samplesOf(at)).mean.toFixed(places)) : null),
    cell: (at) =>
      outcomes ? (
        <>
          {formatEstimate(estimate(samplesOf(at)), places)}
          {at > 0 && <Change samples={samplesOf(at)} baseline={samplesOf(0)} moreIsBetter={moreIsBetter} />}
        </>
      ) : (
        <span className="muted">–</span>
      ),
  };
}

/** The paper's Table 2, with confidence intervals. */
export function OutcomeTable({ alternatives, outcomes, showsDetails, onEdit, onRemove, ...foot }: Props): ReactNode {
  const strokes = strokesOf(alternatives);
  const measures = MEASURES.filter(({ isDetail, isWait }) => !(showsDetails ? isWait : isDetail)).filter(
    ({ isRare, of }) => !isRare || outcomes?.some(({ runs }) => runs.some((run) => of(run) > 0)),
  );
  const nameOf = (at: number): string => alternativeName(alternatives[at]);
  function describe(at: number): ReactNode {
    const { method } = alternatives[at];
    return (
      <div className="row">
        <LineSample {...strokes[at]} />
        <span>
          {methodName(method)}
          <span className="id block">
            {describeChanges(alternatives[at]).join("; ") || (showsDetails ? technicalName(method) : method.algorithm)}
          </span>
        </span>
      </div>
    );
  }
  const buttons = (at: number): ReactNode => (
    <>
      <Button small look="quiet" icon={Pencil} aria-label={`Edit: ${nameOf(at)}`} onClick={() => onEdit(at)} />
      <Button
        small
        look="quiet"
        icon={X}
        aria-label={`Remove: ${nameOf(at)}`}
        blockedBy={alternatives.length === 1 && "At least one alternative is needed."}
        onClick={() => onRemove(at)}
      />
    </>
  );
  return (
    <SmallTable
      {...foot}
      label="Alternatives"
      className="outcomes"
      rows={[...alternatives.keys()]}
      keyOf={(at) => at}
      columns={[
        { id: "alternative", header: "Alternative", value: nameOf, cell: describe },
        ...measures.map((measure) => columnOf(measure, outcomes)),
        { id: "edit", header: "Edit", isNumber: true, cell: buttons },
      ]}
    />
  );
}
