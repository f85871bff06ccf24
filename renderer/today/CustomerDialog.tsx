import { Ban, Check, Pin, Undo2, UserX } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { OverrideKind } from "../../core/day/overrides.ts";
import { HOLD_PHRASES } from "../../core/day/standing.ts";
import { countOf, formatCount } from "../../core/text.ts";
import type { Input, Output } from "../../electron/protocol.ts";
import { BUSY, Button } from "../components/Button.tsx";
import { Choice } from "../components/cells.tsx";
import { Dialog } from "../components/Dialog.tsx";
import { ActivityStatus, Pending } from "../components/states.tsx";
import { useAction, useLive } from "../desk/hooks.ts";
import type { ProposedDay } from "./day.ts";
import { OverridePreview } from "./OverridePreview.tsx";

type Customer = Output<"customerDay">;

function describeAccount({ id, planName, slots, account, noSlot }: Customer): string {
  const { plan, discsOut, shippedThisMonth } = account;
  const month = plan.maxPerMonth === null ? [] : [`${shippedThisMonth} of ${plan.maxPerMonth} sent this month`];
  return [id, planName, noSlot ?? countOf(slots, "open slot"), `${countOf(discsOut, "disc")} out`, ...month].join(
    " · ",
  );
}

function describeFate(
  { rank, onShelf, isProposed }: Customer["queue"][number],
  kind: OverrideKind | undefined,
): ReactNode {
  if (kind === "forbid")
    return (
      <span className="badge bad">
        <Ban aria-hidden /> Forbidden
      </span>
    );
  if (isProposed && kind === "pin")
    return (
      <span className="badge accent">
        <Pin aria-hidden /> Pinned
      </span>
    );
  if (isProposed)
    return (
      <span className="badge accent">
        <Check aria-hidden /> Gets it
      </span>
    );
  if (typeof rank !== "number") return <span className="muted">It {HOLD_PHRASES[rank]}</span>;
  return onShelf === 0 && <span className="muted">Out of stock</span>;
}

/** One customer's queue, from which any override starts. */
export function CustomerDialog({
  day,
  proposal,
  customerId,
  onClose,
}: ProposedDay & { customerId: string; onClose: () => void }): ReactNode {
  const { date } = day;
  const query = useLive("customerDay", { date, customer: customerId });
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
  const skip = overrideOn(null);
  return (
    <Dialog title={customer.name} subtitle={describeAccount(customer)} wide onClose={onClose}>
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
            <table aria-label="Queue">
              <thead>
                <tr>
                  <th>Choice</th>
                  <th>Title</th>
                  <th className="number">On shelf</th>
                  <th>Today</th>
                  <th className="number">Override</th>
                </tr>
              </thead>
              <tbody>
                {customer.queue.map((title) => {
                  const override = overrideOn(title.id);
                  const cannotPin =
                    typeof title.rank !== "number"
                      ? `It ${HOLD_PHRASES[title.rank]}.`
                      : title.onShelf === 0 && "No copy is on the shelf.";
                  return (
                    <tr key={title.key} className={title.isProposed ? "chosen" : undefined}>
                      <td>{typeof title.rank === "number" ? <Choice rank={title.rank} /> : "–"}</td>
                      <td>{title.name}</td>
                      <td className="number">{formatCount(title.onShelf)}</td>
                      <td>{describeFate(title, override?.kind)}</td>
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
                              look="quiet"
                              icon={Pin}
                              aria-label={`Pin ${title.name}`}
                              blockedBy={blockedBy || cannotPin}
                              onClick={consider("pin", title.id)}
                            >
                              Pin
                            </Button>
                            <Button
                              small
                              look="quiet"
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
            {customer.queue.length === 0 && <p className="empty">Their queue is empty.</p>}
          </div>
          <footer>
            <div className="row grow">
              {skip ? (
                <>
                  <span className="badge bad">Skipped on this day</span>
                  <Button icon={Undo2} blockedBy={blockedBy} onClick={undo(skip.key)}>
                    Undo the skip
                  </Button>
                </>
              ) : (
                <Button icon={UserX} blockedBy={blockedBy} onClick={consider("skip")}>
                  Skip this customer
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
