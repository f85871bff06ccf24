import { type ReactNode, useContext, useEffect, useState } from "react";
import type { NothingReason, Outcome } from "../../../core/day/lines.ts";
import { callOperation } from "../../client/call.ts";
import { Choice, TitleCell } from "../../components/cells.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, namedColumn, skipsColumn, waitColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { NotListed } from "../../components/why/NotListed.tsx";
import { WarehouseContext } from "../../hooks/operations.ts";
import type { Sort } from "../../hooks/pages.ts";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { choicesOf, useSearch, useViewChoice, useViewText } from "../../hooks/useView.ts";
import { CustomerDialog } from "./CustomerDialog.tsx";
import type { ProposedDay } from "./day.ts";
import { OverrideList } from "./OverrideList.tsx";

type Line = RowOf<"proposalLines">;

const REASONS: Record<NothingReason, string> = {
  skipped: "Left out by hand",
  forbidden: "What is in stock for them is forbidden by hand",
  "out-of-stock": "Nothing on their queue is in stock",
  "went-to-others": "The copies that they want go to other customers",
  "prefers-to-wait": "They would rather wait for a better choice",
};

const customer = namedColumn<Line>("Customer", (line) => [line.customerName, line.customerId], { width: "28%" });
const skips = skipsColumn<Line>((line) => line.skips);
const wait = waitColumn<Line>((line) => line.wait);
const why: Column<Line> = {
  id: "reason",
  header: "Why",
  value: (line) => (line.reason ? REASONS[line.reason] : "Their queue has nothing that can be sent yet"),
  cell: (line) => why.value?.(line),
};

const VIEWS: Record<Outcome, { label: string; columns: Column<Line>[]; whenEmpty: string }> = {
  ships: {
    label: "Discs to send",
    whenEmpty: "No discs go out: no customer with an open slot wants anything that is on the shelf.",
    columns: [
      customer,
      namedColumn("Title", (line) => [line.titleName ?? "", line.titleId ?? ""], {
        cell: (line) => <TitleCell name={line.titleName ?? ""} id={line.titleId ?? ""} isPinned={line.pinned === 1} />,
      }),
      { id: "bin", header: "Bin", width: "8rem", value: (line) => line.bin },
      {
        ...countColumn("rank", "Choice", (line) => line.rank, "6rem"),
        cell: (line) => <Choice rank={line.rank ?? 0} />,
      },
      wait,
      skips,
    ],
  },
  nothing: {
    label: "Get nothing",
    whenEmpty: "Everybody who is waiting gets a disc.",
    columns: [customer, why, wait, skips],
  },
  "empty-queue": {
    label: "Empty queues",
    whenEmpty: "Everybody with an open slot has something queued.",
    columns: [customer, { ...why, isUnsorted: true }],
  },
};

const BY_CUSTOMER: Sort = { id: "customer", desc: false };
const LONGEST_WAIT_FIRST: Sort = { id: "wait", desc: true };

/** The pages are correct without the indexes, so a failure is not shown. */
function useLineIndexes(unindexedVersion: string | null): void {
  const warehouse = useContext(WarehouseContext);
  useEffect(() => {
    if (unindexedVersion !== null) callOperation(warehouse, "indexProposalLines", {}).catch(() => {});
  }, [warehouse, unindexedVersion]);
}

export function ProposalLines({ day, proposal }: ProposedDay): ReactNode {
  useLineIndexes(day.needsIndexing ? proposal.version : null);
  const [tab, setTab] = useViewChoice("tab", [...choicesOf(VIEWS), "overrides"]);
  const [search, setSearch] = useSearch();
  const [typedBin, setBin] = useViewText("bin");
  const bin = tab === "ships" ? typedBin : "";
  const [openCustomer, setOpenCustomer] = useState<string>();
  const outcome = tab === "overrides" ? "ships" : tab;
  const { label, columns, whenEmpty } = VIEWS[outcome];
  const source = usePages("proposalLines", { date: day.date, outcome, search, bin }, proposal.version);
  const { shipments, leftWithNothing, emptyQueues } = proposal.summary;
  return (
    <section className="panel grow">
      <header>
        <Tabs
          chosen={tab}
          onChoose={setTab}
          tabs={[
            { id: "ships", label: VIEWS.ships.label, count: shipments },
            { id: "nothing", label: VIEWS.nothing.label, count: leftWithNothing },
            { id: "empty-queue", label: VIEWS["empty-queue"].label, count: emptyQueues },
            { id: "overrides", label: "Overrides", count: day.overrides.length },
          ]}
        />
        <SearchBox label="Customer, title or bin" search={search} onSearch={setSearch} />
        {tab === "ships" && <SearchBox isFilter label="Bin or aisle" search={bin} onSearch={setBin} />}
      </header>
      {tab === "overrides" ? (
        <OverrideList day={day} search={search} />
      ) : (
        <DataTable
          key={outcome}
          label={label}
          source={source}
          columns={columns}
          usualSort={outcome === "nothing" ? LONGEST_WAIT_FIRST : BY_CUSTOMER}
          search={search}
          isFiltered={bin !== ""}
          onOpen={(line) => setOpenCustomer(line.customerId)}
          whenEmpty={
            outcome === "ships" && proposal.summary.stock === 0
              ? "The shelf is empty. Scan the returns, and then propose again."
              : whenEmpty
          }
          belowEmpty={search && <NotListed date={day.date} search={search} />}
          hint="Open a row to see why, or to override."
        />
      )}
      {openCustomer !== undefined && (
        <CustomerDialog
          day={day}
          proposal={proposal}
          customerId={openCustomer}
          onClose={() => setOpenCustomer(undefined)}
        />
      )}
    </section>
  );
}
