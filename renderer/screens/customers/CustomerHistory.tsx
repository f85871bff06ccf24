import { type ReactNode, useState } from "react";
import { daysBetween, type IsoDate, longDate, shortDate } from "../../../core/dates.ts";
import { readiness } from "../../../core/day/standing.ts";
import { LATEST_REPORT_DAYS } from "../../../core/rentals/problems.ts";
import { Button } from "../../components/Button.tsx";
import { Discs, describeDiscs, Marked } from "../../components/cells.tsx";
import { Link } from "../../components/links.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { dateColumn, skipsColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { WhyDialog } from "../../components/why/Why.tsx";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { LostDialog } from "../overdue/LostDialog.tsx";
import { AccountState, describeAccount } from "./AccountState.tsx";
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
    value: (rental) => rental.titleName,
    extras: { "Title id": (rental) => rental.titleId },
    cell: (rental) => (
      <Link to="titles" id={rental.titleId}>
        <Marked text={rental.titleName} />
      </Link>
    ),
  },
  { id: "barcode", header: "Copy", width: "10rem", value: (rental) => rental.barcode },
  dateColumn("shipped", "Sent", (rental) => (rental.state === "to-pick" ? null : rental.shippedOn), {
    cell: (rental) =>
      rental.state === "to-pick" ? <span className="muted">Not yet</span> : shortDate(rental.shippedOn),
  }),
  dateColumn("returned", "Back", (rental) => rental.returnedOn, {
    width: "14rem",
    cell: describeEnd,
    extras: {
      Problem: ({ problem, ending }) => (problem ? PROBLEM_LABELS[problem] : ending === "lost" ? "Lost" : null),
    },
  }),
];

type Action = "problem" | "undo-loss" | "remove" | "lost";

function actionColumn(today: IsoDate, onAct: (action: [Action, Rental]) => void): Column<Rental> {
  const button = (rental: Rental, action: Action, text: string, label: string): ReactNode => (
    <Button
      small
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

export function CustomerDiscs({ id, today, search }: { id: string; today: IsoDate; search: string }): ReactNode {
  const [acting, act] = useState<[Action, Rental]>();
  const Present = acting && DIALOGS[acting[0]];
  return (
    <>
      <DataTable
        label="Discs"
        source={usePages("customerRentals", { customer: id })}
        columns={[...RENTAL_COLUMNS, actionColumn(today, act)]}
        search={search}
        onOpen={(rental) => rental.returnedOn === null && act(["lost", rental])}
        whenEmpty="They have not been sent a disc yet."
        hint="Press Problem for a disc that they report as damaged, wrong or never arrived. Open one that they have lost."
      />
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
    isTime: true,
    value: (day) => day.date,
    extras: { Wave: (day) => day.number },
    cell: (day) => `${longDate(day.date)}${day.number > 1 ? `, wave ${day.number}` : ""}`,
  },
  {
    id: "account",
    header: "That morning",
    width: "13rem",
    value: ({ account, date }) => account && describeAccount(account, date),
    order: ({ account, date }) => account && readiness(account, date),
    cell: ({ account, date }) =>
      account ? <AccountState account={account} date={date} /> : <span className="muted">not a customer yet</span>,
  },
  {
    id: "discs",
    header: "Got",
    value: (day) => (day.isCancelled ? "Cancelled" : day.isEmptyDay ? "Empty day" : describeDiscs(day.discs)),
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
  skipsColumn((day) => day.skips),
];

export function CustomerDays({ id, name, search }: { id: string; name: string; search: string }): ReactNode {
  const [day, open] = useState<Day>();
  return (
    <>
      <DataTable
        label="Approved days"
        source={usePages("customerWaves", { customer: id })}
        columns={DAY_COLUMNS}
        onOpen={open}
        whenEmpty="No day has been approved yet."
        search={search}
        usualSort={{ id: "date", desc: true }}
        hint="Open a day to see why."
      />
      {day && <WhyDialog date={day.date} wave={day.number} customer={id} name={name} onClose={() => open(undefined)} />}
    </>
  );
}
