import type { ReactNode } from "react";
import { type IsoDate, shortDate } from "../../../core/dates.ts";
import { type Account, openSlots, whyNoSlot } from "../../../core/day/rules.ts";
import { readiness } from "../../../core/day/standing.ts";
import { countOf } from "../../../core/text.ts";
import type { Column } from "../../components/tables/columns.ts";

/** Whether a customer can be sent a disc, in a few words. */
export function describeAccount(account: Account, date: IsoDate): string {
  const reason = whyNoSlot(account, date);
  if (reason === "closed") return "Closed";
  if (reason === "paused") return `Paused until ${shortDate(account.pausedUntil ?? date)}`;
  if (reason) return reason === "all-out" ? "All discs out" : "Allowance used";
  if (account.pausedFrom && account.pausedFrom > date) return `Pauses on ${shortDate(account.pausedFrom)}`;
  return countOf(openSlots(account, date), "open slot");
}

const TONES = { open: "good", closed: "bad", paused: "warning", "all-out": "", "allowance-used": "" };

export function AccountState({ account, date }: { account: Account; date: IsoDate }): ReactNode {
  return <span className={`badge ${TONES[whyNoSlot(account, date) ?? "open"]}`}>{describeAccount(account, date)}</span>;
}

export function stateColumn<Row extends { account: Account }>(date: IsoDate): Column<Row> {
  return {
    id: "state",
    header: "Today",
    width: "12.5rem",
    value: ({ account }) => describeAccount(account, date),
    order: ({ account }) => readiness(account, date),
    cell: ({ account }) => <AccountState account={account} date={date} />,
  };
}
