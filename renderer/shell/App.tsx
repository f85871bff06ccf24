import { type ReactNode, useEffect, useRef, useState } from "react";
import { addDays, daysBetween, type IsoDate, isoDate } from "../../core/dates.ts";
import { mayActAs } from "../../core/roles.ts";
import { roleOfScreen, SCREENS, type Screen } from "../../core/screens.ts";
import type { Output, WarehouseChoice } from "../../electron/protocol.ts";
import { codeOf } from "../client/call.ts";
import { goTo, visit } from "../client/place.ts";
import { localTime } from "../components/cells.tsx";
import { ErrorNotice, Pending } from "../components/states.tsx";
import { StampContext, useStatus, WarehouseContext } from "../hooks/operations.ts";
import { StationContext } from "../hooks/useMay.ts";
import { useRemembered } from "../hooks/useRemembered.ts";
import { usePlace } from "../hooks/useView.ts";
import { AuditScreen } from "../screens/audit/AuditScreen.tsx";
import { BackupFailure } from "../screens/backups/BackupFailure.tsx";
import { BackupsScreen } from "../screens/backups/BackupsScreen.tsx";
import { Recovery } from "../screens/backups/Recovery.tsx";
import { RestoredNotice, useRestoreWatch } from "../screens/backups/Restored.tsx";
import { CompareScreen } from "../screens/compare/CompareScreen.tsx";
import { CustomersScreen } from "../screens/customers/CustomersScreen.tsx";
import { DataScreen } from "../screens/data/DataScreen.tsx";
import { HistoryScreen } from "../screens/history/HistoryScreen.tsx";
import { OverdueScreen } from "../screens/overdue/OverdueScreen.tsx";
import { PlanScreen } from "../screens/planning/PlanScreen.tsx";
import { ScanScreen } from "../screens/scan/ScanScreen.tsx";
import { StrayScans } from "../screens/scan/StrayScans.tsx";
import { UnsavedScans } from "../screens/scan/UnsavedScans.tsx";
import { ServiceScreen } from "../screens/service/ServiceScreen.tsx";
import { SettingsScreen } from "../screens/settings/SettingsScreen.tsx";
import { SimulateScreen } from "../screens/simulation/SimulateScreen.tsx";
import { TitlesScreen } from "../screens/titles/TitlesScreen.tsx";
import { TodayScreen } from "../screens/today/TodayScreen.tsx";
import { Welcome } from "../screens/welcome/Welcome.tsx";
import { Disconnected } from "./Disconnected.tsx";
import { KeysDialog } from "./KeysDialog.tsx";
import { type Aid, useKeys } from "./keys.ts";
import { Palette } from "./palette/Palette.tsx";
import { Sidebar } from "./Sidebar.tsx";
import type { ScreenProps } from "./screen.ts";

const COMPONENTS: Record<Screen, (props: ScreenProps) => ReactNode> = {
  today: TodayScreen,
  compare: CompareScreen,
  scan: ScanScreen,
  overdue: OverdueScreen,
  customers: CustomersScreen,
  titles: TitlesScreen,
  simulate: SimulateScreen,
  plan: PlanScreen,
  service: ServiceScreen,
  history: HistoryScreen,
  audit: AuditScreen,
  data: DataScreen,
  backups: BackupsScreen,
  settings: SettingsScreen,
};

export function App(): ReactNode {
  const [warehouse, setWarehouse] = useRemembered<WarehouseChoice>("warehouse", ["own", "demo"]);
  function switchTo(other: WarehouseChoice): void {
    setWarehouse(other);
    visit("");
  }
  return (
    <WarehouseContext value={warehouse}>
      <Console key={warehouse} onSwitch={switchTo} />
    </WarehouseContext>
  );
}

const dayOnThisClock = (time: number): IsoDate => localTime(time).slice(0, 10);

/** Unless the address has a real date, the day follows the clock, also past midnight. */
function useChosenDate(): IsoDate | null {
  const [year, month, day] = (usePlace("date") ?? "").split("-").map(Number);
  return isoDate(year, month, day);
}

/** Scans that are made the morning after the host went down belong to that morning. */
function asOfNow(status: Output<"status">, readAt: number): Output<"status"> {
  return { ...status, today: addDays(status.today, daysBetween(dayOnThisClock(readAt), dayOnThisClock(Date.now()))) };
}

function Console({ onSwitch }: { onSwitch: (warehouse: WarehouseChoice) => void }): ReactNode {
  const status = useStatus();
  useRestoreWatch(status.data);
  const [askedScreen, askedSubject] = [usePlace("screen"), usePlace("id")];
  const asked = SCREENS.find(({ id }) => id === askedScreen)?.id ?? "today";
  const [screen, subject] = mayActAs(status.data?.station, roleOfScreen(asked))
    ? [asked, askedSubject]
    : ["scan" as const];
  const chosenDate = useChosenDate();
  const [aid, setAid] = useState<Aid>();
  useKeys(setAid);
  useEffect(() => {
    document.title = [subject, SCREENS.find(({ id }) => id === screen)?.label, "Rental Desk"]
      .filter(Boolean)
      .join(" · ");
  }, [screen, subject]);
  // The next Tab should go into the screen that was chosen, and not on down the sidebar.
  const main = useRef<HTMLElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the effect runs when the screen changes
  useEffect(() => {
    if (!main.current?.contains(document.activeElement)) main.current?.focus();
  }, [screen, subject]);
  // A query with no data clears its error during a retry.
  const fault = useRef<Error>(null);
  fault.current = status.error ?? fault.current;
  if (!status.data && fault.current && codeOf(fault.current) === "disconnected")
    return <Disconnected error={fault.current} onRetry={status.refetch} />;
  if (!status.data && fault.current)
    return <Recovery error={fault.current} onRetry={status.refetch} onLeaveDemo={() => onSwitch("own")} />;
  if (!status.data) return <Pending query={status} />;
  // Reading the time of the error is what has each failed poll draw the page again.
  const known = status.error && status.errorUpdatedAt > 0 ? asOfNow(status.data, status.dataUpdatedAt) : status.data;
  const strayScans = <StrayScans today={known.today} />;
  const closeAid = (): void => setAid(undefined);
  const aids =
    aid === "find" ? <Palette status={known} onClose={closeAid} /> : aid && <KeysDialog onClose={closeAid} />;
  if (screen === "today" && !known.station && !Object.values(known.filled).includes(true)) {
    return (
      <Welcome
        today={known.today}
        notices={
          <>
            {strayScans}
            {aids}
          </>
        }
        onImport={() => goTo("data")}
        onSwitch={onSwitch}
      />
    );
  }
  const Present = COMPONENTS[screen];
  return (
    <StationContext value={known.station}>
      <div className="shell">
        <Sidebar status={known} screen={screen} onAid={setAid} onSwitch={onSwitch} />
        <main ref={main} tabIndex={-1}>
          <ErrorNotice error={status.error} onRetry={status.refetch} />
          <RestoredNotice />
          {strayScans}
          {screen !== "scan" && <UnsavedScans />}
          {known.backupFailure && <BackupFailure cause={known.backupFailure} />}
          <StampContext value={known.stamp}>
            <Present status={known} date={chosenDate ?? known.today} subject={subject} />
          </StampContext>
        </main>
      </div>
      {aids}
    </StationContext>
  );
}
