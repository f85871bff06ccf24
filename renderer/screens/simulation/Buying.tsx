import { ShoppingCart } from "lucide-react";
import type { ReactNode } from "react";
import { formatMoney } from "../../../core/money.ts";
import type { Advice } from "../../../core/simulation/advice.ts";
import { ADVICE_NUMBERS } from "../../../core/simulation/request.ts";
import { idleTable, purchaseTable, savingsOf } from "../../../core/simulation/results.ts";
import { estimate, formatEstimate } from "../../../core/simulation/statistics.ts";
import type { Alternative } from "../../../core/simulation/world.ts";
import { countOf, formatCount, percent } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Figure } from "../../components/Figures.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { MethodSelect } from "../../components/forms/MethodSelect.tsx";
import { NumberInput } from "../../components/forms/NumberInput.tsx";
import { MEANINGS } from "../../components/meanings.ts";
import { ActivityStatus, Empty, Notice } from "../../components/states.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, namedColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { pagesOf } from "../../hooks/pages.ts";
import { inCurrency, useCurrency } from "../../hooks/useCurrency.ts";
import { useStored } from "../../hooks/useKept.ts";
import { useKeptWork } from "../../hooks/useKeptWork.ts";
import { useViewChoice } from "../../hooks/useView.ts";
import type { Setting } from "./setting.ts";

type Line = Advice["lines"][number];
type Idle = Advice["idle"][number];

const titleColumns = <Row extends Line | Idle>(): Column<Row>[] => [
  namedColumn("Title", ({ name, id }) => [name, id], { width: "45%" }),
  countColumn("owned", "Copies owned", (line) => line.owned),
];
const IDLE_COLUMNS: Column<Idle>[] = [
  ...titleColumns<Idle>(),
  countColumn("idle", "Never needed", (line) => line.copies),
];
const buyColumns = (currency: string): Column<Line>[] => [
  ...titleColumns<Line>(),
  { ...countColumn("buy", "Buy", (line) => line.copies), cell: (line) => <strong>{formatCount(line.copies)}</strong> },
  { ...countColumn("cost", "Cost", (line) => line.cost), cell: (line) => formatMoney(line.cost, currency) },
  { ...countColumn("saved", "Skips it should save", (line) => line.skipsSaved), meaning: MEANINGS.Skip },
];

interface Props {
  setting: Setting;
  onCompare: (bought: Alternative) => void;
}

export function Buying({ setting, onCompare }: Props): ReactNode {
  const [request, setRequest] = useStored("budget", {
    budget: 200,
    unit: "discs" as "discs" | "money",
    price: 10,
    day: 0,
    method: setting.usual,
  });
  const { start, activity, result, isStale } = useKeptWork(
    "adviseBuying",
    { source: setting.source, ...request },
    setting.stamp,
  );
  const currency = useCurrency();
  const change = (part: object): void => setRequest({ ...request, ...part });
  const number = (name: "budget" | "price" | "day"): ReactNode => (
    <NumberInput
      layout="inline"
      field={name === "price" ? inCurrency(ADVICE_NUMBERS.price, currency) : ADVICE_NUMBERS[name]}
      value={request[name]}
      onChange={(value) => change({ [name]: value })}
    />
  );
  const { method, day } = request;
  return (
    <>
      <Form className="toolbar" onSend={start}>
        {number("budget")}
        <select aria-label="Budget in" value={request.unit} onChange={(event) => change({ unit: event.target.value })}>
          <option value="discs">discs</option>
          <option value="money">{currency}</option>
        </select>
        {setting.source.kind === "warehouse" && number("price")}
        {number("day")}
        <span className="grow" />
        <MethodSelect method={method} onChange={(chosen) => change({ method: chosen })} />
        <Button look="primary" type="submit" blockedBy={activity.isRunning && BUSY}>
          Advise
        </Button>
      </Form>
      <ActivityStatus of={activity} />
      {isStale && (
        <Notice tone="warning">This advice is for other settings or earlier data. Press Advise to update it.</Notice>
      )}
      {result?.caution && <Notice tone="warning">{result.caution}</Notice>}
      {result ? (
        <AdviceView
          advice={result}
          blockedBy={isStale && "Update the advice first."}
          onCompare={() =>
            onCompare({ method, purchases: result.lines.map(({ id, copies }) => ({ title: id, copies, day })) })
          }
        />
      ) : (
        <Empty icon={ShoppingCart} title="Which copies would save most skips?">
          <p>
            Give a budget. The advice comes from simulating the months ahead, and is then tested on other runs beside
            the usual rule of buying where requests per copy are highest.
          </p>
          <p>{MEANINGS.Skip}</p>
        </Empty>
      )}
    </>
  );
}

interface ViewProps {
  advice: Output<"adviseBuying">;
  blockedBy: string | false;
  onCompare: () => void;
}

function AdviceView({ advice, blockedBy, onCompare }: ViewProps): ReactNode {
  const [tab, setTab] = useViewChoice("list", ["buy", "idle"]);
  const currency = useCurrency();
  const { lines, idle, trial, days } = advice;
  const savings = savingsOf(advice);
  const { lead } = savings;
  const total = (part: "copies" | "cost"): number => lines.reduce((sum, line) => sum + line[part], 0);
  const hint = `The figures above are averages of ${trial.seeds.length} runs that the advice was not based on, ± the 95% confidence interval.`;
  const verdict = !lead.isClear ? "No clear difference" : lead.mean > 0 ? "The advice" : "The usual rule";
  return (
    <>
      <dl className="figures">
        <Figure
          label="Buy"
          value={countOf(total("copies"), "disc")}
          note={`of ${countOf(lines.length, "title")}, for ${formatMoney(total("cost"), currency)}`}
        />
        <Figure
          label={`Skips saved in ${days} days`}
          value={formatEstimate(savings.advice)}
          note={`${percent(Math.max(0, savings.advice.mean), estimate(trial.none).mean)} of all skips`}
        />
        <Figure
          label="By requests per copy instead"
          value={formatEstimate(savings.rule)}
          note="skips saved, for the same budget"
        />
        <Figure
          label="Which saves more?"
          value={verdict}
          note={`the ${lead.mean < 0 ? "rule" : "advice"} leads by ${formatEstimate({ ...lead, mean: Math.abs(lead.mean) })}`}
        />
      </dl>
      <section className="panel grow">
        <header>
          <Tabs
            chosen={tab}
            onChoose={setTab}
            tabs={[
              { id: "buy", label: "Purchase list", count: lines.length },
              { id: "idle", label: "Idle stock", count: idle.length },
            ]}
          />
          <Button small blockedBy={blockedBy || (lines.length === 0 && "There is nothing to buy.")} onClick={onCompare}>
            Simulate with these
          </Button>
        </header>
        {tab === "buy" ? (
          <DataTable
            key={tab}
            label="Purchase list"
            source={pagesOf({ rows: lines })}
            columns={buyColumns(currency)}
            hint={hint}
            toCells={(rows) =>
              purchaseTable({ ...advice, lines: rows }).map((cells, i) => [...cells, i === 0 ? "currency" : currency])
            }
            whenEmpty="No copy within this budget would save a skip."
          />
        ) : (
          <DataTable
            key={tab}
            label="Idle stock"
            source={pagesOf({ rows: idle })}
            columns={IDLE_COLUMNS}
            hint={hint}
            toCells={(rows) => idleTable({ ...advice, idle: rows })}
            whenEmpty="Every copy is needed at some time."
          />
        )}
      </section>
    </>
  );
}
