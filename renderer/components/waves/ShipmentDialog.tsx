import { HeartCrack, Mail, SearchX, Undo2, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useAction } from "../../hooks/operations.ts";
import { useMay } from "../../hooks/useMay.ts";
import { Button } from "../Button.tsx";
import { Dialog } from "../Dialog.tsx";
import { Link } from "../links.tsx";
import { ActivityStatus } from "../states.tsx";
import { Why } from "../why/Why.tsx";
import { CancelShipmentDialog } from "./CancelShipmentDialog.tsx";
import { LabelsDialog } from "./LabelsDialog.tsx";
import { ShortPickDialog } from "./ShortPickDialog.tsx";
import type { Shipment } from "./wave.ts";

interface Props {
  line: Shipment;
  onChanged: (outcome: string) => void;
  onClose: () => void;
}

/** One line of a pick list: why it was chosen, and what to do if it cannot go. */
export function ShipmentDialog({ line, onChanged, onClose }: Props): ReactNode {
  const { reference: shipment, date, titleName, customerName, state } = line;
  const [step, setStep] = useState<"missing" | "damaged" | "cancel" | "label">();
  const unshipping = useAction("markNotShipped");
  const isStaff = useMay("staff");
  const back = (): void => setStep(undefined);
  function finish(outcome: string): void {
    onChanged(outcome);
    onClose();
  }
  return (
    <Dialog
      title={`“${titleName}” for ${customerName}`}
      subtitle={
        <>
          Order {shipment} · copy {line.barcode} · {line.bin ? `bin ${line.bin}` : "no bin"} · customer{" "}
          <Link to="customers" id={line.customerId}>
            {line.customerId}
          </Link>
        </>
      }
      wide
      onClose={onClose}
    >
      <div className={isStaff ? "body tall flush" : "body flush"}>
        <ActivityStatus of={unshipping} />
        {isStaff && <Why date={date} wave={line.waveNumber} customer={line.customerId} />}
      </div>
      <footer>
        <div className="row grow">
          {state === "to-pick" && (
            <>
              <Button icon={SearchX} onClick={() => setStep("missing")}>
                Not on the shelf
              </Button>
              <Button icon={HeartCrack} onClick={() => setStep("damaged")}>
                Damaged
              </Button>
              <Button icon={X} onClick={() => setStep("cancel")}>
                Cancel this shipment
              </Button>
            </>
          )}
          {state === "shipped" && isStaff && (
            <Button
              icon={Undo2}
              onClick={() => unshipping.run({ shipment }, () => finish(`“${titleName}” is back under To ship.`))}
            >
              It has not left after all
            </Button>
          )}
        </div>
        {state !== "dropped" && (
          <Button icon={Mail} onClick={() => setStep("label")}>
            Label
          </Button>
        )}
        <Button onClick={onClose} data-autofocus>
          Done
        </Button>
      </footer>
      {(step === "missing" || step === "damaged") && (
        <ShortPickDialog line={line} cause={step} onDone={finish} onClose={back} />
      )}
      {step === "label" && <LabelsDialog walk={{ date, shipment }} onClose={back} />}
      {step === "cancel" && <CancelShipmentDialog line={line} onDone={finish} onClose={back} />}
    </Dialog>
  );
}
