import { type ReactNode, useMemo, useState } from "react";
import { type IsoDate, longDate, shortDate } from "../../../core/dates.ts";
import { Button } from "../../components/Button.tsx";
import { Discs } from "../../components/cells.tsx";
import { type Column, DataTable } from "../../components/DataTable.tsx";
import { Link } from "../../components/links.tsx";
import { WhyDialog } from "../../components/why/Why.tsx";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { LostDialog } from "../overdue/LostDialog.tsx";
import { AccountState } from "./AccountState.tsx";
import { RemoveRentalDialog } from "./RemoveRentalDialog.tsx";

type Rental = RowOf<"customerRentals">;

function describeEnd({ returnedOn, ending, state }: Rental): ReactNode {
  if (returnedOn === null)
    return <span className="badge accent">{state === "to-pick" ? "Waiting to leave" : "Out"}</span>;
  return ending === "lost" ? <span className="badge bad">Lost, {shortDate(returnedOn)}</span> : shortDate(returnedOn);
}

const RENTAL_COLUMNS: Column<Rental>[] = [
  {
    id: "title",
    header: "Title",
    cell: (rental) => (
      <Link to="titles" id={rental.titleId}>
        {rental.titleName}
      </Link>
    ),
  },
  { id: "barcode", header: "Copy", width: "10rem", cell: (rental) => rental.barcode },
  {
    id: "shipped",
    header: "Sent",
    width: "10rem",
    cell: (rental) =>
      rental.state === "to-pick" ? <span className="muted">Not yet</span> : shortDate(rental.shippedOn),
  },
  { id: "returned", header: "Back", width: "12rem", cell: describeEnd },
];

function removalColumn(onRemove: (rental: Rental) => void): Column<Rental> {
  return {
    id: "remove",
    header: "Imported",
    width: "7rem",
    isNumber: true,
    cell: (rental) =>
      rental.state === null && (
        <Button
          small
          look="quiet"
          aria-label={`Remove the rental of copy ${rental.barcode}`}
          onClick={(event) => {
            event.stopPropagation();
            onRemove(rental);
          }}
        >
          Remove
        </Button>
      ),
  };
}

export function CustomerDiscs({ id, today }: { id: string; today: IsoDate }): ReactNode {
  const [lost, setLost] = useState<Rental>();
  const [removed, setRemoved] = useState<Rental>();
  return (
    <>
      <DataTable
        label="Discs"
        source={usePages("customerRentals", { customer: id })}
        columns={useMemo(() => [...RENTAL_COLUMNS, removalColumn(setRemoved)], [])}
        onOpen={(rental) => rental.returnedOn === null && setLost(rental)}
        whenEmpty="They have not been sent a disc yet."
      />
      <footer className="muted">Open a disc that is out to mark it lost in the post.</footer>
      {removed && <RemoveRentalDialog rental={removed} onClose={() => setRemoved(undefined)} />}
      {lost && <LostDialog rental={lost} today={today} onClose={() => setLost(undefined)} />}
    </>
  );
}

type Day = RowOf<"customerWaves">;

const DAY_COLUMNS: Column<Day>[] = [
  {
    id: "date",
    header: "Day",
    width: "19rem",
    cell: (day) => `${longDate(day.date)}${day.number > 1 ? `, wave ${day.number}` : ""}`,
  },
  {
    id: "account",
    header: "That morning",
    width: "13rem",
    cell: ({ account, date }) =>
      account ? <AccountState account={account} date={date} /> : <span className="muted">not a customer yet</span>,
  },
  {
    id: "discs",
    header: "Got",
    cell: (day) =>
      day.isCancelled ? (
        <span className="muted">the approval was cancelled</span>
      ) : (
        <>
          <Discs discs={day.discs} />{" "}
          {day.discs.some((disc) => !disc.hasLeft) && <span className="badge accent">Waiting to leave</span>}
          {day.isEmptyDay && <span className="badge warning">Empty day</span>}
        </>
      ),
  },
  { id: "skips", header: "Skips", width: "6rem", isNumber: true, cell: (day) => day.skips },
];

export function CustomerDays({ id, name }: { id: string; name: string }): ReactNode {
  const [day, open] = useState<Day>();
  return (
    <>
      <DataTable
        label="Approved days"
        source={usePages("customerWaves", { customer: id })}
        columns={DAY_COLUMNS}
        onOpen={open}
        whenEmpty="No day has been approved yet."
      />
      <footer className="muted">Open a day to see why they got what they got, title by title.</footer>
      {day && <WhyDialog date={day.date} wave={day.number} customer={id} name={name} onClose={() => open(undefined)} />}
    </>
  );
}
