import { type ReactNode, useState } from "react";
import { daysBetween, type IsoDate, longDate, shortDate } from "../../../core/dates.ts";
import { readiness } from "../../../core/day/standing.ts";
import { LATEST_REPORT_DAYS } from "../../../core/rentals/problems.ts";
import { showToast } from "../../client/toast.ts";
import { Discs, describeDiscs, Marked } from "../../components/cells.tsx";
import { Link } from "../../components/links.tsx";
import { ActionsDialog } from "../../components/records/ActionsDialog.tsx";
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

const ACTIONS = [
  { id: "problem", label: "Problem", meaning: "They report it as damaged, as the wrong disc, or as never arrived." },
  { id: "lost", label: "Lost", meaning: "It has been out too long, and will not come back." },
  { id: "undo-loss", label: "Undo the loss", meaning: "They still have it." },
  { id: "remove", label: "Remove", meaning: "A file brought this rental in, and it never took place." },
] as const;
type Action = (typeof ACTIONS)[number]["id"];

function actionsFor({ problem, state, returnedOn, ending }: Rental, today: IsoDate): (typeof ACTIONS)[number][] {
  const applies: Record<Action, boolean> = {
    problem: !problem && state !== "to-pick" && daysBetween(returnedOn ?? today, today) <= LATEST_REPORT_DAYS,
    lost: returnedOn === null,
    "undo-loss": ending === "lost",
    remove: state === null,
  };
  return ACTIONS.filter(({ id }) => applies[id]);
}

const DIALOGS = { problem: ProblemDialog, "undo-loss": UndoLossDialog, remove: RemoveRentalDialog, lost: LostDialog };

export function CustomerDiscs({ id, today, search }: { id: string; today: IsoDate; search: string }): ReactNode {
  const [open, setOpen] = useState<{ rental: Rental; action?: Action }>();
  const close = (): void => setOpen(undefined);
  const Present = open?.action && DIALOGS[open.action];
  return (
    <>
      <DataTable
        label="Discs"
        source={usePages("customerRentals", { customer: id })}
        columns={RENTAL_COLUMNS}
        search={search}
        onOpen={(rental) =>
          actionsFor(rental, today).length > 0
            ? setOpen({ rental })
            : showToast(`That disc came back over ${LATEST_REPORT_DAYS} days ago, or has been reported already.`)
        }
        whenEmpty="They have not been sent a disc yet."
        hint="Open a disc to report it as damaged, wrong, never arrived or lost."
      />
      {open && !Present && (
        <ActionsDialog
          title={`“${open.rental.titleName}”, copy ${open.rental.barcode}`}
          actions={actionsFor(open.rental, today)}
          onChoose={(action) => setOpen({ ...open, action })}
          onClose={close}
        />
      )}
      {open && Present && <Present rental={open.rental} today={today} onClose={close} />}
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
