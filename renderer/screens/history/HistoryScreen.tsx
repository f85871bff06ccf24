import { History } from "lucide-react";
import type { ReactNode } from "react";
import { longDate, shortDate, WEEKDAYS, weekday } from "../../../core/dates.ts";
import { methodName } from "../../../core/matching/method-names.ts";
import { formatCount, percent } from "../../../core/text.ts";
import { goTo } from "../../client/place.ts";
import { Button } from "../../components/Button.tsx";
import { Marked } from "../../components/cells.tsx";
import { FilterSelect } from "../../components/FilterSelect.tsx";
import { BackToList } from "../../components/links.tsx";
import { MEANINGS } from "../../components/meanings.ts";
import { SearchBox } from "../../components/SearchBox.tsx";
import { Empty, Pending } from "../../components/states.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, dateColumn, skipsColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { WaveView } from "../../components/waves/WaveView.tsx";
import { subjectOf, type Wave } from "../../components/waves/wave.ts";
import { useLive } from "../../hooks/operations.ts";
import { usePages } from "../../hooks/pages.ts";
import { choicesOf, useSearch, useViewChoice } from "../../hooks/useView.ts";
import type { ScreenProps } from "../../shell/screen.ts";

const STATES = { all: "Every wave", open: "With discs to ship", shipped: "Shipped", cancelled: "Cancelled" };
const TONES = { open: "warning", shipped: "good", cancelled: "bad" };

const stateOf = ({ isCancelled, lines }: Wave): keyof typeof TONES =>
  isCancelled ? "cancelled" : lines["to-pick"] > 0 ? "open" : "shipped";

function describeState(wave: Wave): string {
  const { "to-pick": left, shipped } = wave.lines;
  return { cancelled: "Cancelled", open: `${formatCount(left)} to ship`, shipped: `${formatCount(shipped)} shipped` }[
    stateOf(wave)
  ];
}

const dayOf = ({ date }: Wave): string => `${WEEKDAYS[weekday(date)].slice(0, 3)} ${shortDate(date)}`;

const COLUMNS: Column<Wave>[] = [
  dateColumn("date", "Day", (wave) => wave.date, {
    width: "9.5rem",
    extras: { "In words": dayOf },
    cell: (wave) => (
      <strong>
        <Marked text={dayOf(wave)} />
      </strong>
    ),
  }),
  { id: "wave", header: "Wave", width: "4rem", value: (wave) => wave.number, hint: MEANINGS.Wave },
  {
    id: "state",
    header: "State",
    width: "8.5rem",
    value: describeState,
    order: (wave) => `${stateOf(wave)} ${wave.lines["to-pick"] || wave.lines.shipped}`,
    cell: (wave) => <span className={`badge ${TONES[stateOf(wave)]}`}>{describeState(wave)}</span>,
  },
  { id: "method", header: "Algorithm", value: (wave) => methodName(wave.summary.method) },
  countColumn("approved", "Approved", ({ summary }) => summary.shipments, "5.75rem"),
  {
    id: "first",
    header: "First choice",
    width: "6.5rem",
    isNumber: true,
    value: ({ summary }) => percent(summary.firstChoices, summary.waiting),
    order: ({ summary }) => summary.firstChoices / Math.max(1, summary.waiting),
  },
  countColumn("nothing", "Got nothing", ({ summary }) => summary.leftWithNothing, "6.5rem"),
  skipsColumn(({ summary }) => summary.skips, "6rem"),
  countColumn("overrides", "Overrides", ({ overrides }) => overrides.length, "5.75rem"),
];

function WavePage({ date, number }: Pick<Wave, "date" | "number">): ReactNode {
  const query = useLive("wave", { date, wave: number });
  return (
    <>
      <header className="screen-header">
        <BackToList to="history">All days</BackToList>
        <h1>
          {longDate(date)}, wave {number}
        </h1>
      </header>
      {query.data ? <WaveView wave={query.data} /> : <Pending query={query} />}
    </>
  );
}

export function HistoryScreen({ subject }: ScreenProps): ReactNode {
  const latest = useLive("waves", { offset: 0, limit: 1 });
  const source = usePages("waves", {});
  const [search, setSearch] = useSearch();
  const [show, setShow] = useViewChoice("show", choicesOf(STATES));
  if (subject) {
    const [date, number] = subject.split(" ");
    return <WavePage date={date} number={Number(number)} key={subject} />;
  }
  return (
    <>
      <header className="screen-header">
        <h1>History</h1>
        <span className="grow" />
        <SearchBox label="Day or algorithm" search={search} onSearch={setSearch} />
        <FilterSelect label="Show" options={STATES} value={show} onChange={setShow} />
      </header>
      {!latest.data ? (
        <Pending query={latest} />
      ) : latest.data.total === 0 ? (
        <Empty icon={History} title="No day has been approved yet">
          <p>Each approval is kept here, with its algorithm, its overrides and its pick list.</p>
          <Button look="primary" onClick={() => goTo("today")}>
            Go to Today
          </Button>
        </Empty>
      ) : (
        <section className="panel grow">
          <DataTable
            label="Approved days"
            source={source}
            columns={COLUMNS}
            usualSort={{ id: "date", desc: true }}
            search={search}
            filter={show === "all" ? undefined : { name: show, keeps: (wave) => stateOf(wave) === show }}
            hint="Open a day to see its pick list."
            onOpen={(wave) => goTo("history", subjectOf(wave))}
            whenEmpty="No day has been approved yet."
          />
        </section>
      )}
    </>
  );
}
