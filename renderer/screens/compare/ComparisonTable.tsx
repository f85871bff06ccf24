import type { ReactNode } from "react";
import type { Summary } from "../../../core/day/summary.ts";
import { type Method, methodKey } from "../../../core/matching/algorithms.ts";
import { ALGORITHM_NAMES, inShownOrder, methodName } from "../../../core/matching/method-names.ts";
import { formatCount, shareOfBest } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { DetailsButton } from "../../components/DetailsButton.tsx";
import { SKIPS_MEANING, WAIT_MEANING } from "../../components/Figures.tsx";
import { useKept } from "../../hooks/useKept.ts";
import { colourOf } from "./colours.ts";

export type ComparisonRow = Output<"compare">["rows"][number];

interface Measure {
  header: string;
  hint: string;
  /** A greater merit is better. */
  merit?: (summary: Summary) => number | bigint;
  show: (summary: Summary, all: Summary[]) => ReactNode;
  /** The measure is shown only under Details. */
  isDetail?: true;
}

function count(header: string, hint: string, of: (summary: Summary) => number, sign: 1 | -1): Measure {
  return { header, hint, merit: (summary) => sign * of(summary), show: (summary) => formatCount(of(summary)) };
}

function value(header: string, hint: string, k: 1 | 4): Measure {
  return {
    header,
    hint,
    isDetail: true,
    merit: (summary) => BigInt(summary.value[k]),
    show: (summary, all) =>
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
  count("Longest wait", `In days, with this one. ${WAIT_MEANING}`, (summary) => summary.longestWait?.days ?? 0, -1),
  count("Skips", SKIPS_MEANING, (summary) => summary.skips, -1),
  {
    header: "Worst served",
    hint: "The customer with the most skips, and how many.",
    merit: ({ worstServed }) => -(worstServed?.skips ?? 0),
    show: ({ worstServed }) => (
      <span className="worst" title={worstServed?.name}>
        <span className="id">{worstServed?.name}</span> <span>{worstServed?.skips ?? 0}</span>
      </span>
    ),
  },
  value("Val(x)", "The sum of (titles − rank + 1) over all discs, as a share of the best here.", 1),
  value("Val(x⁴)", "The same with fourth powers, which favour the top of a queue.", 4),
  {
    header: "Time",
    hint: "How long it took to solve.",
    isDetail: true,
    show: ({ solveMs }) => `${formatCount(Math.ceil(solveMs))} ms`,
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
  const [showsDetails, setShowsDetails] = useKept("compare details", false);
  const measures = MEASURES.filter(({ isDetail }) => showsDetails || !isDetail);
  return (
    <section className="panel">
      <table className="comparison openable" aria-label="Algorithms">
        <thead>
          <tr>
            <th>Algorithm</th>
            {measures.map(({ header, hint }) => (
              <th key={header} className="number" title={hint}>
                {header}
              </th>
            ))}
            <th className="number">Use</th>
          </tr>
        </thead>
        <tbody>
          {comparison.methods
            .toSorted((a, b) => inShownOrder(a.algorithm, b.algorithm))
            .map((method) => {
              const key = methodKey(method);
              const summary = all.find((other) => methodKey(other.method) === key);
              const isChosen = summary !== undefined && summary === chosen?.summary;
              return (
                <tr key={key} className={isChosen ? "chosen" : undefined} onClick={() => onChoose(key)}>
                  <th scope="row">
                    <label className="row">
                      <input type="radio" name="compared" checked={isChosen} onChange={() => onChoose(key)} />
                      <span className="swatch" style={{ background: colourOf(method) }} />
                      <span>
                        {methodName(method)}
                        <span className="id">{method.algorithm}</span>
                      </span>
                    </label>
                  </th>
                  {summary ? (
                    measures.map(({ header, merit, show }) => (
                      <td
                        key={header}
                        className={
                          merit && all.every((other) => merit(other) <= merit(summary)) ? "number best" : "number"
                        }
                      >
                        {show(summary, all)}
                      </td>
                    ))
                  ) : (
                    <td colSpan={measures.length} className="muted">
                      Solving…
                    </td>
                  )}
                  <td className="number">
                    {key === proposedKey ? (
                      <span className="badge accent">Proposed</span>
                    ) : (
                      <Button
                        small
                        aria-label={`Adopt: ${methodName(method)}`}
                        blockedBy={(isAdopting || !summary) && BUSY}
                        onClick={() => onAdopt(method)}
                      >
                        Adopt
                      </Button>
                    )}
                  </td>
                </tr>
              );
            })}
        </tbody>
      </table>
      <footer>
        <p className="muted grow">
          {chosen && (
            <>
              <strong>{chosen.summary.method.algorithm}:</strong>{" "}
              {ALGORITHM_NAMES[chosen.summary.method.algorithm].tradeOff}
              {chosen.summary.shapedByPriority && " Plan priorities shaped it."}
            </>
          )}
        </p>
        {showsDetails && <span className="muted">Val: a score for high choices</span>}
        <span className="best">Bold is best in its column</span>
        <DetailsButton isOpen={showsDetails} onChange={setShowsDetails} />
      </footer>
    </section>
  );
}
