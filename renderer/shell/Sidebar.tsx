import { CalendarCheck, Database, FlaskConical, History, LogOut, Scale } from "lucide-react";
import { type ReactNode, useContext } from "react";
import type { WarehouseChoice } from "../../electron/protocol.ts";
import { BUSY, Button } from "../components/Button.tsx";
import { ActivityStatus } from "../components/states.tsx";
import { WarehouseContext } from "../desk/hooks.ts";
import icon from "../icon.svg";
import type { Screen, ScreenProps } from "./screen.ts";
import { useDemo } from "./useDemo.ts";

const LINKS = [
  { id: "today", label: "Today", Icon: CalendarCheck },
  { id: "compare", label: "Compare", Icon: Scale },
  { id: "history", label: "History", Icon: History },
  { id: "data", label: "Data", Icon: Database },
] as const;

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
        {LINKS.map(({ id, label, Icon }) => (
          <button key={id} type="button" aria-current={id === screen ? "page" : undefined} onClick={() => goTo(id)}>
            <Icon aria-hidden /> {label}
          </button>
        ))}
      </nav>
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
