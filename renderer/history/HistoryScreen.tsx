import { ArrowLeft, History } from "lucide-react";
import { type ReactNode, useState } from "react";
import { longDate } from "../../core/dates.ts";
import { methodName } from "../../core/matching/method-names.ts";
import { formatCount, percent } from "../../core/text.ts";
import { Button } from "../components/Button.tsx";
import { type Column, DataTable } from "../components/DataTable.tsx";
import { Empty, Pending } from "../components/states.tsx";
import { WaveView } from "../components/WaveView.tsx";
import { useLive } from "../desk/hooks.ts";
import { type RowOf, usePages } from "../desk/pages.ts";
import type { ScreenProps } from "../shell/screen.ts";

type Wave = RowOf<"waves">;

function figure(header: string, cell: (wave: Wave) => string): Column<Wave> {
  return { id: header, header, width: "7rem", isNumber: true, cell };
}

const COLUMNS: Column<Wave>[] = [
  { id: "date", header: "Day", cell: (wave) => <strong>{longDate(wave.date)}</strong> },
  { id: "wave", header: "Wave", width: "4.5rem", cell: (wave) => wave.number },
  { id: "method", header: "Algorithm", cell: (wave) => methodName(wave.summary.method) },
  figure("Discs", ({ summary }) => formatCount(summary.shipments)),
  figure("First choice", ({ summary }) => percent(summary.firstChoices, summary.waiting)),
  figure("Got nothing", ({ summary }) => formatCount(summary.leftWithNothing)),
  figure("Skips", ({ summary }) => formatCount(summary.skips)),
  figure("Overrides", ({ overrides }) => formatCount(overrides.length)),
];

export function HistoryScreen({ status, goTo }: ScreenProps): ReactNode {
  const latest = useLive("waves", { offset: 0, limit: 1 });
  const source = usePages("waves", {}, status.revision);
  const [wave, open] = useState<Wave>();
  if (wave) {
    return (
      <>
        <header className="screen-header">
          <Button icon={ArrowLeft} autoFocus onClick={() => open(undefined)}>
            All days
          </Button>
          <h1>
            {longDate(wave.date)}, wave {wave.number}
          </h1>
        </header>
        <WaveView wave={wave} revision={status.revision} />
      </>
    );
  }
  return (
    <>
      <header className="screen-header">
        <h1>History</h1>
        <p className="muted">Open a day to see its pick list, or to export it again.</p>
      </header>
      {!latest.data ? (
        <Pending query={latest} />
      ) : latest.data.total === 0 ? (
        <Empty icon={History} title="No day has been approved yet">
          <p>Each approval is kept here, with its algorithm, its overrides and its pick list.</p>
          <Button look="primary" onClick={() => goTo("today")}>
            Go to Today
          </Button>
        </Empty>
      ) : (
        <section className="panel grow">
          <DataTable
            label="Approved days"
            source={source}
            columns={COLUMNS}
            onOpen={open}
            whenEmpty="No day has been approved yet."
          />
        </section>
      )}
    </>
  );
}
