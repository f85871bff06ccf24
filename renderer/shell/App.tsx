import { type ReactNode, useState } from "react";
import type { WarehouseChoice } from "../../electron/protocol.ts";
import { CompareScreen } from "../compare/CompareScreen.tsx";
import { Pending } from "../components/states.tsx";
import { DataScreen } from "../data/DataScreen.tsx";
import { useLive, WarehouseContext } from "../desk/hooks.ts";
import { useRemembered } from "../desk/useRemembered.ts";
import { HistoryScreen } from "../history/HistoryScreen.tsx";
import { TodayScreen } from "../today/TodayScreen.tsx";
import { Welcome } from "../welcome/Welcome.tsx";
import { Sidebar } from "./Sidebar.tsx";
import type { Screen, ScreenProps } from "./screen.ts";

const SCREENS: Record<Screen, (props: ScreenProps) => ReactNode> = {
  today: TodayScreen,
  compare: CompareScreen,
  history: HistoryScreen,
  data: DataScreen,
};

export function App(): ReactNode {
  const [warehouse, setWarehouse] = useRemembered<WarehouseChoice>("warehouse", ["own", "demo"]);
  return (
    <WarehouseContext value={warehouse}>
      <Console key={warehouse} onSwitch={setWarehouse} />
    </WarehouseContext>
  );
}

function Console({ onSwitch }: { onSwitch: (warehouse: WarehouseChoice) => void }): ReactNode {
  const status = useLive("status", {});
  const [screen, goTo] = useState<Screen>("today");
  // Unless one is chosen, the date follows the clock, also past midnight.
  const [chosenDate, setDate] = useState<string>();
  if (!status.data) return <Pending query={status} />;
  if (screen === "today" && !Object.values(status.data.filled).includes(true)) {
    return <Welcome today={status.data.today} onImport={() => goTo("data")} onSwitch={onSwitch} />;
  }
  const Present = SCREENS[screen];
  return (
    <div className="shell">
      <Sidebar status={status.data} screen={screen} goTo={goTo} onSwitch={onSwitch} />
      <main>
        {status.error ? (
          <Pending query={status} />
        ) : (
          <Present status={status.data} date={chosenDate ?? status.data.today} setDate={setDate} goTo={goTo} />
        )}
      </main>
    </div>
  );
}
