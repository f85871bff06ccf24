import { type ReactNode, useContext, useEffect, useState } from "react";
import type { NothingReason, Outcome } from "../../../core/day/lines.ts";
import type { Input } from "../../../electron/protocol.ts";
import { callOperation } from "../../client/call.ts";
import { Choice, NameWithId, TitleCell } from "../../components/cells.tsx";
import { type Column, DataTable, type Sort } from "../../components/DataTable.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import { NotListed } from "../../components/why/NotListed.tsx";
import { WarehouseContext } from "../../hooks/operations.ts";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { CustomerDialog } from "./CustomerDialog.tsx";
import type { ProposedDay } from "./day.ts";
import { OverrideList } from "./OverrideList.tsx";

type Line = RowOf<"proposalLines">;

const REASONS: Record<NothingReason, string> = {
  skipped: "Skipped by hand",
  forbidden: "What is in stock for them is forbidden by hand",
  "out-of-stock": "Nothing on their queue is in stock",
  "went-to-others": "The copies that they want go to other customers",
  "prefers-to-wait": "They would rather wait for a better choice",
};

const customer: Column<Line> = {
  id: "customer",
  header: "Customer",
  width: "28%",
  isSortable: true,
  cell: (line) => <NameWithId name={line.customerName} id={line.customerId} />,
};
const skips: Column<Line> = {
  id: "skips",
  header: "Skips",
  width: "6rem",
  isNumber: true,
  isSortable: true,
  cell: (line) => line.skips,
};
const wait: Column<Line> = {
  id: "wait",
  header: "Days waited",
  width: "8.5rem",
  isNumber: true,
  isSortable: true,
  cell: (line) => line.wait || <span className="muted">–</span>,
};
const why: Column<Line> = {
  id: "why",
  header: "Why",
  cell: (line) => (line.reason ? REASONS[line.reason] : "Their queue has nothing that can be sent yet"),
};

const VIEWS: Record<Outcome, { label: string; columns: Column<Line>[]; whenEmpty: string }> = {
  ships: {
    label: "Discs to send",
    whenEmpty: "No discs go out: no customer with an open slot wants anything that is on the shelf.",
    columns: [
      customer,
      {
        id: "title",
        header: "Title",
        isSortable: true,
        cell: (line) => <TitleCell name={line.titleName} isPinned={line.pinned === 1} />,
      },
      { id: "bin", header: "Bin", width: "8rem", isSortable: true, cell: (line) => line.bin },
      {
        id: "rank",
        header: "Choice",
        width: "6rem",
        isNumber: true,
        isSortable: true,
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
    columns: [customer, why],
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
  const [tab, setTab] = useState<Outcome | "overrides">("ships");
  const [search, setSearch] = useState("");
  const [chosenSort, setSort] = useState<Sort>();
  const [openCustomer, setOpenCustomer] = useState<string>();
  const outcome = tab === "overrides" ? "ships" : tab;
  const { label, columns, whenEmpty } = VIEWS[outcome];
  const usualSort = outcome === "nothing" ? LONGEST_WAIT_FIRST : BY_CUSTOMER;
  const sort = chosenSort && columns.some((column) => column.id === chosenSort.id) ? chosenSort : usualSort;
  const source = usePages(
    "proposalLines",
    { date: day.date, outcome, search, sort: sort.id as Input<"proposalLines">["sort"], descending: sort.desc },
    proposal.version,
  );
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
        <SearchBox label="Customer, title or bin" onSearch={setSearch} />
      </header>
      {tab === "overrides" ? (
        <OverrideList day={day} search={search} />
      ) : (
        <>
          <DataTable
            key={outcome}
            label={label}
            source={source}
            columns={columns}
            sort={sort}
            onSort={setSort}
            onOpen={(line) => setOpenCustomer(line.customerId)}
            whenEmpty={search ? `Nothing under “${label}” matches “${search}”. Try the other tabs.` : whenEmpty}
            belowEmpty={search && <NotListed date={day.date} search={search} />}
          />
          <footer className="muted">
            Click a row, or press Enter on it, to see why the customer gets what they get, and to pin, forbid or skip.
          </footer>
        </>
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
