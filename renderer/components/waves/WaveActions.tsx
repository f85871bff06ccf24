import { Truck, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { longDate } from "../../../core/dates.ts";
import { countOf } from "../../../core/text.ts";
import { useAction, useLive } from "../../hooks/operations.ts";
import { Button } from "../Button.tsx";
import { ConfirmDialog } from "../ConfirmDialog.tsx";
import { FieldInput } from "../forms/FieldInput.tsx";
import { Cautions } from "./Cautions.tsx";
import type { Wave } from "./wave.ts";

interface Props {
  wave: Wave;
  onDone: (outcome: string) => void;
}

/** What can be done with all the discs of a wave that have not left. */
export function WaveActions({ wave, onDone }: Props): ReactNode {
  const [asked, ask] = useState<"ship" | "cancel">();
  const { shipped, "to-pick": left } = wave.lines;
  const Asked = asked && { ship: ShipDialog, cancel: CancelDialog }[asked];
  const close = (): void => ask(undefined);
  return (
    <>
      {(left > 0 || (shipped === 0 && !wave.isCancelled)) && (
        <Button small icon={Undo2} action="cancel-wave" onClick={() => ask("cancel")}>
          {shipped === 0 ? "Cancel the approval" : "Cancel the rest"}
        </Button>
      )}
      {left > 0 && (
        <Button small icon={Truck} action="ship-all" onClick={() => ask("ship")}>
          Mark all as shipped
        </Button>
      )}
      {Asked && (
        <Asked
          wave={wave}
          onClose={close}
          onDone={(outcome) => {
            close();
            onDone(outcome);
          }}
        />
      )}
    </>
  );
}

type DialogProps = Props & { onClose: () => void };

function ShipDialog({ wave, onDone, onClose }: DialogProps): ReactNode {
  const { date, number, lines } = wave;
  const today = useLive("status", {}).data?.today ?? date;
  const [leftOn, setLeftOn] = useState<string>();
  const shipping = useAction("markShipped");
  return (
    <ConfirmDialog
      title={`Mark ${countOf(lines["to-pick"], "disc")} as shipped?`}
      subtitle={`${longDate(date)}, wave ${number}`}
      confirm="Mark as shipped"
      activity={shipping}
      notices={<Cautions scope={{ date, wave: number }} />}
      onConfirm={() =>
        shipping.run({ date, wave: number, leftOn: leftOn ?? today }, ({ shipped }) =>
          onDone(`Marked ${countOf(shipped, "disc")} as shipped.`),
        )
      }
      onClose={onClose}
    >
      <p>
        The listed copies are taken to be the ones that left. Deal with any that were missing or damaged first:
        afterwards, discs can only be put back on the list one at a time.
      </p>
      {today > date && (
        <FieldInput
          field={{ name: "left on", label: "The day that they left", type: "date", isRequired: true }}
          value={leftOn ?? today}
          onChange={setLeftOn}
        />
      )}
    </ConfirmDialog>
  );
}

function CancelDialog({ wave, onDone, onClose }: DialogProps): ReactNode {
  const [{ date, number, lines }] = useState(wave);
  const cancelling = useAction("cancelWave");
  const onlyRest = lines.shipped > 0;
  const discs = countOf(lines["to-pick"], "disc");
  return (
    <ConfirmDialog
      title={onlyRest ? `Cancel the ${discs} still here?` : `Cancel the approval of ${discs}?`}
      subtitle={`${longDate(date)}, wave ${number}`}
      confirm={`Cancel ${discs}`}
      activity={cancelling}
      takesReason
      onConfirm={(reason) =>
        cancelling.run({ date, wave: number, onlyRest, reason }, ({ cancelled, cautions }) =>
          onDone([`Cancelled ${countOf(cancelled, "disc")}.`, ...cautions].join(" ")),
        )
      }
      onClose={onClose}
    >
      <p>
        The copies go back on the shelf, and each customer gets back the slot, the month's allowance and the title's
        place on their queue. {!onlyRest && "Its pins hold again for the next proposal. "}Throw away any list or labels
        printed for them.
      </p>
    </ConfirmDialog>
  );
}
