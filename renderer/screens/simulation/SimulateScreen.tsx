import { Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Method, methodKey } from "../../../core/matching/algorithms.ts";
import { PRESETS } from "../../../core/simulation/scenario.ts";
import type { Alternative } from "../../../core/simulation/world.ts";
import { Button } from "../../components/Button.tsx";
import { Pending } from "../../components/states.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import { useLive } from "../../hooks/operations.ts";
import { useStored } from "../../hooks/useKept.ts";
import { useViewChoice } from "../../hooks/useView.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { Alternatives } from "./Alternatives.tsx";
import { AssumptionsDialog } from "./AssumptionsDialog.tsx";
import { Buying } from "./Buying.tsx";
import { ScenarioDialog } from "./ScenarioDialog.tsx";
import type { Setting } from "./setting.ts";

const FIRST_METHODS: Method[] = [{ algorithm: "fair" }, { algorithm: "balanced" }, { algorithm: "rank-maximal" }];
const HORIZONS = [30, 60, 90, 180, 365];

export function SimulateScreen({ status }: ScreenProps): ReactNode {
  const usual = useLive("defaultMethod", {});
  const assumed = useLive("assumed", {});
  if (!usual.data || !assumed.data) return <Pending query={usual.data ? assumed : usual} />;
  return <Simulator status={status} usual={usual.data} stamp={JSON.stringify([status.revision, assumed.data])} />;
}

function Simulator({
  status,
  usual,
  stamp,
}: Pick<ScreenProps, "status"> & Pick<Setting, "usual" | "stamp">): ReactNode {
  const others = FIRST_METHODS.filter((method) => methodKey(method) !== methodKey(usual));
  const firstAlternatives = [usual, ...others].map((method): Alternative => ({ method }));
  const hasWarehouse = status.filled.customers && status.filled.titles;
  const [tab, setTab] = useViewChoice("tab", ["alternatives", "buying"]);
  const [kind, setKind] = useStored("simulate source", hasWarehouse ? "warehouse" : "scenario");
  const [days, setDays] = useStored("simulate days", 90);
  const [scenario, setScenario] = useStored("scenario", PRESETS.paper);
  const [alternatives, setAlternatives] = useStored("alternatives", firstAlternatives);
  const [isOpen, setOpen] = useState(false);
  const ownPlans = useLive("plans", {}).data ?? [];
  const setting: Setting =
    kind === "warehouse"
      ? { source: { kind, date: status.today, days }, plans: ownPlans, usual, stamp }
      : {
          source: { kind: "scenario", scenario },
          plans: scenario.plans.map((plan) => ({ ...plan, id: plan.name })),
          usual,
          stamp: "",
        };

  function changeKind(next: string): void {
    setKind(next);
    // Plan limits and purchases refer to the previous source, so alternatives that have them are dropped.
    const general = alternatives.filter(({ limits, purchases }) => !limits && !purchases);
    setAlternatives(general.length > 0 ? general : firstAlternatives);
  }
  return (
    <>
      <header className="screen-header">
        <h1>Simulate</h1>
        <Tabs
          chosen={tab}
          onChoose={setTab}
          tabs={[
            { id: "alternatives", label: "Alternatives" },
            { id: "buying", label: "What to buy" },
          ]}
        />
        <select
          className="source"
          aria-label="Start from"
          value={kind}
          onChange={(event) => changeKind(event.target.value)}
        >
          <option value="warehouse">This warehouse</option>
          <option value="scenario">Scenario: {scenario.name}</option>
        </select>
        {kind === "warehouse" && (
          <select aria-label="How far ahead" value={days} onChange={(event) => setDays(Number(event.target.value))}>
            {HORIZONS.map((horizon) => (
              <option key={horizon} value={horizon}>
                {horizon} days ahead
              </option>
            ))}
          </select>
        )}
        <Button icon={Pencil} onClick={() => setOpen(true)}>
          {kind === "warehouse" ? "Assumptions" : "Edit the scenario"}
        </Button>
      </header>
      {tab === "alternatives" ? (
        <Alternatives setting={setting} alternatives={alternatives} onChange={setAlternatives} />
      ) : (
        <Buying
          setting={setting}
          onCompare={(bought) => {
            setAlternatives([{ method: bought.method }, bought]);
            setTab("alternatives");
          }}
        />
      )}
      {isOpen && kind === "warehouse" && <AssumptionsDialog setting={setting} onClose={() => setOpen(false)} />}
      {isOpen && kind === "scenario" && (
        <ScenarioDialog scenario={scenario} onUse={setScenario} onClose={() => setOpen(false)} />
      )}
    </>
  );
}
