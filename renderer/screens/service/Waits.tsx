import type { ReactNode } from "react";
import type { Output } from "../../../electron/protocol.ts";
import { MEANINGS } from "../../components/meanings.ts";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, dateColumn, namedColumn, waitColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { pagesOf } from "../../hooks/pages.ts";

type Waits = Output<"waits">;

interface Props {
  waits: Waits;
  search: string;
  onOpen: (row: { id: string }) => void;
}

const CUSTOMER_COLUMNS: Column<Waits["customers"][number]>[] = [
  namedColumn("Customer", (row) => [row.name, row.id], { width: "28%" }),
  waitColumn((row) => row.days),
  dateColumn("since", "Since", (row) => row.since),
  { id: "advice", header: "What would end it", value: (row) => row.advice },
];

const TITLE_COLUMNS: Column<Waits["titles"][number]>[] = [
  namedColumn("Title", (row) => [row.name, row.id], { width: "40%" }),
  countColumn("copies", "Copies owned", (row) => row.copies),
  countColumn("customers", "Customers waiting", (row) => row.customers),
  countColumn("days", "Days waited in all", (row) => row.days),
  countColumn("longest", "Longest wait", (row) => row.longest),
];

export function LongestWaits({ waits: { customers, isCut }, ...table }: Props): ReactNode {
  return (
    <DataTable<Waits["customers"][number]>
      {...table}
      label="Waiting longest"
      source={pagesOf({ rows: customers, isCut })}
      columns={CUSTOMER_COLUMNS}
      usualSort={{ id: "wait", desc: true }}
      whenCut="More are waiting than are listed here. The shortest waits are left out."
      whenEmpty="Nobody has been left waiting since the last approval."
      hint={MEANINGS.Wait}
      toCells={(rows) => [
        ["customer_id", "name", "email", "days_waited", "since", "titles_queued", "remedy", "advice"],
        ...rows.map((row) => [row.id, row.name, row.email, row.days, row.since, row.titles, row.remedy, row.advice]),
      ]}
    />
  );
}

export function TitlesWaitedFor({ waits: { titles }, ...table }: Props): ReactNode {
  return (
    <DataTable<Waits["titles"][number]>
      {...table}
      label="Titles to buy"
      source={pagesOf({ rows: titles })}
      columns={TITLE_COLUMNS}
      whenEmpty="Nobody is waiting for want of a copy."
      hint="Each copy that you buy of these can end one wait. To spend a budget, use Simulate."
      toCells={(rows) => [
        ["title_id", "title", "copies_owned", "customers_waiting", "days_waited", "longest_wait"],
        ...rows.map((row) => [row.id, row.name, row.copies, row.customers, row.days, row.longest]),
      ]}
    />
  );
}
