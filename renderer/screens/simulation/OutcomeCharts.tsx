import { type ReactNode, useState } from "react";
import { Area, Line } from "recharts";
import { addDays, dayAndMonth } from "../../../core/dates.ts";
import { alternativeName, type Outcome } from "../../../core/simulation/results.ts";
import type { DayFigures, Run } from "../../../core/simulation/run.ts";
import { type Estimate, estimate, formatEstimate, meanOf } from "../../../core/simulation/statistics.ts";
import { ordinal } from "../../../core/text.ts";
import { Chart, type Point } from "../../components/Chart.tsx";
import { strokesOf } from "./strokes.ts";

/** The charts show a moving average over a week, which smooths out the Monday peaks. */
const SMOOTHED_DAYS = 7;

const TRENDS: Record<string, { unit: string; of: (day: DayFigures) => number }> = {
  Skips: { unit: "Skips a day", of: (day) => day.skips },
  "Empty days": { unit: "Customers with no disc", of: (day) => day.emptyDays },
  "First choices": { unit: "% of those waiting", of: (day) => 100 * day.firstChoiceRate },
  "Discs sent": { unit: "Discs a day", of: (day) => day.shipments },
  "Stock in use": { unit: "% of discs out", of: (day) => 100 * day.stockInUse },
};

const WORST = { Skips: "worstSkips", "Longest wait, days": "worstWaits" } as const;

function weeklyMean({ days }: Run, at: number, of: (day: DayFigures) => number): number {
  const from = addDays(days[at].date, -SMOOTHED_DAYS);
  return meanOf(
    days
      .slice(Math.max(0, at + 1 - SMOOTHED_DAYS), at + 1)
      .filter((day) => day.date > from)
      .map(of),
  );
}

/** The paper's Figure 1, and service over time. */
export function OutcomeCharts({ outcomes }: { outcomes: Outcome[] }): ReactNode {
  const [trend, setTrend] = useState("Skips");
  const [worst, setWorst] = useState<keyof typeof WORST>("Skips");
  const [first] = outcomes[0].runs;
  return (
    <div className="chart-pair">
      <section className="panel chart">
        <header>
          <h2 className="grow">The 50 worst-served customers</h2>
          <select
            aria-label="Worst served by"
            value={worst}
            onChange={(event) => setWorst(event.target.value as keyof typeof WORST)}
          >
            {Object.keys(WORST).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </header>
        <BandChart
          outcomes={outcomes}
          labels={first.worstSkips.map((_, place) => ordinal(place + 1))}
          sample={(run, place) => run[WORST[worst]][place] ?? 0}
          across="Customers, from the worst served"
          up={worst}
        />
      </section>
      <section className="panel chart">
        <header>
          <h2 className="grow">Over time</h2>
          <select aria-label="Shown over time" value={trend} onChange={(event) => setTrend(event.target.value)}>
            {Object.keys(TRENDS).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </header>
        <BandChart
          outcomes={outcomes}
          labels={first.days.map(({ date }) => dayAndMonth(date))}
          sample={(run, at) => weeklyMean(run, at, TRENDS[trend].of)}
          across="Day, as the mean of the week up to it"
          up={TRENDS[trend].unit}
        />
      </section>
    </div>
  );
}

interface BandProps {
  outcomes: Outcome[];
  labels: string[];
  sample: (run: Run, at: number) => number;
  across: string;
  up: string;
}

/** A line for each alternative's mean, in the band of its confidence interval. */
function BandChart({ outcomes, labels, sample, across, up }: BandProps): ReactNode {
  const strokes = strokesOf(outcomes.map((outcome) => outcome.alternative));
  const estimates = labels.map((_, at) => outcomes.map(({ runs }) => estimate(runs.map((run) => sample(run, at)))));
  const bandOf = ({ mean, margin }: Estimate): number[] => [Math.max(0, mean - (margin ?? 0)), mean + (margin ?? 0)];
  const series = outcomes.map(({ alternative }, i) => ({ i, name: alternativeName(alternative), ...strokes[i] }));
  return (
    <Chart
      label={`${up}, by alternative`}
      ticks={labels}
      across={across}
      up={up}
      formatValue={(mean) => formatEstimate({ mean, margin: null }, 1)}
    >
      {series.map(({ i, colour }) => (
        <Area
          key={i}
          dataKey={({ at }: Point) => bandOf(estimates[at][i])}
          fill={colour}
          fillOpacity={0.14}
          stroke="none"
          activeDot={false}
          tooltipType="none"
          isAnimationActive={false}
        />
      ))}
      {series.map(({ i, name, colour, dashes }) => (
        <Line
          key={i}
          name={name}
          dataKey={({ at }: Point) => estimates[at][i].mean}
          stroke={colour}
          strokeWidth={2}
          strokeDasharray={dashes}
          dot={false}
          isAnimationActive={false}
        />
      ))}
    </Chart>
  );
}
