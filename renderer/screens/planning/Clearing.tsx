import { ListChecks } from "lucide-react";
import type { ReactNode } from "react";
import { PLAN_SIZES } from "../../../core/planning/problem.ts";
import { countOf, formatCount, ordinal } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { NameWithId } from "../../components/cells.tsx";
import { Figure } from "../../components/Figures.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { NumberInput } from "../../components/forms/NumberInput.tsx";
import { ActivityStatus, Empty, Notice } from "../../components/states.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, namedColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { pagesOf } from "../../hooks/pages.ts";
import { useStored } from "../../hooks/useKept.ts";
import { useKeptWork } from "../../hooks/useKeptWork.ts";
import { useViewChoice } from "../../hooks/useView.ts";
import { PlanActions } from "./PlanActions.tsx";
import { Schedules } from "./Schedules.tsx";
import { ShipmentsChart } from "./ShipmentsChart.tsx";
import type { PlanSetting } from "./setting.ts";

type Result = Output<"planClearing">;

const COLUMNS: Column<Result["holdups"][number]>[] = [
  namedColumn("Title", ({ name, id }) => [name, id], {
    cell: ({ id, name }) => (id === name ? id : <NameWithId name={name} id={id} />),
  }),
  countColumn("wanted", "Queued", (row) => row.wanted, "5.5rem"),
  countColumn("copies", "Copies", (row) => row.copies, "5rem"),
  {
    ...countColumn("days", "Days needed", (row) => row.days, "7.5rem"),
    cell: (row) => <strong>{formatCount(row.days)}</strong>,
  },
];

export function Clearing({ setting }: { setting: PlanSetting }): ReactNode {
  const [top, setTop] = useStored("plan top", 3);
  const { start, activity, result, isStale } = useKeptWork(
    "planClearing",
    { source: setting.source, top },
    setting.stamp,
  );
  return (
    <>
      <Form className="toolbar" onSend={start}>
        <NumberInput layout="inline" field={PLAN_SIZES.top} value={top} onChange={(value) => setTop(value ?? 0)} />
        <span className="grow" />
        <Button look="primary" type="submit" blockedBy={activity.isRunning && BUSY}>
          Count the days
        </Button>
      </Form>
      <ActivityStatus of={activity} />
      {isStale && (
        <Notice tone="warning">
          This plan is for other settings or earlier data. Count the days again to update it.
        </Notice>
      )}
      {result ? (
        <Answer
          result={result}
          actions={<PlanActions id={result.id} model="makespan" setting={setting} isStale={isStale} />}
        />
      ) : (
        <Empty icon={ListChecks} title="How many days would it take to clear the queues?">
          <p>Every queued title is sent, and nobody ever gets worse than the choice that you set.</p>
        </Empty>
      )}
    </>
  );
}

function Answer({ result, actions }: { result: Result; actions: ReactNode }): ReactNode {
  const [tab, setTab] = useViewChoice("list", ["bottlenecks", "days"]);
  const { id, plans, top, entries, unsendable, longestQueue, holdups } = result;
  const [days, bound] = [Number(plans[0].value), Number(plans[0].bound)];
  return (
    <>
      <dl className="figures">
        <Figure
          label={`With nobody getting worse than their ${ordinal(top)} choice`}
          value={countOf(days, "day")}
          note={`to send ${countOf(entries, "disc")}`}
        />
        <Figure
          label="No plan takes fewer than"
          value={countOf(bound, "day")}
          note={
            days === bound
              ? "so this is the best possible"
              : `so this is at most ${countOf(days - bound, "day")} too long`
          }
        />
        <Figure label="The longest queue alone takes" value={countOf(longestQueue, "day")} />
        <Figure label="Left out" value={formatCount(unsendable)} note="queued, with no copy or no slot" />
      </dl>
      <div className="toolbar">
        <Tabs
          chosen={tab}
          onChoose={setTab}
          tabs={[
            { id: "bottlenecks", label: "Titles that take longest" },
            { id: "days", label: "Discs by day" },
          ]}
        />
        {actions}
      </div>
      <div className="chart-pair">
        {tab === "days" ? (
          <ShipmentsChart plans={plans} />
        ) : (
          <section className="panel">
            <DataTable
              label="Titles that take longest"
              source={pagesOf({ rows: holdups })}
              columns={COLUMNS}
              whenEmpty="Nothing is queued."
            />
          </section>
        )}
        <Schedules id={id} plans={plans} />
      </div>
    </>
  );
}
