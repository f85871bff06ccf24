import { type ReactNode, useState } from "react";
import { type Assumption, fieldOf } from "../../../core/simulation/estimation/assumptions.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { NumberInput } from "../../components/forms/NumberInput.tsx";
import { ActivityStatus, Pending } from "../../components/states.tsx";
import { useAction, useWork } from "../../hooks/operations.ts";
import { useMay } from "../../hooks/useMay.ts";
import type { Setting } from "./setting.ts";

function Basis({ of: { basis, isThin, isSet } }: { of: Assumption }): ReactNode {
  if (isSet) return <span className="badge accent">Set by hand</span>;
  if (isThin)
    return (
      <>
        <span className="badge warning">{basis ? "Partly a default" : "A default, until there is more history"}</span>{" "}
        {basis}
      </>
    );
  return basis ?? <span className="badge">A default</span>;
}

export function AssumptionsDialog({ setting, onClose }: { setting: Setting; onClose: () => void }): ReactNode {
  const [stamp] = useState(setting.stamp);
  const { query } = useWork("simulationAssumptions", { source: setting.source }, stamp);
  const isManager = useMay("manager");
  const saving = useAction("saveAssumptions");
  const [changes, setChanges] = useState<Record<string, number | null>>({});
  return (
    <Dialog
      title="What the simulation assumes"
      subtitle={`It starts from today's queues, stock and open rentals. ${isManager ? "Type a number to use your own, or empty it for the estimate." : "Only a manager can change these."}`}
      wide
      onClose={onClose}
    >
      <Form onSend={() => saving.run({ changes }, onClose)}>
        <div className="body tall flush">
          <ActivityStatus of={saving} />
          {query.data ? (
            <table className="assumptions" aria-label="Assumptions">
              <thead>
                <tr>
                  <th>What</th>
                  <th>Value</th>
                  <th>From</th>
                  <th>Your own</th>
                </tr>
              </thead>
              <tbody>
                {query.data.map((own) => (
                  <tr key={own.name}>
                    <th scope="row">{own.what}</th>
                    <td>{own.value}</td>
                    <td>
                      <Basis of={own} />
                    </td>
                    <td>
                      <NumberInput
                        layout="bare"
                        field={{ ...fieldOf(own.name), label: own.what }}
                        ifEmpty={String(Number(own.estimate.toFixed(2)))}
                        value={own.isSet ? own.number : null}
                        onChange={(number) => setChanges({ ...changes, [own.name]: number })}
                      />
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          ) : (
            <Pending query={query} />
          )}
        </div>
        <footer>
          <Button onClick={onClose}>Cancel</Button>
          <Button
            look="primary"
            type="submit"
            blockedBy={
              !isManager
                ? "Only a manager can change these."
                : Object.keys(changes).length === 0
                  ? "Nothing has been changed."
                  : saving.isRunning && BUSY
            }
          >
            Save
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}
