import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { countOf, formatCount } from "../../core/text.ts";
import type { Input, Output } from "../../electron/protocol.ts";
import { BUSY, Button } from "../components/Button.tsx";
import { Dialog } from "../components/Dialog.tsx";
import { Figure } from "../components/Figures.tsx";
import { ActivityStatus, ErrorNotice, Notice, Working } from "../components/states.tsx";
import { useAction } from "../desk/hooks.ts";
import type { Table } from "./tables.ts";

type Report = Output<"importTable">;
type Reading = Pick<Input<"importTable">, "map" | "dateOrder" | "encoding">;

const SHOWN_REJECTIONS = 200;
const ENCODINGS = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1257": "Baltic",
  macintosh: "Mac Roman",
  gbk: "Chinese",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
};

interface Props {
  table: Table;
  file: File;
  onImported: (outcome: string) => void;
  onClose: () => void;
}

/** Shows what a file would do, by a dry run of the import itself, and then does it. */
export function ImportDialog({ table, file, onImported, onClose }: Props): ReactNode {
  const [bytes, setBytes] = useState<Uint8Array>();
  const [readError, setReadError] = useState<Error | null>(null);
  const [reading, setReading] = useState<Reading>({});
  const [report, setReport] = useState<Report>();
  const previewing = useAction("importTable");
  const importing = useAction("importTable");
  const request = bytes && { kind: table.kind, file: { name: file.name, bytes }, ...reading };

  const preview = useEffectEvent((content: Uint8Array, how: Reading) => {
    previewing.run({ kind: table.kind, file: { name: file.name, bytes: content }, ...how, dryRun: true }, setReport);
    return previewing.cancel;
  });
  useEffect(() => void file.arrayBuffer().then((buffer) => setBytes(new Uint8Array(buffer)), setReadError), [file]);
  useEffect(() => bytes && preview(bytes, reading), [bytes, reading]);

  function finish(result: Report): void {
    if (!result.imported) return void setReport(result);
    const skipped = result.rejectedCount > 0 ? `, ${countOf(result.rejectedCount, "bad row")} left out` : "";
    onImported(
      `Imported ${file.name}: ${formatCount(result.added)} added, ${formatCount(result.updated)} updated${skipped}.`,
    );
    onClose();
  }

  const error = readError ?? previewing.error;
  const hasBadRows = (report?.rejectedCount ?? 0) > 0;
  const blockedBy =
    error?.message ??
    ((!report || previewing.isRunning || importing.isRunning ? BUSY : report.question?.message) ||
      (report && report.added + report.updated + report.removed === 0 && "This file would change nothing."));
  return (
    <Dialog
      title={`Import ${table.kind}`}
      subtitle={`${file.name} · nothing changes until you press Import`}
      wide
      onClose={onClose}
    >
      <div className="body tall">
        <ErrorNotice error={error} />
        <ActivityStatus of={importing} />
        {report && (
          <>
            {report.question ? (
              <Question question={report.question} onAnswer={(dateOrder) => setReading({ ...reading, dateOrder })} />
            ) : (
              <Outcome report={report} fileName={file.name} />
            )}
            {(report.isEncodingGuessed || reading.encoding) && (
              <label className="row">
                Read the text as
                <select
                  value={reading.encoding ?? ""}
                  onChange={(event) => setReading({ ...reading, encoding: event.target.value || undefined })}
                >
                  <option value="">Best guess</option>
                  {Object.entries(ENCODINGS).map(([encoding, name]) => (
                    <option key={encoding} value={encoding}>
                      {name} ({encoding})
                    </option>
                  ))}
                </select>
              </label>
            )}
            <h3>Columns</h3>
            <div className="mapping">
              {table.fields.map(({ name, required }) => {
                const column = reading.map?.[name] ?? report.mapping[name] ?? "";
                return (
                  <label key={name}>
                    {required ? <strong>{name}</strong> : name}
                    <select
                      value={column}
                      onChange={(event) =>
                        setReading({ ...reading, map: { ...reading.map, [name]: event.target.value } })
                      }
                    >
                      <option value="">{required ? "Choose a column…" : "–"}</option>
                      {[...new Set([...report.columns, column])].filter(Boolean).map((option) => (
                        <option key={option}>{option}</option>
                      ))}
                    </select>
                  </label>
                );
              })}
            </div>
          </>
        )}
      </div>
      <footer>
        <div className="grow">{previewing.isRunning && <Working progress={previewing.progress} />}</div>
        <Button onClick={onClose}>Cancel</Button>
        <Button
          look={hasBadRows ? "plain" : "primary"}
          data-autofocus
          blockedBy={blockedBy}
          onClick={() => request && importing.run({ ...request, skipBadRows: hasBadRows }, finish)}
        >
          {hasBadRows ? "Import the good rows only" : "Import"}
        </Button>
      </footer>
    </Dialog>
  );
}

function Question({
  question,
  onAnswer,
}: {
  question: NonNullable<Report["question"]>;
  onAnswer: (order: Reading["dateOrder"]) => void;
}): ReactNode {
  const answers = question.about === "date-order" && (
    <>
      <Button small onClick={() => onAnswer("day-first")}>
        Day first
      </Button>
      <Button small onClick={() => onAnswer("month-first")}>
        Month first
      </Button>
    </>
  );
  return (
    <Notice tone="warning" action={answers}>
      {question.message} {question.about === "columns" && "Choose the columns below, or another file."}
    </Notice>
  );
}

function Outcome({ report, fileName }: { report: Report; fileName: string }): ReactNode {
  const { added, updated, unchanged, removed, rejected, rejectedCount, notes } = report;
  return (
    <>
      <dl className="figures">
        <Figure label="To add" value={formatCount(added)} />
        <Figure label="To update" value={formatCount(updated)} />
        {removed > 0 && <Figure label="To take off queues" value={formatCount(removed)} />}
        <Figure label="Unchanged" value={formatCount(unchanged)} />
        <Figure
          label="Bad rows"
          value={<span className={rejectedCount > 0 ? "bad-text" : undefined}>{formatCount(rejectedCount)}</span>}
        />
      </dl>
      {rejectedCount > 0 && (
        <Notice tone="error">
          Mend {fileName} and choose it again, or import the good rows only.
          <ul className="details">
            {rejected.slice(0, SHOWN_REJECTIONS).map(({ line, reason }) => (
              <li key={line}>
                Line {line}: {reason}.
              </li>
            ))}
            {rejectedCount > SHOWN_REJECTIONS && <li>And {formatCount(rejectedCount - SHOWN_REJECTIONS)} more.</li>}
          </ul>
        </Notice>
      )}
      {notes.map((note) => (
        <Notice key={note} tone="info">
          {note}
        </Notice>
      ))}
    </>
  );
}
