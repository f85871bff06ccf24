import { type ReactNode, useMemo, useState } from "react";
import { daysBetween, type IsoDate, longDate, shortDate } from "../../../core/dates.ts";
import { LATEST_REPORT_DAYS } from "../../../core/rentals/problems.ts";
import { Button } from "../../components/Button.tsx";
import { Discs } from "../../components/cells.tsx";
import { type Column, DataTable } from "../../components/DataTable.tsx";
import { Link } from "../../components/links.tsx";
import { WhyDialog } from "../../components/why/Why.tsx";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { LostDialog } from "../overdue/LostDialog.tsx";
import { AccountState } from "./AccountState.tsx";
import { PROBLEM_LABELS, ProblemDialog, UndoLossDialog } from "./ProblemDialog.tsx";
import { RemoveRentalDialog } from "./RemoveRentalDialog.tsx";

type Rental = RowOf<"customerRentals">;

function describeEnd({ returnedOn, ending, state, problem }: Rental): ReactNode {
  if (returnedOn === null)
    return <span className="badge accent">{state === "to-pick" ? "Waiting to leave" : "Out"}</span>;
  if (problem)
    return (
      <>
        <span className="badge warning">{PROBLEM_LABELS[problem]}</span>{" "}
        {ending === "lost" ? "not back" : shortDate(returnedOn)}
      </>
    );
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
  { id: "returned", header: "Back", width: "14rem", cell: describeEnd },
];

type Action = "problem" | "undo-loss" | "remove" | "lost";

function actionColumn(today: IsoDate, onAct: (action: [Action, Rental]) => void): Column<Rental> {
  const button = (rental: Rental, action: Action, text: string, label: string): ReactNode => (
    <Button
      small
      look="quiet"
      aria-label={`${label} ${rental.barcode}`}
      onClick={(event) => {
        event.stopPropagation();
        onAct([action, rental]);
      }}
    >
      {text}
    </Button>
  );
  const canReport = ({ problem, state, returnedOn }: Rental): boolean =>
    !problem && state !== "to-pick" && daysBetween(returnedOn ?? today, today) <= LATEST_REPORT_DAYS;
  return {
    id: "actions",
    header: "Put right",
    width: "15rem",
    isNumber: true,
    cell: (rental) => (
      <>
        {canReport(rental) && button(rental, "problem", "Problem", "Problem with copy")}
        {rental.ending === "lost" && button(rental, "undo-loss", "Undo", "Undo the loss of copy")}
        {rental.state === null && button(rental, "remove", "Remove", "Remove the rental of copy")}
      </>
    ),
  };
}

const DIALOGS = { problem: ProblemDialog, "undo-loss": UndoLossDialog, remove: RemoveRentalDialog, lost: LostDialog };

export function CustomerDiscs({ id, today }: { id: string; today: IsoDate }): ReactNode {
  const [acting, act] = useState<[Action, Rental]>();
  const Present = acting && DIALOGS[acting[0]];
  return (
    <>
      <DataTable
        label="Discs"
        source={usePages("customerRentals", { customer: id })}
        columns={useMemo(() => [...RENTAL_COLUMNS, actionColumn(today, act)], [today])}
        onOpen={(rental) => rental.returnedOn === null && act(["lost", rental])}
        whenEmpty="They have not been sent a disc yet."
      />
      <footer className="muted">
        Press Problem for a disc that they report as damaged, wrong or never arrived. Open one that they have lost.
      </footer>
      {Present && <Present rental={acting[1]} today={today} onClose={() => act(undefined)} />}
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
