import { Scale } from "lucide-react";
import type { ReactNode } from "react";
import { longDate } from "../../../core/dates.ts";
import { recommendForDay } from "../../../core/day/recommendation.ts";
import { type Method, methodKey } from "../../../core/matching/algorithms.ts";
import { countOf } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { goTo } from "../../client/place.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { ActivityStatus, Empty, ErrorNotice, Notice, Pending, Working } from "../../components/states.tsx";
import { useAction, useLive, useWork } from "../../hooks/operations.ts";
import { useViewText } from "../../hooks/useView.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { ChangesPanel } from "./ChangesPanel.tsx";
import { ComparisonTable } from "./ComparisonTable.tsx";
import { ProfileChart } from "./ProfileChart.tsx";

export function CompareScreen(props: ScreenProps): ReactNode {
  const day = useLive("day", { date: props.date });
  return day.data ? <Comparison {...props} day={day.data} /> : <Pending query={day} />;
}

function Comparison({ status, day }: ScreenProps & { day: Output<"day"> }): ReactNode {
  const { date, proposal, overrides } = day;
  const adopting = useAction("propose");
  const presentKey = proposal && methodKey(proposal.summary.method);
  const stamp = JSON.stringify([status.revision, presentKey, overrides.map((override) => override.key)]);
  const { query, progress, cancel } = useWork("compare", { date }, stamp);
  const [chosenKey, choose] = useViewText("chosen");
  const comparison =
    query.data ?? (query.isFetching ? (progress?.partial as Output<"compare"> | undefined) : undefined);
  const rows = comparison?.rows ?? [];
  const present = rows.find((row) => comparison && methodKey(row.summary.method) === methodKey(comparison.present));
  const advice =
    query.data &&
    recommendForDay(
      rows.map((row) => row.summary),
      query.data.present,
    );
  const advised = rows.find((row) => row.summary === advice?.choice && row !== present);
  const chosen =
    rows.find((row) => methodKey(row.summary.method) === chosenKey) ??
    advised ??
    rows.find((row) => row !== present) ??
    present;
  const adopt = (method: Method): void => adopting.run({ date, method }, () => goTo("today"));

  return (
    <>
      <header className="screen-header">
        <h1>Compare algorithms</h1>
        <p className="muted grow">
          {longDate(date)}
          {overrides.length > 0 && `, with your ${countOf(overrides.length, "override")}`}
        </p>
        {query.isFetching && <Working progress={progress} onCancel={cancel} />}
      </header>
      <ActivityStatus of={adopting} />
      <ErrorNotice error={query.error} onRetry={query.refetch} />
      {!query.isFetching && query.isPending && (
        <Empty icon={Scale} title="The comparison was cancelled">
          <Button look="primary" onClick={() => query.refetch()}>
            Compare again
          </Button>
        </Empty>
      )}
      {present?.summary.shipments === 0 && overrides.length === 0 ? (
        <Empty icon={Scale} title="There is nothing to compare">
          <p>Nothing on the shelf is wanted by a customer with an open slot on this day.</p>
          <Button onClick={() => goTo("data")}>Import queues or returns</Button>
        </Empty>
      ) : (
        comparison && (
          <>
            <Notice
              tone="info"
              action={
                advised && (
                  <Button
                    small
                    look="primary"
                    blockedBy={adopting.isRunning && BUSY}
                    onClick={() => adopt(advised.summary.method)}
                  >
                    Use it
                  </Button>
                )
              }
            >
              {advice?.sentence ?? "When every algorithm has finished, this says which to choose."}
            </Notice>
            <ComparisonTable
              comparison={comparison}
              proposedKey={proposal?.isStale ? null : presentKey}
              chosen={chosen}
              onChoose={choose}
              onAdopt={adopt}
              isAdopting={adopting.isRunning}
            />
            {present && chosen && (
              <div className="side-by-side grow">
                <ProfileChart
                  summaries={rows.map((row) => row.summary)}
                  present={present.summary}
                  chosen={chosen.summary}
                />
                <ChangesPanel date={date} stamp={stamp} row={chosen} present={present.summary.method} />
              </div>
            )}
          </>
        )
      )}
    </>
  );
}
