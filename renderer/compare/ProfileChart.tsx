import type { ReactNode } from "react";
import { CartesianGrid, Line, LineChart, Tooltip, XAxis, YAxis } from "recharts";
import type { Summary } from "../../core/day/summary.ts";
import { methodName } from "../../core/matching/method-names.ts";
import { formatCount, ordinal } from "../../core/text.ts";
import { TOOLTIP_LOOK } from "../components/chart-look.ts";
import { LineSample } from "../components/LineSample.tsx";
import { colourOf } from "./colours.ts";

const RANKS_SHOWN = 12;
const DASHES = "5 4";

interface Props {
  summaries: Summary[];
  present: Summary;
  chosen: Summary;
}

/** Discs by rank. Two algorithms stand out, one solid and one dashed, with the rest faint behind. */
export function ProfileChart({ summaries, present, chosen }: Props): ReactNode {
  const deepest = Math.max(2, ...summaries.map(({ profile }) => profile.length));
  const points = Array.from({ length: Math.min(deepest, RANKS_SHOWN) }, (_, i) => {
    const isRest = i === RANKS_SHOWN - 1 && deepest > RANKS_SHOWN;
    const discs = summaries.map(({ profile }) =>
      profile.slice(i, isRest ? undefined : i + 1).reduce((a, b) => a + b, 0),
    );
    return { rank: `${ordinal(i + 1)}${isRest ? "+" : ""}`, discs };
  });
  const marked = [...new Set([chosen, present])];
  const dashesOf = (summary: Summary): string | undefined => (summary === present ? DASHES : undefined);
  return (
    <section className="panel chart">
      <header>
        <h2>Discs by choice</h2>
        <ul className="legend">
          {marked.map((summary) => (
            <li key={methodName(summary.method)}>
              <LineSample colour={colourOf(summary.method)} dashes={dashesOf(summary)} />
              {methodName(summary.method)}
            </li>
          ))}
        </ul>
      </header>
      <LineChart
        responsive
        className="grow"
        data={points}
        margin={{ top: 10, right: 22, bottom: 4, left: 4 }}
        aria-label="Discs sent at each rank, by algorithm"
      >
        <CartesianGrid vertical={false} />
        <XAxis
          dataKey="rank"
          height={38}
          label={{ value: "Place on the customer's queue", position: "insideBottom" }}
        />
        <YAxis
          width={66}
          allowDecimals={false}
          tickFormatter={formatCount}
          label={{ value: "Discs", angle: -90, position: "insideLeft" }}
        />
        <Tooltip
          {...TOOLTIP_LOOK}
          formatter={(discs) => formatCount(Number(discs))}
          labelFormatter={(rank) => `${rank} choice`}
        />
        {summaries.map((summary, i) => (
          <Line
            key={methodName(summary.method)}
            name={methodName(summary.method)}
            dataKey={(point: (typeof points)[number]) => point.discs[i]}
            stroke={colourOf(summary.method)}
            strokeWidth={marked.includes(summary) ? 2.5 : 1}
            strokeOpacity={marked.includes(summary) ? 1 : 0.45}
            strokeDasharray={dashesOf(summary)}
            dot={false}
            isAnimationActive={false}
          />
        ))}
      </LineChart>
    </section>
  );
}
