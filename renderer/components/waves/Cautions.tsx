import { type ReactNode, useContext, useRef, useState } from "react";
import { formatCount } from "../../../core/text.ts";
import type { Input, Output } from "../../../electron/protocol.ts";
import { StampContext, useWork } from "../../hooks/operations.ts";
import { Button } from "../Button.tsx";
import { Dialog } from "../Dialog.tsx";
import { ErrorNotice, Notice } from "../states.tsx";
import type { Column } from "../tables/columns.ts";
import { SmallTable } from "../tables/SmallTable.tsx";
import { useCautionActions } from "./useCautionActions.tsx";

const COLUMNS: Column<Output<"cautions">["lines"][number]>[] = [
  {
    id: "order",
    header: "Order",
    value: (line) => line.reference,
    extras: { Copy: (line) => line.barcode, Title: (line) => line.titleName, Customer: (line) => line.customerName },
    cell: (line) => (
      <>
        “{line.titleName}” for {line.customerName}{" "}
        <span className="block muted">
          {line.reference} · copy {line.barcode}
        </span>
      </>
    ),
  },
  { id: "caution", header: "What has come up", value: (line) => line.caution },
];

/** Names the approved discs that should not leave as they are, and offers to cancel or reprint each. */
export function Cautions({ scope }: { scope: Input<"cautions"> }): ReactNode {
  const { query } = useWork("cautions", scope, useContext(StampContext));
  // The last answer stays while the next is worked out, so that the notice does not blink.
  const last = useRef(query.data);
  last.current = query.data ?? last.current;
  const { lines = [], total = 0 } = last.current ?? {};
  const [isReviewing, setReviewing] = useState(false);
  const { buttonsFor, dialog } = useCautionActions();
  const [first] = lines;
  return (
    <>
      <ErrorNotice error={query.error} onRetry={query.refetch} />
      {first && (
        <Notice
          tone="warning"
          action={
            total === 1 ? (
              buttonsFor(first)
            ) : (
              <Button small onClick={() => setReviewing(true)}>
                Review all {formatCount(total)}
              </Button>
            )
          }
        >
          {total > 1 && `${formatCount(total)} discs need a look before they leave. `}“{first.titleName}” for{" "}
          {first.customerName}
          {total === 1 && " has not left yet"}: {first.caution}
        </Notice>
      )}
      {isReviewing && (
        <Dialog
          title="Discs that need a look before they leave"
          subtitle={total > lines.length && `The first ${lines.length} of ${formatCount(total)}`}
          wide
          onClose={() => setReviewing(false)}
        >
          <div className="body tall flush">
            <SmallTable
              label="Cautions"
              className="cautions"
              rows={lines}
              keyOf={(line) => line.reference}
              columns={[
                ...COLUMNS,
                { id: "act", header: "What to do", isNumber: true, cell: (line) => buttonsFor(line) },
              ]}
              whenEmpty="Nothing is left to look at."
            />
          </div>
          <footer>
            <Button data-autofocus onClick={() => setReviewing(false)}>
              Done
            </Button>
          </footer>
        </Dialog>
      )}
      {dialog}
    </>
  );
}
