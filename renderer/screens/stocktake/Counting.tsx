import { type ReactNode, useContext, useEffect, useRef, useState, useSyncExternalStore } from "react";
import { describeRange, FINDING_NAMES, FINDINGS, type Finding } from "../../../core/stocktake/findings.ts";
import { countOf } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { codeOf } from "../../client/call.ts";
import { Button } from "../../components/Button.tsx";
import { ConfirmDialog } from "../../components/ConfirmDialog.tsx";
import { CsvButton } from "../../components/CsvButton.tsx";
import { EffectsDialog } from "../../components/EffectsDialog.tsx";
import { ErrorNotice, Notice } from "../../components/states.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { StampContext, useAction, useRefresh, useWork, WarehouseContext } from "../../hooks/operations.ts";
import { pagesOf } from "../../hooks/pages.ts";
import { useIsNarrow } from "../../hooks/useIsNarrow.ts";
import { useMay } from "../../hooks/useMay.ts";
import { useRemembered } from "../../hooks/useRemembered.ts";
import { useViewChoice } from "../../hooks/useView.ts";
import { NOT_SAVED_NOTES, SIGNALS } from "../scan/outcomes.ts";
import { ScanField } from "../scan/ScanField.tsx";
import { scanQueue } from "../scan/scan-queue.ts";
import { playNotes, SOUND_SETTING } from "../scan/sounds.ts";
import { UnsavedScans } from "../scan/UnsavedScans.tsx";

type Findings = Output<"stocktakeFindings">;

const COLUMNS: Column<Findings[Finding][number]>[] = [
  { id: "barcode", header: "Barcode", width: "12rem", value: (copy) => copy.barcode },
  { id: "title", header: "Title", value: (copy) => copy.titleName },
  { id: "bin", header: "Recorded in", width: "10rem", value: (copy) => copy.bin },
  { id: "seen", header: "Seen in", width: "10rem", value: (copy) => copy.seenIn ?? null },
];

const NARROW_COLUMNS = [COLUMNS[0], COLUMNS[2]].map((column) => ({ ...column, width: "50%" }));

function describeCount({ counted: [copy], inBin }: Output<"countCopies">): string {
  if (!copy) return `Now counting bin ${inBin}.`;
  const what = copy.titleName ? `“${copy.titleName}”, ${copy.barcode}` : copy.barcode;
  if (copy.finding === "misplaced")
    return `Misplaced: ${what} is recorded in ${copy.bin ? `bin ${copy.bin}` : "no bin"}.`;
  return `${copy.finding ? FINDING_NAMES[copy.finding] : "Counted"}: ${what}.`;
}

interface Props {
  stocktake: Output<"stocktakes">[number];
  onLeave: (outcome?: string) => void;
}

export function Counting({ stocktake, onLeave }: Props): ReactNode {
  const { id, from, to, seen, inBin } = stocktake;
  const warehouse = useContext(WarehouseContext);
  const mayEnd = useMay("staff");
  const isNarrow = useIsNarrow();
  const refresh = useRefresh();
  const discarding = useAction("discardStocktake");
  const [volume] = useRemembered(SOUND_SETTING, ["on", "off"]);
  const [last, setLast] = useState<Output<"countCopies">>();
  const { unsaved } = useSyncExternalStore(scanQueue.subscribe, scanQueue.read);
  const [tab, setTab] = useViewChoice("tab", FINDINGS);
  const [dialog, setDialog] = useState<"apply" | "discard">();
  const { query } = useWork("stocktakeFindings", { id }, useContext(StampContext));
  // The last findings stay while newer ones load.
  const shown = useRef(query.data);
  shown.current = query.data ?? shown.current;
  const findings = shown.current;
  const close = (): void => setDialog(undefined);

  useEffect(() => {
    let heard = scanQueue.read();
    return scanQueue.subscribe(() => {
      const now = scanQueue.read();
      if (now.counted && now.counted !== heard.counted) {
        setLast(now.counted);
        refresh();
        if (volume === "on") playNotes(SIGNALS[now.counted.counted[0]?.finding ? "not-listed" : "returned"].notes);
      } else if (now.error && (!heard.error || now.unsaved !== heard.unsaved) && volume === "on")
        playNotes(NOT_SAVED_NOTES);
      heard = now;
    });
  }, [volume, refresh]);
  const count = (barcode: string): void => scanQueue.add({ warehouse, date: stocktake.startedOn, mode: id, barcode });
  const allRows = (): (string | null)[][] => [
    ["finding", "barcode", "title", "recorded_in", "seen_in"],
    ...FINDINGS.flatMap(
      (finding) =>
        findings?.[finding].map((copy) => [
          FINDING_NAMES[finding],
          copy.barcode,
          copy.titleName,
          copy.bin,
          copy.seenIn ?? null,
        ]) ?? [],
    ),
  ];
  return (
    <>
      <div className="toolbar">
        <strong className="grow">
          {countOf(seen, "disc")} seen in {describeRange(stocktake)}
        </strong>
        {mayEnd && <Button onClick={() => setDialog("discard")}>Discard</Button>}
        <Button onClick={() => onLeave()}>Stop for now</Button>
        {mayEnd && (
          <Button
            look="primary"
            blockedBy={unsaved.length > 0 && "Some scans are not saved yet."}
            onClick={() => setDialog("apply")}
          >
            Apply
          </Button>
        )}
      </div>
      <ScanField
        label={
          from === to || inBin ? `Scan a disc in bin ${inBin ?? from}` : "Scan a disc, or first the name of its bin"
        }
        onScan={count}
      />
      <ErrorNotice error={codeOf(query.error) === "disconnected" ? null : query.error} />
      <UnsavedScans onlyFailures />
      <Notice tone={unsaved.length > 0 ? "info" : last?.counted[0]?.finding ? "warning" : last ? "good" : "info"}>
        {unsaved.length > 0
          ? `${countOf(unsaved.length, "scan is", "scans are")} waiting to be saved.`
          : last
            ? describeCount(last)
            : "Ready."}
      </Notice>
      <section className="panel grow">
        <header>
          <Tabs
            chosen={tab}
            onChoose={setTab}
            tabs={FINDINGS.map((own) => ({ id: own, label: FINDING_NAMES[own], count: findings?.[own].length }))}
          />
          <CsvButton name="stock-take.csv" rows={allRows}>
            Save all findings
          </CsvButton>
        </header>
        {findings && (
          <DataTable
            label={FINDING_NAMES[tab]}
            source={pagesOf({ rows: findings[tab] })}
            columns={isNarrow ? NARROW_COLUMNS : COLUMNS}
            whenEmpty="None."
          />
        )}
      </section>
      {dialog === "apply" && (
        <EffectsDialog
          title={`Apply the stock-take of ${describeRange(stocktake)}?`}
          operation="applyStocktake"
          input={{ id }}
          confirm="Apply it"
          onDone={({ effects }) => onLeave(effects.join(" "))}
          onClose={close}
        />
      )}
      {dialog === "discard" && (
        <ConfirmDialog
          title="Discard this stock-take?"
          confirm="Discard it"
          activity={discarding}
          onConfirm={() => discarding.run({ id }, () => onLeave())}
          onClose={close}
        >
          <p>What has been counted is forgotten, and no copy changes.</p>
        </ConfirmDialog>
      )}
    </>
  );
}
