import type { ReactNode } from "react";
import { CartesianGrid, Line, LineChart, Tooltip, XAxis, YAxis } from "recharts";
import { MODEL_NAMES } from "../../core/plans/model-names.ts";
import { formatCompact, formatCount } from "../../core/text.ts";
import { TOOLTIP_LOOK } from "../components/chart-look.ts";
import type { Stroke } from "../components/LineSample.tsx";
import type { PlanSummary } from "./setting.ts";

const MOST_DOTS = 31;

export const MODEL_STROKES: Record<PlanSummary["model"], Stroke> = {
  static: { colour: "var(--accent)" },
  online: { colour: "var(--muted)", dashes: "6 3" },
  dynamic: { colour: "var(--text)", dashes: "2 3" },
  makespan: { colour: "var(--accent)" },
};

export function ShipmentsChart({ plans }: { plans: PlanSummary[] }): ReactNode {
  const points = plans[0].shipments.map((_, i) => ({ day: i + 1 }));
  return (
    <section className="panel chart">
      <header>
        <h2>Discs by day</h2>
      </header>
      <LineChart
        responsive
        className="grow"
        data={points}
        margin={{ top: 10, right: 22, bottom: 4, left: 4 }}
        aria-label="Discs sent on each day"
      >
        <CartesianGrid vertical={false} />
        <XAxis dataKey="day" height={38} minTickGap={16} label={{ value: "Day", position: "insideBottom" }} />
        <YAxis
          width={58}
          allowDecimals={false}
          tickFormatter={formatCompact}
          label={{ value: "Discs", angle: -90, position: "insideLeft" }}
        />
        <Tooltip
          {...TOOLTIP_LOOK}
          formatter={(discs) => formatCount(Number(discs))}
          labelFormatter={(day) => `Day ${day}`}
        />
        {plans.map(({ model, shipments }) => (
          <Line
            key={model}
            name={MODEL_NAMES[model].name}
            dataKey={({ day }: { day: number }) => shipments[day - 1]}
            stroke={MODEL_STROKES[model].colour}
            strokeDasharray={MODEL_STROKES[model].dashes}
            strokeWidth={2}
            dot={points.length <= MOST_DOTS && { r: 2, strokeWidth: 0, fill: MODEL_STROKES[model].colour }}
            isAnimationActive={false}
          />
        ))}
      </LineChart>
    </section>
  );
}
