import { ShoppingCart } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Advice } from "../../../core/simulation/advice.ts";
import { ADVICE_NUMBERS } from "../../../core/simulation/request.ts";
import { idleTable, purchaseTable, savingsOf } from "../../../core/simulation/results.ts";
import { estimate, formatEstimate } from "../../../core/simulation/statistics.ts";
import type { Alternative } from "../../../core/simulation/world.ts";
import { countOf, formatCount, percent } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { CsvButton } from "../../components/CsvButton.tsx";
import { NameWithId } from "../../components/cells.tsx";
import { type Column, DataTable } from "../../components/DataTable.tsx";
import { Figure } from "../../components/Figures.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { MethodSelect } from "../../components/forms/MethodSelect.tsx";
import { NumberInput } from "../../components/forms/NumberInput.tsx";
import { ActivityStatus, Empty, Notice } from "../../components/states.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import { pagesOf } from "../../hooks/pages.ts";
import { useKept } from "../../hooks/useKept.ts";
import { useKeptWork } from "../../hooks/useKeptWork.ts";
import type { Setting } from "./setting.ts";

const money = (amount: number): string => formatEstimate({ mean: amount, margin: null }, 2);

const IDLE_COLUMNS: Column<Advice["idle"][number]>[] = [
  { id: "title", header: "Title", width: "45%", cell: ({ name, id }) => <NameWithId name={name} id={id} /> },
  { id: "owned", header: "Copies owned", isNumber: true, cell: (line) => formatCount(line.owned) },
  { id: "idle", header: "Never needed", isNumber: true, cell: (line) => formatCount(line.copies) },
];
const BUY_COLUMNS: Column<Advice["lines"][number]>[] = [
  ...IDLE_COLUMNS.slice(0, 2),
  { id: "buy", header: "Buy", isNumber: true, cell: (line) => <strong>{formatCount(line.copies)}</strong> },
  { id: "cost", header: "Cost", isNumber: true, cell: (line) => money(line.cost) },
  { id: "saved", header: "Skips it should save", isNumber: true, cell: (line) => formatCount(line.skipsSaved) },
];

interface Props {
  setting: Setting;
  onCompare: (bought: Alternative) => void;
}

export function Buying({ setting, onCompare }: Props): ReactNode {
  const [request, setRequest] = useKept("budget", {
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
  const change = (part: object): void => setRequest({ ...request, ...part });
  const number = (name: "budget" | "price" | "day"): ReactNode => (
    <NumberInput
      layout="inline"
      field={ADVICE_NUMBERS[name]}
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
          <option value="money">money</option>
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
  const [tab, setTab] = useState<"buy" | "idle">("buy");
  const { lines, idle, trial, days } = advice;
  const savings = savingsOf(advice);
  const { lead } = savings;
  const total = (part: "copies" | "cost"): number => lines.reduce((sum, line) => sum + line[part], 0);
  const verdict = !lead.isClear ? "No clear difference" : lead.mean > 0 ? "The advice" : "The usual rule";
  return (
    <>
      <dl className="figures">
        <Figure
          label="Buy"
          value={countOf(total("copies"), "disc")}
          note={`of ${countOf(lines.length, "title")}, for ${money(total("cost"))}`}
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
          <CsvButton
            name={tab === "buy" ? "purchase-list.csv" : "idle-stock.csv"}
            rows={() => (tab === "buy" ? purchaseTable : idleTable)(advice)}
          >
            Export
          </CsvButton>
        </header>
        {tab === "buy" ? (
          <DataTable
            label="Purchase list"
            source={pagesOf({ rows: lines })}
            columns={BUY_COLUMNS}
            whenEmpty="No copy within this budget would save a skip."
          />
        ) : (
          <DataTable
            label="Idle stock"
            source={pagesOf({ rows: idle })}
            columns={IDLE_COLUMNS}
            whenEmpty="Every copy is needed at some time."
          />
        )}
        <footer className="muted">
          The figures above are averages of {trial.seeds.length} runs that the advice was not based on, ± the 95%
          confidence interval.
        </footer>
      </section>
    </>
  );
}
