import { type ReactNode, useEffect, useEffectEvent } from "react";
import { CURRENCIES, currencyName } from "../../../core/money.ts";
import type { Output } from "../../../electron/protocol.ts";
import { goTo } from "../../client/place.ts";
import { showToast } from "../../client/toast.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { FieldInput } from "../../components/forms/FieldInput.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { ShippingDays } from "../../components/forms/ShippingDays.tsx";
import { ActivityStatus, Pending } from "../../components/states.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import { useAction, useLive } from "../../hooks/operations.ts";
import { useKept } from "../../hooks/useKept.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { Stations } from "../stations/Stations.tsx";
import { DefaultAlgorithm } from "./DefaultAlgorithm.tsx";
import { Holidays } from "./Holidays.tsx";
import { Plans } from "./Plans.tsx";

const TABS = [
  { id: "warehouse", label: "Warehouse" },
  { id: "stations", label: "Stations and web shop" },
];

const CURRENCY_OPTIONS = CURRENCIES.map((code): [string, string] => [code, `${code}, ${currencyName(code)}`]);

export function SettingsScreen({ status, subject }: ScreenProps): ReactNode {
  const query = useLive("settings", {});
  const about = useLive("about", {}).data;
  const tab = subject === "stations" ? subject : "warehouse";
  if (!query.data) return <Pending query={query} />;
  return (
    <>
      <header className="screen-header">
        <h1>Settings</h1>
        <Tabs chosen={tab} onChoose={(next) => goTo("settings", next)} tabs={TABS} />
      </header>
      {tab === "stations" ? (
        <Stations />
      ) : (
        <>
          <WarehouseForm saved={query.data} />
          <Holidays today={status.today} />
          <DefaultAlgorithm />
          <Plans />
        </>
      )}
      {about && (
        <p className="muted about">
          Rental Desk {about.version}. This warehouse is stored in {about.database}.
        </p>
      )}
    </>
  );
}

function WarehouseForm({ saved }: { saved: Output<"settings"> }): ReactNode {
  const [changes, setChanges] = useKept<Partial<typeof saved>>("unsaved settings", {});
  const saving = useAction("saveSettings");
  const settings = { ...saved, ...changes };
  const { name, returnAddress, shippingDays, currency } = settings;
  const isChanged = Object.keys(changes).length > 0;
  const change = (more: typeof changes): void => setChanges({ ...changes, ...more });
  const warnIfUnsaved = useEffectEvent(
    () => isChanged && showToast("The warehouse's settings are not saved. Your changes wait on Settings."),
  );
  useEffect(() => () => void warnIfUnsaved(), []);
  const obstacle = !isChanged
    ? "Nothing has been changed."
    : shippingDays.length === 0 && "Choose at least one shipping day.";
  return (
    <Form className="panel" onSend={() => saving.run(settings, () => setChanges({}))}>
      <header>
        <h2 className="grow">The warehouse</h2>
      </header>
      <ActivityStatus of={saving} />
      <div className="form-grid settings">
        <FieldInput
          field={{ name: "name", label: "Name" }}
          value={name}
          onChange={(typed) => change({ name: typed })}
        />
        <label className="field">
          Return address, as it goes on the labels
          <textarea
            rows={4}
            maxLength={400}
            value={returnAddress}
            onChange={(event) => change({ returnAddress: event.target.value })}
          />
        </label>
        <ShippingDays
          days={shippingDays}
          hint="A proposal for another day warns that no post leaves."
          onChange={(days) => change({ shippingDays: days })}
        />
        <FieldInput
          field={{ name: "currency", label: "Currency of prices", options: CURRENCY_OPTIONS }}
          value={currency}
          onChange={(code) => change({ currency: code })}
        />
      </div>
      <footer>
        <Button small look="primary" type="submit" blockedBy={obstacle || (saving.isRunning && BUSY)}>
          Save
        </Button>
        <span className="muted" role="status">
          {isChanged ? "Not saved yet" : saving.output && "Saved"}
        </span>
      </footer>
    </Form>
  );
}
