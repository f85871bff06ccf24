import type { ReactNode } from "react";
import { longDate } from "../../../core/dates.ts";
import { countOf } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { goTo } from "../../client/place.ts";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/states.tsx";
import { Cautions } from "../../components/waves/Cautions.tsx";
import { subjectOf } from "../../components/waves/wave.ts";

/** Shows the warnings to deal with before the day goes on. */
export function DayNotices({ day }: { day: Output<"day"> }): ReactNode {
  const { warnings, dateWarning, missingAddresses, unshippedBefore } = day;
  const [oldest] = unshippedBefore;
  const unshipped = unshippedBefore.reduce((sum, wave) => sum + wave.lines["to-pick"], 0);
  return (
    <>
      {warnings.concat(dateWarning ?? []).map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <Cautions scope={{}} />
      {oldest && (
        <Notice
          tone="warning"
          action={
            <Button small onClick={() => goTo("history", subjectOf(oldest))}>
              Open {unshippedBefore.length > 1 ? "the oldest" : "that list"}
            </Button>
          }
        >
          {countOf(unshipped, "disc")}{" "}
          {unshippedBefore.length > 1 ? `on ${unshippedBefore.length} lists since ` : "from "}
          {longDate(oldest.date)} {unshipped === 1 ? "is" : "are"} not marked as shipped.
        </Notice>
      )}
      {missingAddresses.warning && (
        <Notice
          tone="warning"
          action={
            <Button small onClick={() => goTo("customers", missingAddresses.customers[0].id)}>
              Open {missingAddresses.customers.length > 1 ? "the first" : "the customer"}
            </Button>
          }
        >
          {missingAddresses.warning}
        </Notice>
      )}
    </>
  );
}
