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
import { type ReactNode, useContext } from "react";
import type { WarehouseChoice } from "../../electron/protocol.ts";
import { BUSY, Button } from "../components/Button.tsx";
import { ActivityStatus } from "../components/states.tsx";
import { WarehouseContext } from "../desk/hooks.ts";
import icon from "../icon.svg";
import { Operator } from "./Operator.tsx";
import type { Screen, ScreenProps } from "./screen.ts";
import { useDemo } from "./useDemo.ts";

const GROUPS: { id: Screen; label: string; Icon: LucideIcon }[][] = [
  [
    { id: "today", label: "Today", Icon: CalendarCheck },
    { id: "compare", label: "Compare", Icon: Scale },
    { id: "scan", label: "Scan", Icon: ScanBarcode },
    { id: "overdue", label: "Out too long", Icon: ClockAlert },
  ],
  [
    { id: "customers", label: "Customers", Icon: Users },
    { id: "titles", label: "Titles", Icon: Disc3 },
  ],
  [
    { id: "simulate", label: "Simulate", Icon: Dices },
    { id: "plan", label: "Plan ahead", Icon: CalendarRange },
  ],
  [
    { id: "service", label: "Service", Icon: ChartLine },
    { id: "history", label: "History", Icon: History },
    { id: "audit", label: "Audit log", Icon: ScrollText },
  ],
  [
    { id: "data", label: "Data", Icon: Database },
    { id: "backups", label: "Backups", Icon: DatabaseBackup },
    { id: "settings", label: "Settings", Icon: Settings },
  ],
];

interface Props extends Pick<ScreenProps, "status" | "goTo"> {
  screen: Screen;
  onSwitch: (warehouse: WarehouseChoice) => void;
}

export function Sidebar({ status, screen, goTo, onSwitch }: Props): ReactNode {
  const warehouse = useContext(WarehouseContext);
  const demo = useDemo(status.today, () => onSwitch("demo"));
  return (
    <aside className="sidebar">
      <p className="brand">
        <img src={icon} alt="" /> Rental Desk
      </p>
      <nav className="grow" aria-label="Screens">
        {GROUPS.map((links) => (
          <div key={links[0].id}>
            {links.map(({ id, label, Icon }) => (
              <button key={id} type="button" aria-current={id === screen ? "page" : undefined} onClick={() => goTo(id)}>
                <Icon aria-hidden /> {label}
              </button>
            ))}
          </div>
        ))}
      </nav>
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
        <Button look="quiet" icon={FlaskConical} blockedBy={demo.activity.isRunning && BUSY} onClick={demo.open}>
          Try the demo
        </Button>
      )}
      <ActivityStatus of={demo.activity} />
    </aside>
  );
}
