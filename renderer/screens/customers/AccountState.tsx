import type { ReactNode } from "react";
import { type IsoDate, shortDate } from "../../../core/dates.ts";
import { type Account, openSlots, whyNoSlot } from "../../../core/day/rules.ts";
import { countOf } from "../../../core/text.ts";

/** Whether a customer can be sent a disc, in a few words. */
export function AccountState({ account, date }: { account: Account; date: IsoDate }): ReactNode {
  const reason = whyNoSlot(account, date);
  if (reason === "closed") return <span className="badge bad">Closed</span>;
  if (reason === "paused")
    return <span className="badge warning">Paused until {shortDate(account.pausedUntil ?? date)}</span>;
  if (reason) return <span className="badge">{reason === "all-out" ? "All discs out" : "Allowance used"}</span>;
  if (account.pausedFrom && account.pausedFrom > date)
    return <span className="badge good">Pauses on {shortDate(account.pausedFrom)}</span>;
  return <span className="badge good">{countOf(openSlots(account, date), "open slot")}</span>;
}
