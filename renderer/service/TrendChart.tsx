import type { ReactNode } from "react";
import { CartesianGrid, Line, LineChart, Tooltip, XAxis, YAxis } from "recharts";
import { type IsoDate, longDate, shortDate } from "../../core/dates.ts";
import { TOOLTIP_LOOK } from "../components/chart-look.ts";

const MOST_DOTS = 40;

interface Props {
  heading: string;
  /** The whole period in a figure. */
  figure: string;
  note: string;
  unit: string;
  format: (value: number) => string;
  /** The top of the scale, if it has one. */
  most?: number;
  points: { date: IsoDate; value: number | null }[];
}

export function TrendChart({ heading, figure, note, unit, format, most, points }: Props): ReactNode {
  const known = points.filter((point) => point.value !== null).length;
  return (
    <section className="panel chart trend">
      <dl className="figure">
        <dt>{heading}</dt>
        <dd className="value">{figure}</dd>
        <dd className="note">{note}</dd>
      </dl>
      <LineChart
        responsive
        className="grow"
        data={points}
        margin={{ top: 6, right: 24, bottom: 4, left: 4 }}
        aria-label={`${heading}, by day`}
      >
        <CartesianGrid vertical={false} />
        <XAxis
          dataKey="date"
          height={36}
          minTickGap={24}
          tickFormatter={(date: IsoDate) => shortDate(date).slice(0, -5)}
          label={{ value: "Day", position: "insideBottom" }}
        />
        <YAxis
          width={58}
          domain={[0, most ?? "auto"]}
          allowDecimals={most !== undefined}
          tickCount={most ? 3 : 4}
          tickFormatter={format}
          label={{ value: unit, angle: -90, position: "insideLeft", style: { textAnchor: "middle" } }}
        />
        <Tooltip
          {...TOOLTIP_LOOK}
          formatter={(value) => format(Number(value))}
          labelFormatter={(date) => longDate(String(date))}
        />
        <Line
          name={heading}
          dataKey="value"
          stroke="var(--accent)"
          strokeWidth={2}
          connectNulls
          dot={known <= MOST_DOTS && { r: 2, strokeWidth: 0, fill: "var(--accent)" }}
          isAnimationActive={false}
        />
      </LineChart>
    </section>
  );
}
