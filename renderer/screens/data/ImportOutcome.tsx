import type { ReactNode } from "react";
import { describeLikeRows } from "../../../core/catalog/rejections.ts";
import { formatCount } from "../../../core/text.ts";
import { Button } from "../../components/Button.tsx";
import { Figure } from "../../components/Figures.tsx";
import { Details, Notice } from "../../components/states.tsx";
import type { Reading, Report } from "./ImportChoices.tsx";

const shown = (value: unknown): ReactNode =>
  value === null || value === "" ? <span className="muted">nothing</span> : String(value);

export function ImportOutcome({
  report,
  onAnswer,
}: {
  report: Report;
  onAnswer: (answer: Reading) => void;
}): ReactNode {
  const { rows, added, updated, unchanged, removed, rejectedGroups, rejectedCount, hasSimilarIds, notes } = report;
  const doubtful = new Set(
    report.films.flatMap(({ verdict, line }) => (verdict === "similar" || verdict === "ambiguous" ? line : [])),
  );
  const badRows = Math.max(0, rejectedCount - doubtful.size);
  const faults = rejectedGroups.filter(({ lines }) => !doubtful.has(lines[0]));
  return (
    <>
      <dl className="figures">
        <Figure label="Rows" value={formatCount(rows)} />
        <Figure label="To add" value={formatCount(added)} />
        <Figure label="To update" value={formatCount(updated)} />
        <Figure label="Unchanged" value={formatCount(unchanged - report.unstocked)} />
        {report.unstocked > 0 && <Figure label="Not stocked" value={formatCount(report.unstocked)} />}
        {doubtful.size > 0 && <Figure label="Undecided" value={formatCount(doubtful.size)} />}
        <Figure
          label="Bad rows"
          value={<span className={badRows > 0 ? "bad-text" : undefined}>{formatCount(badRows)}</span>}
        />
        {removed > 0 && <Figure label="To take off queues" value={formatCount(removed)} />}
      </dl>
      {report.warning && <Notice tone="warning">{report.warning}</Notice>}
      {doubtful.size > 0 && <Notice tone="warning">A film that you do not decide on is left out of the queue.</Notice>}
      {faults.length > 0 && (
        <Notice
          tone="error"
          action={
            hasSimilarIds && (
              <Button small onClick={() => onAnswer({ newIds: true })}>
                Those ids are new
              </Button>
            )
          }
        >
          {rejectedCount === rows
            ? "No row can be imported."
            : "Correct the file and choose it again, or import the good rows only."}
          <Details>
            {faults.map((group) => (
              <li key={group.lines[0]}>
                Line {group.lines[0]}: {group.reason}.{describeLikeRows(group)}
              </li>
            ))}
          </Details>
        </Notice>
      )}
      {notes.length > 0 && (
        <Notice
          tone="info"
          action={
            report.canBeTrusted && (
              <Button small onClick={() => onAnswer({ trustFile: true })}>
                Trust the file
              </Button>
            )
          }
        >
          {notes.length === 1 ? (
            notes[0]
          ) : (
            <Details>
              {notes.map((note) => (
                <li key={note}>{note}</li>
              ))}
            </Details>
          )}
        </Notice>
      )}
      {report.changes.length > 0 && (
        <details open={report.warning !== null}>
          <summary>Before and after, for the first changes</summary>
          <table className="stacked" aria-label="Before and after">
            <thead>
              <tr>
                {["Id", "Field", "Before", "After"].map((header) => (
                  <th key={header}>{header}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {report.changes.map(({ id, field, before, after }) => (
                <tr key={`${id} ${field} ${after}`}>
                  <td>{id}</td>
                  <td>{field}</td>
                  <td>{shown(before)}</td>
                  <td>{shown(after)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </details>
      )}
    </>
  );
}
