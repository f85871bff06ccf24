import { type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import { addDays, daysBetween } from "../../core/dates.ts";
import { mayActAs } from "../../core/roles.ts";
import { roleOfScreen, type Screen } from "../../core/screens.ts";
import type { Output, WarehouseChoice } from "../../electron/protocol.ts";
import { bridge, codeOf } from "../client/call.ts";
import { ErrorNotice, Pending } from "../components/states.tsx";
import { StampContext, useStatus, WarehouseContext } from "../hooks/operations.ts";
import { StationContext } from "../hooks/useMay.ts";
import { useRemembered } from "../hooks/useRemembered.ts";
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
import { Sidebar } from "./Sidebar.tsx";
import { type GoTo, GoToContext, type ScreenProps } from "./screen.ts";

const SCREENS: Record<Screen, (props: ScreenProps) => ReactNode> = {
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
  return (
    <WarehouseContext value={warehouse}>
      <Console key={warehouse} onSwitch={setWarehouse} />
    </WarehouseContext>
  );
}

const dayOnThisClock = (time: number): string =>
  new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

/** Scans that are made the morning after the host went down belong to that morning. */
function asOfNow(status: Output<"status">, readAt: number): Output<"status"> {
  return { ...status, today: addDays(status.today, daysBetween(dayOnThisClock(readAt), dayOnThisClock(Date.now()))) };
}

function Console({ onSwitch }: { onSwitch: (warehouse: WarehouseChoice) => void }): ReactNode {
  const status = useStatus();
  useRestoreWatch(status.data);
  const [place, setPlace] = useState<Parameters<GoTo>>(["today"]);
  const [screen, subject]: Parameters<GoTo> = mayActAs(status.data?.station, roleOfScreen(place[0])) ? place : ["scan"];
  const goTo = useCallback<GoTo>((...next) => setPlace(next), []);
  // The menu works over a dialog too, and leaving the screen would lose what is typed there.
  useEffect(() => bridge?.onGoTo((next) => document.querySelector("dialog[open]") ?? goTo(next)), [goTo]);
  // The next Tab should go into the screen that was chosen, and not on down the sidebar.
  const main = useRef<HTMLElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the effect runs when the screen changes
  useEffect(() => {
    if (!main.current?.contains(document.activeElement)) main.current?.focus();
  }, [screen]);
  // Unless one is chosen, the date follows the clock, also past midnight.
  const [chosenDate, setDate] = useState<string>();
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
  const strayScans = <StrayScans today={known.today} goTo={goTo} />;
  if (screen === "today" && !known.station && !Object.values(known.filled).includes(true)) {
    return <Welcome today={known.today} notices={strayScans} onImport={() => goTo("data")} onSwitch={onSwitch} />;
  }
  const Present = SCREENS[screen];
  return (
    <StationContext value={known.station}>
      <div className="shell">
        <Sidebar status={known} screen={screen} goTo={goTo} onSwitch={onSwitch} />
        <main ref={main} tabIndex={-1}>
          <ErrorNotice error={status.error} onRetry={status.refetch} />
          <RestoredNotice />
          {strayScans}
          {screen !== "scan" && <UnsavedScans />}
          {known.backupFailure && <BackupFailure cause={known.backupFailure} />}
          <GoToContext value={goTo}>
            <StampContext value={known.stamp}>
              <Present
                status={known}
                date={chosenDate ?? known.today}
                setDate={setDate}
                subject={subject}
                goTo={goTo}
              />
            </StampContext>
          </GoToContext>
        </main>
      </div>
    </StationContext>
  );
}
