import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { daysBetween, type IsoDate, shortDate } from "../../../core/dates.ts";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { NameWithId } from "../../components/cells.tsx";
import { Link } from "../../components/links.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, dateColumn, namedColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { useAction } from "../../hooks/operations.ts";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { useRemembered } from "../../hooks/useRemembered.ts";
import { useSearch } from "../../hooks/useView.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { LostDialog } from "./LostDialog.tsx";

type Rental = RowOf<"overdue">;
const LIMITS = ["7", "14", "21", "30", "60", "90"];
const NOT_MARKED = "Never marked shipped";

function columnsOn(today: IsoDate): Column<Rental>[] {
  return [
    countColumn("days", "Days out", (row) => daysBetween(row.shippedOn, today), "6.5rem"),
    namedColumn("Customer", (row) => [row.customerName, row.customerId], {
      cell: (row) => (
        <Link to="customers" id={row.customerId}>
          <NameWithId name={row.customerName} id={row.customerId} />
        </Link>
      ),
    }),
    { id: "title", header: "Title", value: (row) => row.titleName },
    { id: "barcode", header: "Copy", width: "9rem", value: (row) => row.barcode },
    dateColumn("sent", "Sent", (row) => row.shippedOn, {
      width: "16rem",
      extras: { Note: (row) => (row.state === "to-pick" ? NOT_MARKED : null) },
      cell: (row) => (
        <>
          {shortDate(row.shippedOn)} {row.state === "to-pick" && <span className="badge warning">{NOT_MARKED}</span>}
        </>
      ),
    }),
  ];
}

export function OverdueScreen({ status: { today } }: ScreenProps): ReactNode {
  const [days, setDays] = useRemembered("overdue days", ["21", ...LIMITS]);
  const [lost, setLost] = useState<Rental>();
  const exporting = useAction("exportOverdue");
  const asked = { date: today, days: Number(days) };
  const [search, setSearch] = useSearch();
  return (
    <>
      <header className="screen-header">
        <h1 className="grow">Out too long</h1>
        <SearchBox label="Customer, title or barcode" search={search} onSearch={setSearch} />
        <select aria-label="Out for at least" value={days} onChange={(event) => setDays(event.target.value)}>
          {LIMITS.map((limit) => (
            <option key={limit} value={limit}>
              Out for {limit} days or more
            </option>
          ))}
        </select>
        <Button
          icon={Download}
          title="Every disc that is out this long, with its customer's address, email and phone"
          blockedBy={exporting.isRunning && BUSY}
          onClick={() => exporting.run({ ...asked, forExcel: true }, saveFile)}
        >
          Export for reminders
        </Button>
      </header>
      <ActivityStatus of={exporting} />
      <section className="panel grow">
        <DataTable
          label="Discs out too long"
          source={usePages("overdue", asked)}
          columns={columnsOn(today)}
          usualSort={{ id: "days", desc: true }}
          search={search}
          hint="Open a row to mark its disc lost in the post."
          onOpen={setLost}
          whenEmpty={`No disc has been out for ${days} days.`}
        />
      </section>
      {lost && <LostDialog rental={lost} today={today} onClose={() => setLost(undefined)} />}
    </>
  );
}
