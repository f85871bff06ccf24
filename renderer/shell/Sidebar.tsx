import {
  CalendarCheck,
  CalendarRange,
  ChartLine,
  ClockAlert,
  Database,
  DatabaseBackup,
  Dices,
  Disc3,
  FlaskConical,
  History,
  LogOut,
  type LucideIcon,
  Scale,
  ScanBarcode,
  ScrollText,
  Settings,
  Users,
} from "lucide-react";
import { createElement, type ReactNode, useContext } from "react";
import { mayActAs } from "../../core/roles.ts";
import { roleOfScreen, SCREEN_GROUPS, type Screen } from "../../core/screens.ts";
import type { WarehouseChoice } from "../../electron/protocol.ts";
import { BUSY, Button } from "../components/Button.tsx";
import { ActivityStatus } from "../components/states.tsx";
import { WarehouseContext } from "../hooks/operations.ts";
import icon from "../icon.svg";
import { Jobs } from "./Jobs.tsx";
import { Operator } from "./Operator.tsx";
import type { ScreenProps } from "./screen.ts";
import { useDemo } from "./useDemo.ts";

const ICONS: Record<Screen, LucideIcon> = {
  today: CalendarCheck,
  compare: Scale,
  scan: ScanBarcode,
  overdue: ClockAlert,
  customers: Users,
  titles: Disc3,
  simulate: Dices,
  plan: CalendarRange,
  service: ChartLine,
  history: History,
  audit: ScrollText,
  data: Database,
  backups: DatabaseBackup,
  settings: Settings,
};

interface Props extends Pick<ScreenProps, "status" | "goTo"> {
  screen: Screen;
  onSwitch: (warehouse: WarehouseChoice) => void;
}

export function Sidebar({ status, screen, goTo, onSwitch }: Props): ReactNode {
  const warehouse = useContext(WarehouseContext);
  const demo = useDemo(status.today, () => onSwitch("demo"));
  const { station } = status;
  const groups = SCREEN_GROUPS.map((links) => links.filter(({ id }) => mayActAs(station, roleOfScreen(id))));
  return (
    <aside className="sidebar">
      <p className="brand">
        <img src={icon} alt="" />{" "}
        <span className="clipped" title={station ? `A ${station.role} station` : undefined}>
          {station?.name ?? "Rental Desk"}
        </span>
      </p>
      <nav className="grow" aria-label="Screens">
        {groups
          .filter((links) => links.length > 0)
          .map((links) => (
            <div key={links[0].id}>
              {links.map(({ id, label }) => (
                <button
                  key={id}
                  type="button"
                  aria-current={id === screen ? "page" : undefined}
                  onClick={() => goTo(id)}
                >
                  {createElement(ICONS[id], { "aria-hidden": true })} {label}
                </button>
              ))}
            </div>
          ))}
      </nav>
      <Jobs goTo={goTo} />
      <Operator />
      {status.isDemo && (
        <p className="demo-mark">
          <strong>Demo warehouse</strong>
          Its people and titles are made up.
        </p>
      )}
      {warehouse === "demo" ? (
        <Button look="quiet" icon={LogOut} onClick={() => onSwitch("own")}>
          Leave the demo
        </Button>
      ) : (
        !status.isDemo &&
        !station && (
          <Button look="quiet" icon={FlaskConical} blockedBy={demo.activity.isRunning && BUSY} onClick={demo.open}>
            Try the demo
          </Button>
        )
      )}
      <ActivityStatus of={demo.activity} />
    </aside>
  );
}
