import { type ReactNode, useMemo } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import { formatCount } from "../../../core/text.ts";
import { CatalogList, type ListView, useListView } from "../../components/CatalogList.tsx";
import type { Column } from "../../components/DataTable.tsx";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { AccountState } from "./AccountState.tsx";
import { CustomerPage } from "./CustomerPage.tsx";
import { useCustomerFields } from "./fields.ts";

function columnsOn(date: IsoDate): Column<RowOf<"customers">>[] {
  return [
    { id: "name", header: "Name", isSortable: true, cell: (row) => row.name },
    { id: "id", header: "Id", width: "8rem", isSortable: true, cell: (row) => row.id },
    {
      id: "city",
      header: "Town",
      cell: (row) => (row.lacksAddress ? <span className="badge bad">No address</span> : row.city),
    },
    { id: "plan", header: "Plan", width: "10rem", cell: (row) => row.planName },
    { id: "state", header: "Today", width: "13rem", cell: (row) => <AccountState account={row.account} date={date} /> },
    { id: "out", header: "Out", width: "4rem", isNumber: true, cell: (row) => row.account.discsOut },
    { id: "queued", header: "Queued", width: "5.5rem", isNumber: true, cell: (row) => formatCount(row.queueLength) },
  ];
}

export function CustomersScreen({ status: { today }, date, subject, goTo }: ScreenProps): ReactNode {
  const view = useListView();
  if (subject === undefined) return <CustomerList today={today} view={view} onOpen={(id) => goTo("customers", id)} />;
  return <CustomerPage key={subject} id={subject} today={today} workingDate={date} onBack={() => goTo("customers")} />;
}

function CustomerList({
  today,
  view,
  onOpen,
}: {
  today: IsoDate;
  view: ListView;
  onOpen: (id: string) => void;
}): ReactNode {
  const fields = useCustomerFields();
  return (
    <CatalogList
      heading="Customers"
      noun="customer"
      searchLabel="Name, id, email or postcode"
      view={view}
      source={usePages("customers", { date: today, ...view.request })}
      columns={useMemo(() => columnsOn(today), [today])}
      kind="customers"
      fields={fields}
      onOpen={onOpen}
    />
  );
}
