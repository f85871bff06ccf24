import { Download, RotateCcw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { LIMITS } from "../../../core/limits.ts";
import { PRESETS, SCENARIO_NUMBERS, type Scenario } from "../../../core/simulation/scenario.ts";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { FileButton } from "../../components/FileButton.tsx";
import { FieldInput } from "../../components/forms/FieldInput.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { NumberInput } from "../../components/forms/NumberInput.tsx";
import { ShippingDays } from "../../components/forms/ShippingDays.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import { inCurrency, useCurrency } from "../../hooks/useCurrency.ts";
import { ScenarioPlans, ScenarioPurchases } from "./ScenarioLists.tsx";

const GROUPS: Record<string, (keyof typeof SCENARIO_NUMBERS)[]> = {
  "Size and time": ["customers", "titles", "discs", "days", "postDays"],
  Customers: ["firstQueue", "wishesPerMonth", "topPercent", "joinPercent", "leavePercent"],
  "Titles and stock": ["releasesPerMonth", "discPrice", "releasePrice"],
};
const DETAILS: (keyof typeof SCENARIO_NUMBERS)[] = [
  "warmUpDays",
  "appetiteSpread",
  "paceSpread",
  "demandSkew",
  "stockSkew",
  "stockSpread",
  "releaseBoost",
  "releaseHalfLife",
  "catalogSeed",
];

interface Props {
  scenario: Scenario;
  onUse: (scenario: Scenario) => void;
  onClose: () => void;
}

export function ScenarioDialog({ scenario, onUse, onClose }: Props): ReactNode {
  const [draft, setDraft] = useState(scenario);
  // The number fields keep their own text, so a whole new draft needs new fields.
  const [edition, setEdition] = useState(0);
  const checking = useAction("checkScenario");
  const opening = useAction("openScenario");
  const change = (part: object): void => setDraft({ ...draft, ...part });
  const blockedBy = (checking.isRunning || opening.isRunning) && BUSY;

  const currency = useCurrency();
  const inputsFor = (names: typeof DETAILS): ReactNode => (
    <div className="form-grid four">
      {names.map((name) => (
        <NumberInput
          key={name}
          field={name.endsWith("Price") ? inCurrency(SCENARIO_NUMBERS[name], currency) : SCENARIO_NUMBERS[name]}
          value={draft[name]}
          onChange={(value) => change({ [name]: value })}
        />
      ))}
    </div>
  );

  function replace(next: Scenario): void {
    setDraft(next);
    setEdition(edition + 1);
  }
  function download(checked: Scenario): void {
    saveFile({
      name: `${checked.name}.json`,
      bytes: new TextEncoder().encode(`${JSON.stringify(checked, null, 2)}\n`),
    });
  }
  function adopt(checked: Scenario): void {
    onUse(checked);
    onClose();
  }
  return (
    <Dialog title="The scenario" subtitle="A made-up warehouse. Save it as a file to keep it." wide onClose={onClose}>
      <Form onSend={() => checking.run({ scenario: draft }, adopt)}>
        <div className="body tall" key={edition}>
          <div className="form-grid four">
            <FieldInput
              field={{ name: "name", label: "Name", isRequired: true }}
              isFirst
              value={draft.name}
              onChange={(name) => change({ name })}
            />
            <FieldInput
              field={{ name: "startDate", label: "First day", type: "date", isRequired: true }}
              value={draft.startDate}
              onChange={(startDate) => change({ startDate })}
            />
            <ShippingDays
              days={draft.shippingDays}
              hint="The post moves on the same days."
              onChange={(shippingDays) => change({ shippingDays })}
            />
          </div>
          {Object.entries(GROUPS).map(([heading, names]) => (
            <section key={heading}>
              <h3>{heading}</h3>
              {inputsFor(names)}
            </section>
          ))}
          <ScenarioPlans plans={draft.plans} onChange={(plans) => change({ plans })} />
          <ScenarioPurchases purchases={draft.purchases} onChange={(purchases) => change({ purchases })} />
          <details>
            <summary>Details</summary>
            {inputsFor(DETAILS)}
          </details>
        </div>
        <div className="above-footer">
          <ActivityStatus of={checking} />
          <ActivityStatus of={opening} />
        </div>
        <footer>
          <div className="row grow">
            <FileButton
              accept=".json"
              blockedBy={blockedBy}
              mostBytes={LIMITS.jsonBytes}
              onFile={(file) => opening.run({ file }, replace)}
            >
              Open a file
            </FileButton>
            <Button icon={Download} blockedBy={blockedBy} onClick={() => checking.run({ scenario: draft }, download)}>
              Save as a file
            </Button>
            <Button icon={RotateCcw} onClick={() => replace(PRESETS.paper)}>
              The paper's preset
            </Button>
          </div>
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit" blockedBy={blockedBy}>
            Use it
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}
