import { Play, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { COMPARED_METHODS, methodKey } from "../../../core/matching/algorithms.ts";
import { recommendAlternative } from "../../../core/simulation/recommendation.ts";
import { MOST_ALTERNATIVES, RUN_NUMBERS } from "../../../core/simulation/request.ts";
import { daysTable, totalsTable } from "../../../core/simulation/results.ts";
import type { Alternative } from "../../../core/simulation/world.ts";
import { countOf } from "../../../core/text.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { CsvButton } from "../../components/CsvButton.tsx";
import { DetailsButton } from "../../components/DetailsButton.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { NumberInput } from "../../components/forms/NumberInput.tsx";
import { ActivityStatus, Notice } from "../../components/states.tsx";
import { useStored } from "../../hooks/useKept.ts";
import { useKeptWork } from "../../hooks/useKeptWork.ts";
import { AlternativeDialog } from "./AlternativeDialog.tsx";
import { OutcomeCharts } from "./OutcomeCharts.tsx";
import { OutcomeTable } from "./OutcomeTable.tsx";
import type { Setting } from "./setting.ts";

interface Props {
  setting: Setting;
  alternatives: Alternative[];
  onChange: (alternatives: Alternative[]) => void;
}

export function Alternatives({ setting, alternatives, onChange }: Props): ReactNode {
  const [seed, setSeed] = useStored("first seed", 1);
  const [seeds, setSeeds] = useStored("seeds", 5);
  const [showsDetails, setShowsDetails] = useStored("simulate details", false);
  const [editing, edit] = useState<number>();
  const {
    start,
    activity,
    isStale,
    isForOtherInput,
    result: last,
  } = useKeptWork("simulate", { source: setting.source, alternatives, seed, seeds }, setting.stamp);
  const result = isForOtherInput ? undefined : last;
  const { usual } = setting;
  const blockedBy = activity.isRunning && BUSY;
  return (
    <>
      <Notice tone="info">
        {result && result.outcomes.length > 1
          ? recommendAlternative(result.outcomes).sentence
          : "Run two or more alternatives, and this says which to choose and what it costs. The first stands for today's way."}
      </Notice>
      {result?.caution && <Notice tone="warning">{result.caution}</Notice>}
      <Form className="toolbar" onSend={start}>
        <Button
          icon={Plus}
          blockedBy={
            blockedBy || (alternatives.length >= MOST_ALTERNATIVES && `There can be ${MOST_ALTERNATIVES} at most.`)
          }
          onClick={() => edit(alternatives.length)}
        >
          Add an alternative
        </Button>
        <Button
          blockedBy={blockedBy}
          onClick={() =>
            onChange(
              [usual, ...COMPARED_METHODS.filter((own) => methodKey(own) !== methodKey(usual))].map((method) => ({
                method,
              })),
            )
          }
        >
          Every algorithm
        </Button>
        <span className="grow" />
        {showsDetails && (
          <>
            <NumberInput
              layout="inline"
              field={RUN_NUMBERS.seeds}
              value={seeds}
              onChange={(value) => setSeeds(value ?? 0)}
            />
            <NumberInput
              layout="inline"
              field={RUN_NUMBERS.seed}
              value={seed}
              onChange={(value) => setSeed(value ?? 0)}
            />
          </>
        )}
        <Button look="primary" type="submit" icon={Play} blockedBy={blockedBy}>
          Run
        </Button>
      </Form>
      <ActivityStatus of={activity} />
      {result && isStale && (
        <Notice tone="warning">The data has changed since this simulation. Press Run to update it.</Notice>
      )}
      <section className="panel">
        <OutcomeTable
          alternatives={alternatives}
          outcomes={result?.outcomes}
          showsDetails={showsDetails}
          onEdit={edit}
          onRemove={(at) => onChange(alternatives.toSpliced(at, 1))}
          hint={
            !result
              ? "Every alternative faces the same random customers. Press Run to see how each fares."
              : result.seeds.length === 1
                ? `This is one run of ${result.days} days, so a difference may be luck. Use more runs, under Details.`
                : `Averages of ${countOf(result.seeds.length, "run")} of ${result.days} days, ± the 95% confidence interval. Changes are from the first alternative, run by run.`
          }
          actions={
            <>
              <DetailsButton isOpen={showsDetails} onChange={setShowsDetails} />
              {result && (
                <>
                  <CsvButton name="simulation.csv" rows={() => totalsTable(result)}>
                    Each run
                  </CsvButton>
                  <CsvButton name="simulation-days.csv" rows={() => daysTable(result)}>
                    By day
                  </CsvButton>
                </>
              )}
            </>
          }
        />
      </section>
      {result && <OutcomeCharts outcomes={result.outcomes} />}
      {editing !== undefined && (
        <AlternativeDialog
          alternative={alternatives[editing] ?? { method: alternatives[0].method }}
          plans={setting.plans}
          onSave={(alternative) => onChange(alternatives.toSpliced(editing, 1, alternative))}
          onClose={() => edit(undefined)}
        />
      )}
    </>
  );
}
