import { type ReactNode, useState } from "react";
import { RUN_NUMBERS } from "../../../core/simulation/request.ts";
import { describeChanges } from "../../../core/simulation/results.ts";
import { PLAN_NUMBERS } from "../../../core/simulation/scenario.ts";
import type { Alternative } from "../../../core/simulation/world.ts";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { MethodSelect } from "../../components/forms/MethodSelect.tsx";
import { NumberInput } from "../../components/forms/NumberInput.tsx";
import type { Setting } from "./setting.ts";

interface Props {
  alternative: Alternative;
  plans: Setting["plans"];
  onSave: (alternative: Alternative) => void;
  onClose: () => void;
}

export function AlternativeDialog({ alternative, plans: present, onSave, onClose }: Props): ReactNode {
  const { purchases } = alternative;
  const [method, setMethod] = useState(alternative.method);
  const [extraStockPercent, setExtra] = useState(alternative.extraStockPercent);
  const [maxRank, setMaxRank] = useState(alternative.maxRank);
  const [plans, setPlans] = useState(present.map((plan) => ({ ...plan, ...alternative.limits?.[plan.id] })));

  function save(): void {
    const changed = plans.filter(
      (plan, i) => plan.maxOut !== present[i].maxOut || plan.maxPerMonth !== present[i].maxPerMonth,
    );
    const limits = Object.fromEntries(changed.map(({ id, maxOut, maxPerMonth }) => [id, { maxOut, maxPerMonth }]));
    onSave({ method, maxRank, extraStockPercent, purchases, limits: changed.length > 0 ? limits : undefined });
    onClose();
  }
  return (
    <Dialog title="An alternative" subtitle="It takes effect on the first day." onClose={onClose}>
      <Form onSend={save}>
        <div className="body">
          <div className="field">
            Algorithm
            <MethodSelect method={method} onChange={setMethod} />
          </div>
          <table className="inputs" aria-label="Plan limits">
            <thead>
              <tr>
                <th>Plan</th>
                <th>Discs at a time</th>
                <th>Discs a month</th>
              </tr>
            </thead>
            <tbody>
              {plans.map((plan, i) => (
                <tr key={plan.id}>
                  <th scope="row">{plan.name}</th>
                  {(["maxOut", "maxPerMonth"] as const).map((limit) => (
                    <td key={limit}>
                      <NumberInput
                        layout="bare"
                        field={{ ...PLAN_NUMBERS[limit], label: `${plan.name}: ${PLAN_NUMBERS[limit].label}` }}
                        ifEmpty={limit === "maxPerMonth" ? "No limit" : undefined}
                        value={plan[limit]}
                        onChange={(value) => setPlans(plans.with(i, { ...plan, [limit]: value }))}
                      />
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
          <NumberInput
            field={RUN_NUMBERS.extraStockPercent}
            ifEmpty="None"
            value={extraStockPercent ?? null}
            onChange={(value) => setExtra(value ?? undefined)}
          />
          <NumberInput
            field={RUN_NUMBERS.maxRank}
            ifEmpty="Any"
            value={maxRank ?? null}
            onChange={(value) => setMaxRank(value ?? undefined)}
          />
          {purchases && <p className="muted">With {describeChanges({ method, purchases })}, as advised.</p>}
        </div>
        <footer>
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit">
            Save
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}
