import type { ReactNode } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import type { Output } from "../../../electron/protocol.ts";
import { showToast } from "../../client/toast.ts";
import { SearchBox } from "../../components/SearchBox.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import { useRequested } from "../../hooks/useRequested.ts";
import { useSearch, useViewChoice } from "../../hooks/useView.ts";
import { CustomerDays, CustomerDiscs } from "./CustomerHistory.tsx";
import { QueueEditor, QueueTools } from "./QueueEditor.tsx";
import { useQueueEdits } from "./useQueueEdits.ts";

export function CustomerTabs({ customer, today }: { customer: Output<"customer">; today: IsoDate }): ReactNode {
  const { id, name, queue } = customer;
  const [tab, setTab] = useViewChoice("tab", ["queue", "discs", "days"]);
  const [search, setSearch] = useSearch();
  const edits = useQueueEdits(id, queue);
  useRequested("problem", () => {
    setTab("discs");
    showToast("Open the disc that it is about.");
  });
  return (
    <section className="panel grow">
      <header>
        <Tabs
          chosen={tab}
          onChoose={setTab}
          tabs={[
            { id: "queue", label: "Queue", count: queue.length },
            { id: "discs", label: "Discs" },
            { id: "days", label: "Days and reasons" },
          ]}
        />
        {tab === "queue" ? (
          <QueueTools edits={edits} />
        ) : (
          <SearchBox
            label={tab === "discs" ? "Title or barcode" : "Title, or a date as 2026-03-02"}
            search={search}
            onSearch={setSearch}
          />
        )}
      </header>
      {tab === "queue" && <QueueEditor customer={customer} edits={edits} />}
      {tab === "discs" && <CustomerDiscs id={id} today={today} search={search} />}
      {tab === "days" && <CustomerDays id={id} name={name} search={search} />}
    </section>
  );
}
