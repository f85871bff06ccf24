import { type ReactNode, useState } from "react";
import { longDate } from "../../../core/dates.ts";
import { methodName } from "../../../core/matching/method-names.ts";
import { countOf } from "../../../core/text.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { ActivityStatus, Notice } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import type { ProposedDay } from "./day.ts";

interface Props extends ProposedDay {
  onProposeAgain: () => void;
  onClose: () => void;
}

export function ApproveDialog({ day, proposal, onProposeAgain, onClose }: Props): ReactNode {
  // What was on the screen when this opened is what gets approved, whatever changes behind it.
  const [{ version, summary }] = useState(proposal);
  const approving = useAction("approve");
  const overrides = day.overrides.filter((override) => !override.obstacle).length;
  function proposeAgain(): void {
    onProposeAgain();
    onClose();
  }
  return (
    <Dialog title={`Approve ${countOf(summary.shipments, "disc")}?`} subtitle={longDate(day.date)} onClose={onClose}>
      <div className="body">
        {summary.shipments === 0 && (
          <p>No disc goes out. This records that {countOf(summary.waiting, "waiting customer")} got nothing.</p>
        )}
        <p hidden={summary.shipments === 0}>
          This reserves the copies for {countOf(summary.waiting - summary.leftWithNothing, "customer")} and takes the
          titles off their queues. It can be cancelled until the discs leave.
        </p>
        <p className="muted">
          {methodName(summary.method)}, with {overrides === 0 ? "no overrides" : countOf(overrides, "override")}.
        </p>
        {day.dateWarning && <Notice tone="warning">{day.dateWarning}</Notice>}
        {day.missingAddresses.warning && <Notice tone="warning">{day.missingAddresses.warning}</Notice>}
        <ActivityStatus of={approving} />
      </div>
      <footer>
        <Button onClick={onClose} data-autofocus>
          Not yet
        </Button>
        {approving.error && proposal.isStale ? (
          <Button look="primary" onClick={proposeAgain}>
            Propose again
          </Button>
        ) : (
          <Button
            look="primary"
            blockedBy={approving.isRunning && BUSY}
            onClick={() => approving.run({ date: day.date, version }, onClose)}
          >
            Approve
          </Button>
        )}
      </footer>
    </Dialog>
  );
}
