import { type ReactNode, useState } from "react";
import { shortDate } from "../../../core/dates.ts";
import { describeRange } from "../../../core/stocktake/findings.ts";
import { countOf } from "../../../core/text.ts";
import { goTo } from "../../client/place.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { ActivityStatus, Notice } from "../../components/states.tsx";
import { useAction, useLive } from "../../hooks/operations.ts";
import { useStored } from "../../hooks/useKept.ts";
import { ScanTabs } from "../scan/ScanTabs.tsx";
import { Counting } from "./Counting.tsx";

/** A scanner types where the focus is. */
const focusOnce = (field: HTMLInputElement | null): void => field?.focus();

export function StocktakeScreen(): ReactNode {
  const stocktakes = useLive("stocktakes", {}).data ?? [];
  const opening = useAction("openStocktake");
  const [openId, open] = useStored<number | null>("stock-take", null);
  const [[from, to], setRange] = useState(["", ""]);
  const [outcome, setOutcome] = useState<string>();
  const present = stocktakes.find(({ id }) => id === openId);
  function leave(said?: string): void {
    open(null);
    setOutcome(said);
  }
  return (
    <>
      <header className="screen-header">
        <h1 className="scan-heading">Stock-take</h1>
        <ScanTabs chosen="stocktake" onChoose={(tab) => goTo("scan", tab)} />
      </header>
      {present ? (
        <Counting key={present.id} stocktake={present} onLeave={leave} />
      ) : (
        <>
          {outcome && <Notice tone="good">{outcome}</Notice>}
          <Form
            className="toolbar"
            onSend={() => opening.run({ from, to: to.trim() || undefined }, ({ id }) => open(id))}
          >
            <label className="row">
              Bin
              <input
                ref={focusOnce}
                required
                data-takes-scans
                value={from}
                onChange={(event) => setRange([event.target.value, to])}
              />
            </label>
            <label className="row">
              Up to bin
              <input
                placeholder="Only that one"
                data-takes-scans
                value={to}
                onChange={(event) => setRange([from, event.target.value])}
              />
            </label>
            <Button look="primary" type="submit" blockedBy={opening.isRunning && BUSY}>
              Start counting
            </Button>
          </Form>
          <ActivityStatus of={opening} />
          <p className="muted">
            Scan every disc in the bins. You can stop and come back, and work goes on meanwhile. No copy changes until
            you apply it.
          </p>
          {stocktakes.map((own) => (
            <Notice
              key={own.id}
              tone="info"
              action={
                <Button small aria-label={`Go on with ${describeRange(own)}`} onClick={() => open(own.id)}>
                  Go on
                </Button>
              }
            >
              The stock-take of {describeRange(own)} began on {shortDate(own.startedOn)}, and has seen{" "}
              {countOf(own.seen, "disc")}.
            </Notice>
          ))}
        </>
      )}
    </>
  );
}
