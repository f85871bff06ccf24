import { type ReactNode, useState } from "react";
import type { ServiceDay } from "../../../core/reports/service.ts";
import { EMPTY_QUEUE } from "../../../core/reports/service.ts";
import { countOf, formatCompact, formatCount, percent } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { goTo } from "../../client/place.ts";
import { FilterSelect } from "../../components/FilterSelect.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import { Pending } from "../../components/states.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, namedColumn, skipsColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { useWork } from "../../hooks/operations.ts";
import { pagesOf } from "../../hooks/pages.ts";
import { useRemembered } from "../../hooks/useRemembered.ts";
import { choicesOf, useSearch, useViewChoice } from "../../hooks/useView.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { BuyersList } from "./BuyersList.tsx";
import { Problems } from "./Problems.tsx";
import { TrendChart } from "./TrendChart.tsx";
import { LongestWaits, TitlesWaitedFor } from "./Waits.tsx";

type Service = Output<"service">;

const PERIODS = ["7", "30", "90", "365"];
const TABS = ["waits", "buy", "unstocked", "worst", "unservable", "problems"] as const;

const customer = namedColumn<{ id: string; name: string }>("Customer", ({ name, id }) => [name, id], { width: "35%" });

const WORST_COLUMNS: Column<Service["worstServed"][number]>[] = [
  customer,
  skipsColumn((row) => row.skips, "20%"),
  countColumn("days", "Days with a skip", (row) => row.days),
  countColumn("discs", "Discs sent", (row) => row.discs),
];
const UNSERVABLE_COLUMNS: Column<Output<"unservable">["rows"][number]>[] = [
  customer,
  { id: "why", header: "Why nothing can be sent, whatever comes back", value: (row) => row.why },
];

const UNSERVABLE_FILTERS = { all: "Every reason", empty: "Empty queues", other: "Other reasons" };

export function ServiceScreen({ status: { today, stamp: liveStamp } }: ScreenProps): ReactNode {
  // The stamp is fixed on opening, so that scans made elsewhere do not restart this work every few seconds.
  const [stamp] = useState(liveStamp);
  const [days, setDays] = useRemembered("service days", ["30", ...PERIODS]);
  const [tab, setTab] = useViewChoice("tab", TABS);
  const [search, setSearch] = useSearch();
  const [show, setShow] = useViewChoice("show", choicesOf(UNSERVABLE_FILTERS));
  const service = useWork("service", { date: today, days: Number(days) }, stamp).query;
  const unservable = useWork("unservable", { date: today }, stamp).query;
  const waits = useWork("waits", { date: today }, stamp).query;
  const onOpen = ({ id }: { id: string }): void => goTo("customers", id);
  return (
    <>
      <header className="screen-header">
        <h1 className="grow">Service</h1>
        <select aria-label="Period" value={days} onChange={(event) => setDays(event.target.value)}>
          {PERIODS.map((period) => (
            <option key={period} value={period}>
              The last {period} days
            </option>
          ))}
        </select>
      </header>
      <div className="trends">{service.data ? <Trends {...service.data} /> : <Pending query={service} />}</div>
      <section className="panel grow">
        <header>
          <Tabs
            chosen={tab}
            onChoose={setTab}
            tabs={[
              { id: "waits", label: "Waiting longest", count: waits.data?.customers.length },
              { id: "buy", label: "Titles to buy", count: waits.data?.titles.length },
              { id: "unstocked", label: "Not stocked" },
              { id: "worst", label: "Worst served" },
              { id: "unservable", label: "Cannot be served", count: unservable.data?.rows.length },
              { id: "problems", label: "Problems" },
            ]}
          />
          <SearchBox label="Search this list" search={search} onSearch={setSearch} />
        </header>
        {(tab === "waits" || tab === "buy") && !waits.data && <Pending query={waits} />}
        {tab === "waits" && waits.data && <LongestWaits waits={waits.data} search={search} onOpen={onOpen} />}
        {tab === "buy" && waits.data && (
          <TitlesWaitedFor waits={waits.data} search={search} onOpen={({ id }) => goTo("titles", id)} />
        )}
        {tab === "unstocked" && <BuyersList search={search} stamp={stamp} />}
        {tab === "problems" && <Problems date={today} days={Number(days)} stamp={stamp} search={search} />}
        {tab === "worst" && service.data && (
          <DataTable
            label="Worst served"
            source={pagesOf({ rows: service.data.worstServed })}
            columns={WORST_COLUMNS}
            usualSort={{ id: "skips", desc: true }}
            search={search}
            onOpen={onOpen}
            hint="Only the 50 with the most skips are listed."
            whenEmpty="Nobody was passed over on the approved days of this period."
          />
        )}
        {tab === "unservable" &&
          (unservable.data ? (
            <DataTable
              label="Cannot be served"
              source={pagesOf(unservable.data)}
              columns={UNSERVABLE_COLUMNS}
              search={search}
              onOpen={onOpen}
              filter={
                show === "all"
                  ? undefined
                  : { name: show, keeps: ({ why }) => (why === EMPTY_QUEUE) === (show === "empty") }
              }
              actions={<FilterSelect label="Show" options={UNSERVABLE_FILTERS} value={show} onChange={setShow} />}
              whenCut="There are more than are listed here. Empty queues are the first to be left out."
              whenEmpty="Every open account has a title queued that can be sent."
            />
          ) : (
            <Pending query={unservable} />
          ))}
      </section>
    </>
  );
}

function Trends({ days, inCirculation }: Service): ReactNode {
  const points = (value: (day: ServiceDay) => number | null) =>
    days.map((day) => ({ date: day.date, value: value(day) }));
  const sum = (value: (day: ServiceDay) => number | null): number =>
    days.reduce((total, day) => total + (value(day) ?? 0), 0);
  const approved = sum((day) => Number(day.skips !== null));
  const onApproved = approved === 0 ? "no day was approved" : `on ${countOf(approved, "approved day")}`;
  const share = (value: number): string => percent(value, 1);
  const outNow = days.at(-1)?.discsOut ?? 0;
  return (
    <>
      <TrendChart
        heading="Shipments"
        figure={formatCount(sum((day) => day.shipments))}
        note={`in ${days.length} days`}
        unit="Discs"
        format={formatCompact}
        points={points((day) => day.shipments)}
      />
      <TrendChart
        heading="Got their first choice"
        figure={
          approved === 0
            ? "–"
            : percent(
                sum((day) => (day.firstChoiceRate ?? 0) * day.waiting),
                sum((day) => day.waiting),
              )
        }
        note={onApproved}
        unit="Of those waiting"
        format={share}
        most={1}
        points={points((day) => day.firstChoiceRate)}
      />
      <TrendChart
        heading="Skips"
        figure={approved === 0 ? "–" : formatCount(sum((day) => day.skips))}
        note="titles that were passed over"
        unit="Skips"
        format={formatCompact}
        points={points((day) => day.skips)}
      />
      <TrendChart
        heading="Empty days"
        figure={approved === 0 ? "–" : formatCount(sum((day) => day.emptyDays))}
        note="an open slot, and no disc"
        unit="Customers"
        format={formatCompact}
        points={points((day) => day.emptyDays)}
      />
      <TrendChart
        heading="Stock in use"
        figure={percent(Math.min(outNow, inCirculation), inCirculation)}
        note={`${formatCount(outNow)} of ${formatCount(inCirculation)} copies are out`}
        unit="Of today's stock"
        format={share}
        most={1}
        points={points((day) => Math.min(1, day.discsOut / Math.max(1, inCirculation)))}
      />
    </>
  );
}
