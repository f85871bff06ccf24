import { Volume2, VolumeX } from "lucide-react";
import {
  type MouseEvent,
  type ReactNode,
  useCallback,
  useContext,
  useEffect,
  useState,
  useSyncExternalStore,
} from "react";
import { longDate } from "../../../core/dates.ts";
import type { ScanMode } from "../../../core/floor/scan.ts";
import { countOf } from "../../../core/text.ts";
import { goTo } from "../../client/place.ts";
import { Button } from "../../components/Button.tsx";
import { ErrorNotice, Notice } from "../../components/states.tsx";
import { useInTurn, useLive, useRefresh, WarehouseContext } from "../../hooks/operations.ts";
import { useRemembered } from "../../hooks/useRemembered.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { StocktakeScreen } from "../stocktake/StocktakeScreen.tsx";
import { Banner, PendingBanner } from "./Banner.tsx";
import { DamagedButton } from "./DamagedButton.tsx";
import { HeldLabel } from "./HeldLabel.tsx";
import { ScanField } from "./ScanField.tsx";
import { ScanLog } from "./ScanLog.tsx";
import { type ScanTab, ScanTabs } from "./ScanTabs.tsx";
import { type Scan, scanQueue } from "./scan-queue.ts";
import { mostPressing, SOUND_SETTING, sound } from "./sounds.ts";
import { UnsavedScans } from "./UnsavedScans.tsx";

/** A click on a button or a table leaves the focus in the field. */
function keepFocus(event: MouseEvent): void {
  if (!(event.target as Element).closest("input, dialog, .scroller:not(:has(table:hover))")) event.preventDefault();
}

export function ScanScreen(props: ScreenProps): ReactNode {
  return props.subject === "stocktake" ? <StocktakeScreen /> : <ShipAndReturn {...props} />;
}

function ShipAndReturn({ status: { today }, date, subject }: ScreenProps): ReactNode {
  const warehouse = useContext(WarehouseContext);
  const waves = useLive("unshippedWaves", {}).data;
  const toShip = waves?.reduce((sum, wave) => sum + wave.lines["to-pick"], 0);
  const [lastMode, rememberMode] = useRemembered<ScanMode>("scan mode", ["ship", "return"]);
  const mode = subject === "ship" || subject === "return" ? subject : lastMode;
  useEffect(() => rememberMode(mode), [mode, rememberMode]);
  const [volume, setVolume] = useRemembered(SOUND_SETTING, ["on", "off"]);
  const [shown, show] = useState<Scan>();
  const { unsaved } = useSyncExternalStore(scanQueue.subscribe, scanQueue.read);
  const pending = unsaved.flatMap((scan) => scan.barcode ?? []);
  const refresh = useRefresh();
  const { run: runUndo, error: undoError, reset: forgetUndo } = useInTurn("undoScans");
  const undo = useCallback(
    (scan: Scan) => runUndo({ scans: [scan.key] }, () => show({ ...scan, isUndone: true })),
    [runUndo],
  );

  useEffect(() => {
    let heard = scanQueue.read();
    return scanQueue.subscribe(() => {
      const now = scanQueue.read();
      if (now.saved !== heard.saved) {
        const scan = now.saved.length > 0 ? mostPressing(now.saved) : undefined;
        show(scan);
        forgetUndo();
        refresh();
        if (scan && volume === "on") sound(scan);
      } else if (now.error && (!heard.error || now.unsaved !== heard.unsaved) && volume === "on") sound(null);
      heard = now;
    });
  }, [volume, refresh, forgetUndo]);

  const onScan = (barcode: string): void => scanQueue.add({ warehouse, date: today, mode, barcode });
  function chooseMode(next: ScanTab): void {
    show(undefined);
    goTo("scan", next);
  }
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only stops a click from taking the focus
    <div className="contents" onMouseDown={keepFocus}>
      <header className="screen-header">
        <h1 className="scan-heading">{mode === "ship" ? "Scan out" : "Scan returns"}</h1>
        <ScanTabs chosen={mode} onChoose={chooseMode} />
        {mode === "return" && <DamagedButton onScan={onScan} />}
        {mode === "ship" && toShip !== undefined && (
          <strong>{toShip === 0 ? "No disc is waiting to leave" : `${countOf(toShip, "disc")} to ship`}</strong>
        )}
        <Button icon={volume === "on" ? Volume2 : VolumeX} onClick={() => setVolume(volume === "on" ? "off" : "on")}>
          Sound {volume}
        </Button>
      </header>
      <ScanField
        label={mode === "ship" ? "Scan a disc that is going out" : "Scan a disc that has come back"}
        onScan={onScan}
      />
      {date !== today && (
        <Notice tone="info">Scans are recorded for today, {longDate(today)}, whichever day is open on Today.</Notice>
      )}
      <UnsavedScans onlyFailures />
      <ErrorNotice error={undoError} />
      <div role="status" aria-label="Last scan">
        {pending.length > 0 ? (
          <PendingBanner barcodes={pending} />
        ) : (
          <Banner
            key={shown?.key}
            scan={shown}
            onUndo={undo}
            onCancelled={(scan) => show({ ...scan, isUndone: true })}
          />
        )}
      </div>
      {mode === "ship" && (
        <HeldLabel
          date={today}
          onChanged={() => show(undefined)}
          onRelease={() => scanQueue.add({ warehouse, date: today, mode, barcode: null })}
        />
      )}
      <ScanLog date={today} mode={mode} onUndo={undo} />
    </div>
  );
}
