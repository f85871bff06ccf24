import { CalendarRange } from "lucide-react";
import type { ReactNode } from "react";
import type { Method } from "../../../core/matching/algorithms.ts";
import { describeGap, MODEL_NAMES } from "../../../core/planning/model-names.ts";
import { PLAN_SIZES } from "../../../core/planning/problem.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { MethodSelect } from "../../components/forms/MethodSelect.tsx";
import { NumberInput } from "../../components/forms/NumberInput.tsx";
import { LineSample } from "../../components/LineSample.tsx";
import { ActivityStatus, Empty, Notice } from "../../components/states.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn } from "../../components/tables/common-columns.tsx";
import { SmallTable } from "../../components/tables/SmallTable.tsx";
import { useStored } from "../../hooks/useKept.ts";
import { useKeptWork } from "../../hooks/useKeptWork.ts";
import { PlanActions } from "./PlanActions.tsx";
import { Schedules } from "./Schedules.tsx";
import { MODEL_STROKES, ShipmentsChart } from "./ShipmentsChart.tsx";
import type { PlanSetting, PlanSummary } from "./setting.ts";

const exact = new Intl.NumberFormat("en");

function columnsFor(showsDetails: boolean): Column<PlanSummary>[] {
  const total = (id: "value" | "bound", header: string): Column<PlanSummary> => ({
    id,
    header,
    hint: "A disc is worth titles − rank + 1, unless a file gives its own values.",
    isNumber: true,
    value: (plan) => plan[id],
    cell: (plan) => exact.format(BigInt(plan[id])),
  });
  return [
    {
      id: "model",
      header: "Way to plan",
      value: ({ model }) => MODEL_NAMES[model].name,
      cell: ({ model }) => (
        <div className="row">
          <LineSample {...MODEL_STROKES[model]} />
          <span>
            {MODEL_NAMES[model].name}
            <span className="id block">
              {showsDetails && `${model}: `}
              {MODEL_NAMES[model].meaning}
            </span>
          </span>
        </div>
      ),
    },
    countColumn("discs", "Discs", ({ shipments }) => shipments.reduce((a, b) => a + b, 0)),
    ...(showsDetails ? [total("value", "Value"), total("bound", "No plan is worth more than")] : []),
    {
      id: "gap",
      header: "How close it is",
      value: ({ value, bound }) => describeGap(value, bound),
      order: ({ value, bound }) => 1 - Number(value) / Number(bound),
      cell: ({ value, bound }) => (
        <span className={value === bound ? "badge good" : "badge"}>{describeGap(value, bound)}</span>
      ),
    },
  ];
}

interface Props {
  setting: PlanSetting;
  showsDetails: boolean;
  onPlanWhole: () => void;
}

export function DaysAhead({ setting, showsDetails, onPlanWhole }: Props): ReactNode {
  const [days, setDays] = useStored("plan days", 7);
  const [method, setMethod] = useStored<Method>("plan method", { algorithm: "max-weight", k: 1 });
  // With no k, max-weight goes by each day's own values, which are those of k = 1 unless a file gives others.
  const online = method.k === 1 ? { algorithm: method.algorithm } : method;
  const { start, activity, result, isStale } = useKeptWork(
    "planDays",
    { source: setting.source, days, method: online },
    setting.stamp,
  );
  function planWhole(): void {
    onPlanWhole();
    start({ source: { kind: "whole", date: setting.date }, days, method: online });
  }
  return (
    <>
      <Form className="toolbar" onSend={start}>
        <NumberInput layout="inline" field={PLAN_SIZES.days} value={days} onChange={(value) => setDays(value ?? 0)} />
        <span className="grow" />
        One day at a time, by
        <MethodSelect method={method} onChange={setMethod} />
        <Button look="primary" type="submit" blockedBy={activity.isRunning && BUSY}>
          Plan
        </Button>
      </Form>
      <ActivityStatus of={activity} />
      {isStale && (
        <Notice tone="warning">These plans are for other settings or earlier data. Press Plan to update them.</Notice>
      )}
      {!result ? (
        <Empty icon={CalendarRange} title="Who should get what, over the next days?">
          <p>The same days are planned in three ways, side by side. Each says how far from the best plan it can be.</p>
        </Empty>
      ) : result.plans.every(({ bound }) => bound === "0") ? (
        <Empty icon={CalendarRange} title="There is nothing to send">
          <p>Nothing in stock is wanted by a customer with an open slot. That is usual once a day is approved.</p>
          {setting.source.kind === "open" && (
            <Button look="primary" onClick={planWhole}>
              Plan for every customer and every disc
            </Button>
          )}
        </Empty>
      ) : (
        <>
          <section className="panel">
            <SmallTable
              label="Plans"
              className="outcomes"
              rows={result.plans}
              keyOf={(plan) => plan.model}
              columns={[
                ...columnsFor(showsDetails),
                {
                  id: "use",
                  header: "Use",
                  isNumber: true,
                  cell: ({ model }) => <PlanActions id={result.id} model={model} setting={setting} isStale={isStale} />,
                },
              ]}
              hint={
                showsDetails
                  ? `“${MODEL_NAMES.dynamic.name}” counts a title for more as it moves up a queue, so its value does not compare with the others.`
                  : "A better plan sends more discs, or sends them from higher on the queues."
              }
            />
          </section>
          <div className="chart-pair">
            <ShipmentsChart plans={result.plans} />
            <Schedules id={result.id} plans={result.plans} />
          </div>
        </>
      )}
    </>
  );
}
