import type { ReactNode } from "react";
import type { Value } from "../../../core/catalog/field-types.ts";
import type { Summary } from "../../../core/day/summary.ts";
import { type Method, methodKey } from "../../../core/matching/algorithms.ts";
import { ALGORITHM_NAMES, inShownOrder, methodName, technicalName } from "../../../core/matching/method-names.ts";
import { formatCount, shareOfBest } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { DetailsButton } from "../../components/DetailsButton.tsx";
import { MEANINGS } from "../../components/meanings.ts";
import type { Column } from "../../components/tables/columns.ts";
import { SmallTable } from "../../components/tables/SmallTable.tsx";
import { useStored } from "../../hooks/useKept.ts";
import { colourOf } from "./colours.ts";

export type ComparisonRow = Output<"compare">["rows"][number];

interface Measure {
  header: string;
  hint: string;
  /** A greater merit is better. */
  merit?: (summary: Summary) => number | bigint;
  value: (summary: Summary, all: Summary[]) => number | string;
  show?: (summary: Summary) => ReactNode;
  /** The measure is shown only under Details. */
  isDetail?: true;
}

function count(header: string, hint: string, of: (summary: Summary) => number, sign: 1 | -1): Measure {
  return {
    header,
    hint,
    merit: (summary) => sign * of(summary),
    value: of,
    show: (summary) => formatCount(of(summary)),
  };
}

function value(header: string, hint: string, k: 1 | 4): Measure {
  return {
    header,
    hint,
    isDetail: true,
    merit: (summary) => BigInt(summary.value[k]),
    value: (summary, all) =>
      shareOfBest(
        summary.value[k],
        all.map((other) => other.value[k]),
      ),
  };
}

const MEASURES: Measure[] = [
  count("Discs", "Discs sent.", (summary) => summary.shipments, 1),
  count("First choice", "Customers who get a first choice.", (summary) => summary.firstChoices, 1),
  count("Get nothing", "Waiting customers who get no disc.", (summary) => summary.leftWithNothing, -1),
  count("Longest wait", `In days, with this one. ${MEANINGS.Wait}`, (summary) => summary.longestWait?.days ?? 0, -1),
  count("Skips", MEANINGS.Skip, (summary) => summary.skips, -1),
  {
    header: "Worst served",
    hint: "The customer with the most skips, and how many.",
    merit: ({ worstServed }) => -(worstServed?.skips ?? 0),
    value: ({ worstServed }) => worstServed?.skips ?? 0,
    show: ({ worstServed }) => (
      <span className="worst" title={worstServed?.name}>
        <span className="id">{worstServed?.name}</span> <span>{worstServed?.skips ?? 0}</span>
      </span>
    ),
  },
  value("Val(x)", "The sum of (titles − rank + 1) over all discs, as a share of the best here.", 1),
  value("Val(x⁴)", "The same with fourth powers, which favour the top of a queue.", 4),
  {
    header: "Time, ms",
    hint: "How long it took to solve.",
    isDetail: true,
    value: ({ solveMs }) => Math.ceil(solveMs),
  },
];

interface Props {
  comparison: Output<"compare">;
  proposedKey: string | null;
  chosen: ComparisonRow | undefined;
  onChoose: (key: string) => void;
  onAdopt: (method: Method) => void;
  isAdopting: boolean;
}

export function ComparisonTable({ comparison, proposedKey, chosen, onChoose, onAdopt, isAdopting }: Props): ReactNode {
  const all = comparison.rows.map((row) => row.summary);
  const [showsDetails, setShowsDetails] = useStored("compare details", false);
  const summaryOf = (method: Method): Summary | undefined =>
    all.find((own) => methodKey(own.method) === methodKey(method));
  const isChosen = (method: Method): boolean => chosen !== undefined && summaryOf(method) === chosen.summary;

  const algorithm: Column<Method> = {
    id: "algorithm",
    header: "Algorithm",
    value: methodName,
    cell: (method) => (
      <label className="row">
        <input type="radio" name="compared" checked={isChosen(method)} onChange={() => onChoose(methodKey(method))} />
        <span className="swatch" style={{ background: colourOf(method) }} />
        <span>
          {methodName(method)}
          <span className="id">{showsDetails ? technicalName(method) : method.algorithm}</span>
        </span>
      </label>
    ),
  };
  const columnOf = ({ header, hint, merit, value, show }: Measure): Column<Method> => {
    const read = (method: Method): Value => {
      const summary = summaryOf(method);
      return summary ? value(summary, all) : null;
    };
    function cell(method: Method): ReactNode {
      const summary = summaryOf(method);
      if (!summary) return <span className="muted">…</span>;
      const isBest = merit && all.every((other) => merit(other) <= merit(summary));
      return <span className={isBest ? "best" : undefined}>{show?.(summary) ?? read(method)}</span>;
    }
    return { id: header, header, hint, isNumber: true, value: read, cell };
  };
  const adopt = (method: Method): ReactNode =>
    methodKey(method) === proposedKey ? (
      <strong>Proposed</strong>
    ) : (
      <Button
        small
        aria-label={`Adopt: ${methodName(method)}`}
        blockedBy={(isAdopting || !summaryOf(method)) && BUSY}
        onClick={() => onAdopt(method)}
      >
        Adopt
      </Button>
    );
  return (
    <section className="panel">
      <SmallTable
        label="Algorithms"
        className="comparison openable"
        rows={comparison.methods.toSorted((a, b) => inShownOrder(a.algorithm, b.algorithm))}
        keyOf={methodKey}
        rowProps={(method) => ({
          className: isChosen(method) ? "chosen" : undefined,
          onClick: () => onChoose(methodKey(method)),
        })}
        columns={[
          algorithm,
          ...MEASURES.filter(({ isDetail }) => showsDetails || !isDetail).map(columnOf),
          { id: "use", header: "Use", isNumber: true, cell: adopt },
        ]}
        hint={
          <>
            {chosen && (
              <span className="block">
                <strong>{ALGORITHM_NAMES[chosen.summary.method.algorithm].name}.</strong>{" "}
                {ALGORITHM_NAMES[chosen.summary.method.algorithm].tradeOff}
                {chosen.summary.shapedByPriority && " Plan priorities shaped it."}
              </span>
            )}
            <span className="best">Bold is best.</span> {MEANINGS.Skip}{" "}
            {showsDetails && "Val is a score for high choices."}
          </>
        }
        actions={<DetailsButton isOpen={showsDetails} onChange={setShowsDetails} />}
      />
    </section>
  );
}
