import { ChevronDown, ChevronRight, CircleHelp, FlaskConical, LogOut, Search } from "lucide-react";
import { createElement, type ReactNode, useContext, useState } from "react";
import { mayActAs } from "../../core/roles.ts";
import { roleOfScreen, SCREEN_GROUPS, type SCREENS, type Screen } from "../../core/screens.ts";
import type { WarehouseChoice } from "../../electron/protocol.ts";
import { BUSY, Button } from "../components/Button.tsx";
import { ScreenLink } from "../components/links.tsx";
import { ActivityStatus } from "../components/states.tsx";
import { WarehouseContext } from "../hooks/operations.ts";
import icon from "../icon.svg";
import { Jobs } from "./Jobs.tsx";
import { type Aid, CTRL } from "./keys.ts";
import { Operator } from "./Operator.tsx";
import type { ScreenProps } from "./screen.ts";
import { SCREEN_ICONS } from "./screen-icons.ts";
import { useDemo } from "./useDemo.ts";

const FOLDED: keyof typeof SCREEN_GROUPS = "Manager's tools";

interface GroupProps {
  heading: string;
  screens: (typeof SCREENS)[number][];
  present: Screen;
}

/** The manager's tools are folded away while the user is elsewhere. */
function Group({ heading, screens, present }: GroupProps): ReactNode {
  const [toggledOn, setToggledOn] = useState<Screen>();
  if (toggledOn && toggledOn !== present) setToggledOn(undefined);
  const isOpen = heading !== FOLDED || screens.some(({ id }) => id === present) !== (toggledOn === present);
  return (
    <div>
      {heading === FOLDED ? (
        <button type="button" aria-expanded={isOpen} onClick={() => setToggledOn(toggledOn ? undefined : present)}>
          {isOpen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />} {heading}
        </button>
      ) : (
        <p>{heading}</p>
      )}
      {isOpen &&
        screens.map(({ id, label, key }) => (
          <ScreenLink key={id} to={id} title={`${CTRL}+${key}`} aria-current={id === present ? "page" : undefined}>
            {createElement(SCREEN_ICONS[id], { "aria-hidden": true })} {label}
          </ScreenLink>
        ))}
    </div>
  );
}

interface Props extends Pick<ScreenProps, "status"> {
  screen: Screen;
  onAid: (aid: Aid) => void;
  onSwitch: (warehouse: WarehouseChoice) => void;
}

export function Sidebar({ status, screen, onAid, onSwitch }: Props): ReactNode {
  const warehouse = useContext(WarehouseContext);
  const demo = useDemo(status.today, () => onSwitch("demo"));
  const { station } = status;
  return (
    <aside className="sidebar">
      <p className="brand">
        <img src={icon} alt="" />{" "}
        <span className="clipped" title={station ? `A ${station.role} station` : undefined}>
          {station?.name ?? "Rental Desk"}
        </span>
      </p>
      <div className="aids">
        <Button icon={Search} aria-keyshortcuts="Control+K Meta+K" onClick={() => onAid("find")}>
          <span>Find</span> <kbd aria-hidden>{CTRL} K</kbd>
        </Button>
        <Button icon={CircleHelp} action="keys" aria-label="Keys and words" onClick={() => onAid("keys")} />
      </div>
      <nav className="grow" aria-label="Screens">
        {Object.entries(SCREEN_GROUPS).map(([heading, all]) => {
          const screens = all.filter(({ id }) => mayActAs(station, roleOfScreen(id)));
          return screens.length > 0 && <Group key={heading} heading={heading} screens={screens} present={screen} />;
        })}
      </nav>
      <Jobs />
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
