import { Ban, Pin, Undo2, UserX } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { OverrideKind } from "../../../core/day/overrides.ts";
import { HOLD_PHRASES } from "../../../core/day/standing.ts";
import { formatCount } from "../../../core/text.ts";
import type { Input } from "../../../electron/protocol.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Choice } from "../../components/cells.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { Link } from "../../components/links.tsx";
import { ActivityStatus, Pending } from "../../components/states.tsx";
import { Reason, Verdict } from "../../components/why/Why.tsx";
import { useAction, useLive } from "../../hooks/operations.ts";
import type { ProposedDay } from "./day.ts";
import { OverridePreview } from "./OverridePreview.tsx";

/** Why one customer gets what they get. Any override starts from here. */
export function CustomerDialog({
  day,
  proposal,
  customerId,
  onClose,
}: ProposedDay & { customerId: string; onClose: () => void }): ReactNode {
  const { date } = day;
  const query = useLive("customerDay", { date, customer: customerId });
  const why = useLive("why", { date, customer: customerId }).data;
  const undoing = useAction("removeOverrides");
  const [request, setRequest] = useState<Input<"previewOverride">>();
  const customer = query.data;
  if (!customer) {
    return (
      <Dialog title={`Customer ${customerId}`} wide onClose={onClose}>
        <div className="body tall">
          <Pending query={query} />
        </div>
      </Dialog>
    );
  }

  const overrideOn = (titleId: string | null) =>
    day.overrides.find((other) => other.customerId === customerId && other.titleId === titleId);
  const consider = (kind: OverrideKind, title?: string) => () =>
    setRequest({ date, customer: customerId, kind, title });
  const blockedBy = undoing.isRunning && BUSY;
  const undo = (key: number) => () => undoing.run({ date, which: { key } });
  const exclusion = overrideOn(null);
  return (
    <Dialog
      title={customer.name}
      subtitle={
        <Link to="customers" id={customerId}>
          Customer {customerId}
        </Link>
      }
      wide
      onClose={onClose}
    >
      {request ? (
        <OverridePreview
          request={request}
          proposal={proposal}
          onBack={() => setRequest(undefined)}
          onApplied={onClose}
        />
      ) : (
        <>
          <div className="body tall flush">
            <ActivityStatus of={undoing} />
            {why && <Verdict why={why} />}
            <table className="reasons" aria-label="Queue">
              <thead>
                <tr>
                  <th>Choice</th>
                  <th>Title</th>
                  <th className="number">On shelf now</th>
                  <th>Why</th>
                  <th className="number">Override</th>
                </tr>
              </thead>
              <tbody>
                {customer.queue.map((title) => {
                  const override = overrideOn(title.id);
                  const reason = why?.titles.find(({ id }) => id === title.id);
                  const cannotPin =
                    typeof title.rank !== "number"
                      ? `It ${HOLD_PHRASES[title.rank]}.`
                      : title.onShelf === 0 && "No copy is on the shelf.";
                  return (
                    <tr key={title.key} className={title.isProposed ? "chosen" : undefined}>
                      <td>
                        <Choice rank={title.rank} />
                      </td>
                      <td>{title.name}</td>
                      <td className="number">{formatCount(title.onShelf)}</td>
                      <td>
                        {reason ? (
                          <Reason of={reason} />
                        ) : (
                          why && proposal.isStale && <span className="muted">Not in this proposal.</span>
                        )}
                      </td>
                      <td className="number">
                        {override ? (
                          <Button
                            small
                            icon={Undo2}
                            aria-label={`Undo: ${override.description}`}
                            blockedBy={blockedBy}
                            onClick={undo(override.key)}
                          >
                            Undo
                          </Button>
                        ) : (
                          <>
                            <Button
                              small
                              icon={Pin}
                              aria-label={`Pin ${title.name}`}
                              blockedBy={blockedBy || cannotPin}
                              onClick={consider("pin", title.id)}
                            >
                              Pin
                            </Button>
                            <Button
                              small
                              icon={Ban}
                              aria-label={`Forbid ${title.name}`}
                              blockedBy={blockedBy}
                              onClick={consider("forbid", title.id)}
                            >
                              Forbid
                            </Button>
                          </>
                        )}
                      </td>
                    </tr>
                  );
                })}
              </tbody>
            </table>
          </div>
          <footer>
            <div className="row grow">
              {exclusion ? (
                <>
                  <span className="badge bad">Left out of this day</span>
                  <Button icon={Undo2} blockedBy={blockedBy} onClick={undo(exclusion.key)}>
                    Include them again
                  </Button>
                </>
              ) : (
                <Button icon={UserX} blockedBy={blockedBy} onClick={consider("skip")}>
                  Leave out of this day
                </Button>
              )}
            </div>
            <Button onClick={onClose}>Done</Button>
          </footer>
        </>
      )}
    </Dialog>
  );
}
