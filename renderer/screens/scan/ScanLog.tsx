import { Undo2, Users } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import { describeWaiting, type ScanMode } from "../../../core/floor/scan.ts";
import { showToast } from "../../client/toast.ts";
import { Button } from "../../components/Button.tsx";
import { Instant } from "../../components/cells.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { timeColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { useLive } from "../../hooks/operations.ts";
import { usePages } from "../../hooks/pages.ts";
import { useIsNarrow } from "../../hooks/useIsNarrow.ts";
import { useMay } from "../../hooks/useMay.ts";
import { useViewChoice } from "../../hooks/useView.ts";
import { SIGNALS } from "./outcomes.ts";
import type { Scan } from "./scan-queue.ts";

function Outcome({ scan }: { scan: Scan }): ReactNode {
  const { label, Icon, tone } = SIGNALS[scan.outcome];
  return (
    <span className={`badge ${scan.isUndone ? "" : tone}`}>
      <Icon aria-hidden /> {scan.isUndone ? <s>{label}</s> : label}
    </span>
  );
}

const STATION: Column<Scan> = {
  id: "station",
  header: "Station",
  width: "8rem",
  value: (scan) => scan.station || "The host",
};
/** What a phone has room for. */
const NARROW_WIDTHS: Record<string, string | undefined> = { barcode: undefined, outcome: "8rem", undo: "6.5rem" };

function columnsWith(onUndo: (scan: Scan) => void): Column<Scan>[] {
  return [
    timeColumn("Time", {
      width: "5.5rem",
      order: (scan) => scan.key,
      cell: (scan) => <Instant at={scan.at} timeOnly />,
    }),
    { id: "barcode", header: "Barcode", width: "10rem", value: (scan) => scan.barcode },
    {
      id: "outcome",
      header: "Outcome",
      width: "9.5rem",
      value: (scan) => `${SIGNALS[scan.outcome].label}${scan.isUndone ? ", undone" : ""}`,
      cell: (scan) => <Outcome scan={scan} />,
    },
    { id: "title", header: "Title", width: "15%", value: (scan) => scan.titleName },
    {
      id: "message",
      header: "What happened",
      value: (scan) => `${scan.message} ${scan.caution}`.trim(),
      cell: (scan) => (
        <span title={`${scan.message} ${scan.caution} ${describeWaiting(scan.waiting)}`}>
          {scan.waiting > 0 && (
            <span className="badge accent">
              <Users aria-hidden /> Wanted
            </span>
          )}{" "}
          {scan.caution && <span className="badge warning">{scan.caution}</span>} {scan.message}
        </span>
      ),
    },
    {
      id: "undo",
      header: "Undo",
      width: "6.5rem",
      isNumber: true,
      cell: (scan) =>
        scan.isUndone ? (
          <span className="muted">Undone</span>
        ) : (
          scan.before && (
            <Button
              small
              icon={Undo2}
              aria-label={`Undo the scan of ${scan.barcode}`}
              onClick={(event) => {
                event.stopPropagation();
                onUndo(scan);
              }}
            >
              Undo
            </Button>
          )
        ),
    },
  ];
}

/** This station's scans of a day, latest first. Staff can also see those of all. */
export function ScanLog({
  date,
  mode,
  onUndo,
}: {
  date: IsoDate;
  mode: ScanMode;
  onUndo: (scan: Scan) => void;
}): ReactNode {
  const [tab, setTab] = useViewChoice("tab", ["all", "problems", "everywhere"]);
  const counts = useLive("scanCounts", { date, mode }).data;
  const source = usePages("scans", { date, mode, onlyProblems: tab === "problems", ofAll: tab === "everywhere" });
  const hasOthers = useMay("staff") && counts !== undefined && counts.everywhere > counts.all;
  const isNarrow = useIsNarrow();
  const columns = useMemo(() => {
    const all = columnsWith(onUndo);
    if (isNarrow)
      return all.flatMap((own) => (own.id in NARROW_WIDTHS ? { ...own, width: NARROW_WIDTHS[own.id] } : []));
    return tab === "everywhere" ? all.toSpliced(1, 0, STATION) : all;
  }, [onUndo, tab, isNarrow]);
  return (
    <section className="panel grow">
      <header>
        <Tabs
          chosen={tab}
          onChoose={setTab}
          tabs={[
            { id: "all", label: "Today's scans", count: counts?.all },
            { id: "problems", label: "Went wrong", count: counts?.problems },
            ...(hasOthers ? [{ id: "everywhere" as const, label: "All stations", count: counts.everywhere }] : []),
          ]}
        />
      </header>
      <DataTable
        label="Scans"
        source={source}
        columns={columns}
        onOpen={({ barcode, message, caution }) => showToast(`${barcode}: ${message} ${caution}`)}
        usualSort={{ id: "at", desc: true }}
        whenEmpty={
          tab !== "problems" ? "Each scan is listed here, and can be undone." : "No scan has gone wrong today."
        }
      />
    </section>
  );
}
