import type { ReactNode } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import { CUSTOMER_FILTERS } from "../../../core/lists/filters.ts";
import { CatalogList } from "../../components/CatalogList.tsx";
import { FilterSelect } from "../../components/FilterSelect.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, waitColumn } from "../../components/tables/common-columns.tsx";
import { useLive } from "../../hooks/operations.ts";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { choicesOf, useSearch, useViewChoice, useViewText } from "../../hooks/useView.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { stateColumn } from "./AccountState.tsx";
import { CustomerPage } from "./CustomerPage.tsx";
import { useCustomerFields } from "./fields.ts";

const EMAIL: Column<RowOf<"customers">> = { id: "email", header: "Email", width: "25%", value: (row) => row.email };

function columnsOn(date: IsoDate): Column<RowOf<"customers">>[] {
  return [
    { id: "name", header: "Name", width: "20%", value: (row) => row.name },
    { id: "id", header: "Id", width: "11%", value: (row) => row.id },
    {
      id: "city",
      header: "Town",
      width: "13%",
      value: (row) => (row.lacksAddress ? null : row.city),
      cell: (row) => (row.lacksAddress ? <span className="badge bad">No address</span> : row.city),
    },
    { id: "plan", header: "Plan", width: "12%", value: (row) => row.planName, cell: (row) => row.planName },
    { ...stateColumn(date), width: "17%" },
    { ...waitColumn((row) => row.wait), width: "11%" },
    countColumn("out", "Out", (row) => row.account.discsOut, "7%"),
    countColumn("queued", "Queued", (row) => row.queueLength, "9%"),
  ];
}

export function CustomersScreen({ status: { today }, date, subject }: ScreenProps): ReactNode {
  if (subject === undefined) return <CustomerList today={today} />;
  return <CustomerPage key={subject} id={subject} today={today} workingDate={date} />;
}

function CustomerList({ today }: { today: IsoDate }): ReactNode {
  const plans = useLive("plans", {}).data ?? [];
  const [search] = useSearch();
  const [show, setShow] = useViewChoice("show", choicesOf(CUSTOMER_FILTERS));
  const [plan, setPlan] = useViewText("plan");
  const planOptions = plans.map(({ id, name }): [string, string] => [id, name]);
  return (
    <CatalogList
      kind="customers"
      searchLabel="Name, id, email, phone, postcode"
      source={usePages("customers", { date: today, search, show, plan })}
      columns={show === "bad-email" ? columnsOn(today).toSpliced(2, 2, EMAIL) : columnsOn(today)}
      filters={
        <>
          <FilterSelect label="Show" options={CUSTOMER_FILTERS} value={show} onChange={setShow} />
          <FilterSelect
            label="On the plan"
            options={[["", "Any plan"], ...planOptions]}
            value={plan}
            onChange={setPlan}
          />
        </>
      }
      isFiltered={show !== "all" || plan !== ""}
      usualSort={show === "waiting" ? { id: "wait", desc: true } : undefined}
      fields={useCustomerFields()}
    />
  );
}
