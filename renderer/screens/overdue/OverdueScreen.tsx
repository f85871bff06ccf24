import { Download } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { daysBetween, type IsoDate, shortDate } from "../../../core/dates.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { NameWithId } from "../../components/cells.tsx";
import { type Column, DataTable } from "../../components/DataTable.tsx";
import { Link } from "../../components/links.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import { useAction, useLive } from "../../hooks/operations.ts";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { useRemembered } from "../../hooks/useRemembered.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { LostDialog } from "./LostDialog.tsx";

type Rental = RowOf<"overdue">;
const LIMITS = ["7", "14", "21", "30", "60", "90"];

function columnsOn(today: IsoDate): Column<Rental>[] {
  return [
    {
      id: "days",
      header: "Days out",
      width: "6rem",
      isNumber: true,
      cell: (row) => formatCount(daysBetween(row.shippedOn, today)),
    },
    {
      id: "customer",
      header: "Customer",
      cell: (row) => (
        <Link to="customers" id={row.customerId}>
          <NameWithId name={row.customerName} id={row.customerId} />
        </Link>
      ),
    },
    { id: "title", header: "Title", cell: (row) => row.titleName },
    { id: "barcode", header: "Copy", width: "9rem", cell: (row) => row.barcode },
    {
      id: "sent",
      header: "Sent",
      width: "16rem",
      cell: (row) => (
        <>
          {shortDate(row.shippedOn)}{" "}
          {row.state === "to-pick" && <span className="badge warning">Never marked shipped</span>}
        </>
      ),
    },
  ];
}

export function OverdueScreen({ status: { today } }: ScreenProps): ReactNode {
  const [days, setDays] = useRemembered("overdue days", ["21", ...LIMITS]);
  const [lost, setLost] = useState<Rental>();
  const exporting = useAction("exportOverdue");
  const asked = { date: today, days: Number(days) };
  const total = useLive("overdue", { ...asked, offset: 0, limit: 1 }).data?.total;
  return (
    <>
      <header className="screen-header">
        <h1>Out too long</h1>
        <p className="muted grow">{total !== undefined && countOf(total, "disc")}</p>
        <select aria-label="Out for at least" value={days} onChange={(event) => setDays(event.target.value)}>
          {LIMITS.map((limit) => (
            <option key={limit} value={limit}>
              Out for {limit} days or more
            </option>
          ))}
        </select>
        <Button
          icon={Download}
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
          columns={useMemo(() => columnsOn(today), [today])}
          onOpen={setLost}
          whenEmpty={`No disc has been out for ${days} days.`}
        />
        <footer className="muted">Open a row to mark its disc lost in the post.</footer>
      </section>
      {lost && <LostDialog rental={lost} today={today} onClose={() => setLost(undefined)} />}
    </>
  );
}
