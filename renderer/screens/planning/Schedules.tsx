import { type ReactNode, useState } from "react";
import { MODEL_NAMES } from "../../../core/planning/model-names.ts";
import { Choice } from "../../components/cells.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import { Pending } from "../../components/states.tsx";
import { useWork } from "../../hooks/operations.ts";
import type { PlanSummary } from "./setting.ts";

/** One customer's queue, with the day on which each model sends each title. */
export function Schedules({ id, plans }: { id: string; plans: PlanSummary[] }): ReactNode {
  const [search, setSearch] = useState("");
  const [chosen, choose] = useState<string>();
  const { query } = useWork("planSchedules", { id, search }, "");
  const customer = query.data?.find((own) => own.id === chosen) ?? query.data?.[0];
  return (
    <section className="panel schedules">
      <header>
        <select
          className="grow"
          aria-label="Customer"
          value={customer?.id ?? ""}
          onChange={(event) => choose(event.target.value)}
        >
          {query.data?.map((own) => (
            <option key={own.id} value={own.id}>
              {own.name === own.id ? own.id : `${own.name} (${own.id})`}
            </option>
          ))}
        </select>
        <SearchBox label="Find a customer" search={search} onSearch={setSearch} />
      </header>
      {!query.data ? (
        <Pending query={query} />
      ) : !customer ? (
        <p className="empty muted">{search ? `Nobody in this plan matches “${search}”.` : "Nobody has a queue."}</p>
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing else that takes the focus
        <div className="scroller" tabIndex={0}>
          <table aria-label="Schedule">
            <thead>
              <tr>
                <th>Their queue</th>
                {plans.map(({ model }) => (
                  <th key={model} className="number">
                    {plans.length > 1 ? MODEL_NAMES[model].name : "Sent on"}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {customer.queue.map((title) => (
                <tr key={title.id}>
                  <td>
                    <Choice rank={title.rank} /> {title.name}
                  </td>
                  {plans.map(({ model }, i) => (
                    <td key={model} className="number">
                      {title.days[i] === null ? <span className="muted">–</span> : `day ${title.days[i]}`}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}
