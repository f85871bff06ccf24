import type { ReactNode } from "react";
import { shortDate } from "../../../core/dates.ts";
import { formatCount } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { CsvButton } from "../../components/CsvButton.tsx";
import { NameWithId } from "../../components/cells.tsx";
import { type Column, DataTable } from "../../components/DataTable.tsx";
import { WAIT_MEANING } from "../../components/Figures.tsx";
import { pagesOf } from "../../hooks/pages.ts";

type Waits = Output<"waits">;

interface Props {
  waits: Waits;
  onOpen: (row: { id: string }) => void;
}

const CUSTOMER_COLUMNS: Column<Waits["customers"][number]>[] = [
  { id: "customer", header: "Customer", width: "28%", cell: (row) => <NameWithId name={row.name} id={row.id} /> },
  { id: "days", header: "Days waited", width: "7.5rem", isNumber: true, cell: (row) => row.days },
  { id: "since", header: "Since", width: "8rem", cell: (row) => shortDate(row.since) },
  { id: "advice", header: "What would end it", cell: (row) => row.advice },
];

const TITLE_COLUMNS: Column<Waits["titles"][number]>[] = [
  { id: "title", header: "Title", width: "40%", cell: (row) => <NameWithId name={row.name} id={row.id} /> },
  { id: "copies", header: "Copies owned", isNumber: true, cell: (row) => formatCount(row.copies) },
  { id: "customers", header: "Customers waiting", isNumber: true, cell: (row) => formatCount(row.customers) },
  { id: "days", header: "Days waited in all", isNumber: true, cell: (row) => formatCount(row.days) },
  { id: "longest", header: "Longest wait", isNumber: true, cell: (row) => row.longest },
];

export function LongestWaits({ waits: { customers, isCut }, onOpen }: Props): ReactNode {
  const rows = (): (string | number | null)[][] => [
    ["customer_id", "name", "email", "days_waited", "since", "titles_queued", "remedy", "advice"],
    ...customers.map((row) => [row.id, row.name, row.email, row.days, row.since, row.titles, row.remedy, row.advice]),
  ];
  return (
    <>
      <DataTable
        label="Waiting longest"
        source={pagesOf({ rows: customers, isCut })}
        columns={CUSTOMER_COLUMNS}
        onOpen={onOpen}
        whenCut="More are waiting than are listed here. The shortest waits are left out."
        whenEmpty="Nobody has been left waiting since the last approval."
      />
      <footer>
        <p className="muted grow">{WAIT_MEANING}</p>
        <CsvButton name="waits.csv" rows={rows}>
          Export
        </CsvButton>
      </footer>
    </>
  );
}

export function TitlesWaitedFor({ waits: { titles }, onOpen }: Props): ReactNode {
  const rows = (): (string | number)[][] => [
    ["title_id", "title", "copies_owned", "customers_waiting", "days_waited", "longest_wait"],
    ...titles.map((row) => [row.id, row.name, row.copies, row.customers, row.days, row.longest]),
  ];
  return (
    <>
      <DataTable
        label="Titles to buy"
        source={pagesOf({ rows: titles })}
        columns={TITLE_COLUMNS}
        onOpen={onOpen}
        whenEmpty="Nobody is waiting for want of a copy."
      />
      <footer>
        <p className="muted grow">Each copy that you buy of these can end one wait. To spend a budget, use Simulate.</p>
        <CsvButton name="titles-waited-for.csv" rows={rows}>
          Export
        </CsvButton>
      </footer>
    </>
  );
}
