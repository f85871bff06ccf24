import { Download } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { countOf, formatCount } from "../../../core/text.ts";
import type { OpenedFile } from "../../client/open-file.ts";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { ActivityStatus, ErrorNotice, Working } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import { FilmReview } from "./FilmReview.tsx";
import { ImportChoices, ImportQuestion, type Reading, type Report } from "./ImportChoices.tsx";
import { ImportOutcome } from "./ImportOutcome.tsx";
import type { Table } from "./tables.ts";

interface Props {
  table: Table;
  file: OpenedFile;
  onImported: (outcome: string) => void;
  onClose: () => void;
}

/** Shows what a file would do, by a dry run of the import itself, and then does it. */
export function ImportDialog({ table, file, onImported, onClose }: Props): ReactNode {
  const [reading, setReading] = useState<Reading>({ skipUnstocked: true });
  const [report, setReport] = useState<Report>();
  const previewing = useAction("importTable");
  const importing = useAction("importTable");
  const mending = useAction("importTable");
  const request = { kind: table.kind, file, ...reading };
  // A choice is for a line, which means another film once the file is read in another way.
  const change = (more: Reading): void => setReading({ ...reading, choices: {}, ...more });

  const preview = useEffectEvent((how: Reading) => {
    previewing.run({ kind: table.kind, file, ...how, dryRun: true }, setReport);
    return previewing.cancelOwn;
  });
  useEffect(() => preview(reading), [reading]);

  function finish(result: Report): void {
    if (!result.imported) return void setReport(result);
    const skipped = result.rejectedCount > 0 ? `, ${countOf(result.rejectedCount, "bad row")} left out` : "";
    onImported(
      `Imported ${file.name}: ${formatCount(result.added)} added, ${formatCount(result.updated)} updated${skipped}.`,
    );
    onClose();
  }
  function saveBadRows(): void {
    mending.run(
      { ...request, dryRun: true, withRejectedFile: true },
      ({ rejectedFile }) => rejectedFile && saveFile(rejectedFile),
    );
  }

  const { error } = previewing;
  const hasBadRows = (report?.rejectedCount ?? 0) > 0;
  const isBusy = !report || previewing.isRunning || importing.isRunning || mending.isRunning;
  const blockedBy =
    error?.message ??
    (isBusy
      ? BUSY
      : (report.question?.message ??
        (report.added +
          report.updated +
          report.removed +
          report.wantedChanged +
          Object.keys(reading.choices ?? {}).length ===
          0 &&
          "This file would change nothing.")));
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
        <ActivityStatus of={mending} />
        {report &&
          !error &&
          (report.question ? (
            <ImportQuestion question={report.question} onAnswer={change} />
          ) : (
            <ImportOutcome report={report} onAnswer={change} />
          ))}
        {report && !error && (
          <FilmReview
            films={report.films}
            choices={reading.choices ?? {}}
            onChange={(choices) => change({ choices })}
          />
        )}
        {report && <ImportChoices table={table} report={report} reading={reading} onChange={change} />}
      </div>
      <footer>
        <div className="row grow">
          {hasBadRows && (
            <Button icon={Download} blockedBy={isBusy && BUSY} onClick={saveBadRows}>
              Save the bad rows
            </Button>
          )}
          {previewing.isRunning && <Working progress={previewing.progress} />}
        </div>
        <Button onClick={onClose}>Cancel</Button>
        <Button
          look={hasBadRows ? "plain" : "primary"}
          data-autofocus
          blockedBy={blockedBy}
          onClick={() => importing.run({ ...request, skipBadRows: hasBadRows }, finish)}
        >
          {hasBadRows ? "Import the good rows only" : "Import"}
        </Button>
      </footer>
    </Dialog>
  );
}
