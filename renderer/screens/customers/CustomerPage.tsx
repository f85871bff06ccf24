import { MessageCircleQuestion, Pause, Pencil, Play } from "lucide-react";
import { type ReactNode, useState } from "react";
import { canBeEmail } from "../../../core/catalog/email.ts";
import { dayAndMonth, type IsoDate, shortDate } from "../../../core/dates.ts";
import { RECENT_DAYS, whyNoSlot } from "../../../core/day/rules.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Figure, SKIPS_LABEL } from "../../components/Figures.tsx";
import { RecordDialog } from "../../components/forms/RecordDialog.tsx";
import { BackToList, CopyLinkButton } from "../../components/links.tsx";
import { MEANINGS } from "../../components/meanings.ts";
import { ActivityStatus, Pending } from "../../components/states.tsx";
import { Cautions } from "../../components/waves/Cautions.tsx";
import { WhyDialog } from "../../components/why/Why.tsx";
import { useAction, useLive } from "../../hooks/operations.ts";
import { AccountState } from "./AccountState.tsx";
import { CustomerActions } from "./CustomerActions.tsx";
import { CustomerTabs } from "./CustomerTabs.tsx";
import { addressOf, PAUSE_FIELDS, useCustomerFields } from "./fields.ts";

interface Props {
  id: string;
  today: IsoDate;
  /** The day that is open on Today. */
  workingDate: IsoDate;
}

export function CustomerPage({ id, today, workingDate }: Props): ReactNode {
  const query = useLive("customer", { date: today, customer: id });
  const hasProposal = useLive("day", { date: workingDate }).data?.proposal;
  const fields = useCustomerFields();
  const resuming = useAction("saveRecord");
  const [dialog, setDialog] = useState<"edit" | "pause" | "why">();
  const customer = query.data;
  if (!customer) return <Pending query={query} />;

  const ifErased = customer.erasedOn !== null && "This customer has been erased.";
  const close = (): void => setDialog(undefined);
  const record = { kind: "customers", id, values: customer.fields, onClose: close } as const;
  return (
    <>
      <header className="screen-header">
        <BackToList to="customers">Customers</BackToList>
        <h1 className="clipped">{customer.name}</h1>
        <span className="muted">{id}</span>
        <span className="grow">
          <AccountState account={customer.account} date={today} />
        </span>
        {hasProposal && (
          <Button icon={MessageCircleQuestion} onClick={() => setDialog("why")}>
            In the proposal
          </Button>
        )}
        <CopyLinkButton to="customers" id={customer.id} />
        <CustomerActions customer={customer} today={today} />
        {(customer.account.pausedUntil ?? "") > today ? (
          <Button
            icon={Play}
            action="pause"
            blockedBy={resuming.isRunning && BUSY}
            onClick={() => resuming.run({ kind: "customers", id, cells: { paused_until: "" } })}
          >
            {whyNoSlot(customer.account, today) === "paused" ? "Resume" : "Call off the pause"}
          </Button>
        ) : (
          <Button icon={Pause} action="pause" blockedBy={ifErased} onClick={() => setDialog("pause")}>
            Pause
          </Button>
        )}
        <Button icon={Pencil} action="edit-customer" blockedBy={ifErased} onClick={() => setDialog("edit")}>
          Edit
        </Button>
      </header>
      <ActivityStatus of={resuming} />
      <Cautions key={id} scope={{ customer: id }} />
      <Facts customer={customer} />
      <CustomerTabs customer={customer} today={today} />
      {dialog === "edit" && <RecordDialog {...record} isWide title={customer.name} fields={fields} />}
      {dialog === "pause" && <RecordDialog {...record} title={`Pause ${customer.name}`} fields={PAUSE_FIELDS} />}
      {dialog === "why" && <WhyDialog date={workingDate} customer={id} name={customer.name} onClose={close} />}
    </>
  );
}

const andWaiting = (count: number): string => (count > 0 ? `, and ${count} waiting to leave` : "");

function Facts({ customer }: { customer: Output<"customer"> }): ReactNode {
  const { planName, account, recentSkips, lacksAddress, fields, waitingToLeave, wait, erasedOn, month } = customer;
  const { plan, discsOut, shippedThisMonth } = account;
  return (
    <>
      <p className="muted">
        {erasedOn && <span className="badge">Erased on {shortDate(erasedOn)}</span>}
        {lacksAddress === 1 && !erasedOn && <span className="badge bad">No address to post to</span>}{" "}
        {fields.email && !canBeEmail(String(fields.email)) && <span className="badge warning">Check the email</span>}{" "}
        {[addressOf(customer), fields.email, fields.phone, fields.formats && `plays ${fields.formats}`]
          .filter(Boolean)
          .join(" · ")}
      </p>
      {fields.notes && (
        <p className="clipped" title={String(fields.notes)}>
          {fields.notes}
        </p>
      )}
      <dl className="figures">
        <Figure label="Plan" value={planName} note={`${countOf(plan.maxOut, "disc")} at a time`} />
        <Figure
          label="Discs out"
          value={discsOut - waitingToLeave.all}
          note={`of ${plan.maxOut}${andWaiting(waitingToLeave.all)}`}
        />
        <Figure
          label="Allowance left this month"
          value={plan.maxPerMonth === null ? "No limit" : Math.max(0, plan.maxPerMonth - shippedThisMonth)}
          note={`${shippedThisMonth - waitingToLeave.thisMonth} sent${andWaiting(waitingToLeave.thisMonth)}, since ${dayAndMonth(month.from)}`}
        />
        <Figure
          label="Waiting"
          hint={MEANINGS.Wait}
          value={wait ? countOf(wait.days, "day") : "No"}
          note={
            wait
              ? `for a disc, since ${shortDate(wait.since)}`
              : account.maxRank && `takes only their top ${account.maxRank}`
          }
        />
        <Figure
          label={SKIPS_LABEL}
          hint={MEANINGS.Skip}
          value={formatCount(recentSkips)}
          note={`in the last ${RECENT_DAYS} days`}
        />
      </dl>
    </>
  );
}
