import { MessageCircleQuestion, Pause, Pencil, Play } from "lucide-react";
import { type ReactNode, useState } from "react";
import { canBeEmail } from "../../../core/catalog/email.ts";
import { ADDRESS_FIELDS } from "../../../core/catalog/fields.ts";
import { dayAndMonth, type IsoDate, shortDate } from "../../../core/dates.ts";
import { RECENT_DAYS, whyNoSlot } from "../../../core/day/rules.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Figure, SKIPS_LABEL } from "../../components/Figures.tsx";
import { RecordDialog } from "../../components/forms/RecordDialog.tsx";
import { BackToList, CopyLinkButton } from "../../components/links.tsx";
import { MEANINGS } from "../../components/meanings.ts";
import { SearchBox } from "../../components/SearchBox.tsx";
import { ActivityStatus, Pending } from "../../components/states.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import { Cautions } from "../../components/waves/Cautions.tsx";
import { WhyDialog } from "../../components/why/Why.tsx";
import { useAction, useLive } from "../../hooks/operations.ts";
import { useSearch, useViewChoice } from "../../hooks/useView.ts";
import { AccountState } from "./AccountState.tsx";
import { CustomerActions } from "./CustomerActions.tsx";
import { CustomerDays, CustomerDiscs } from "./CustomerHistory.tsx";
import { PAUSE_FIELDS, useCustomerFields } from "./fields.ts";
import { QueueEditor } from "./QueueEditor.tsx";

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
  const [tab, setTab] = useViewChoice("tab", ["queue", "discs", "days"]);
  const [search, setSearch] = useSearch();
  const [dialog, setDialog] = useState<"edit" | "pause" | "why">();
  const customer = query.data;
  if (!customer) return <Pending query={query} />;

  const ifErased = customer.erasedOn !== null && "This customer has been erased.";
  const close = (): void => setDialog(undefined);
  const record = { kind: "customers", id, values: customer.fields, onClose: close } as const;
  const tabs = (
    <Tabs
      chosen={tab}
      onChoose={setTab}
      tabs={[
        { id: "queue", label: "Queue", count: customer.queue.length },
        { id: "discs", label: "Discs" },
        { id: "days", label: "Days and reasons" },
      ]}
    />
  );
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
        <CustomerActions id={customer.id} name={customer.name} today={today} />
        {(customer.account.pausedUntil ?? "") > today ? (
          <Button
            icon={Play}
            blockedBy={resuming.isRunning && BUSY}
            onClick={() => resuming.run({ kind: "customers", id, cells: { paused_until: "" } })}
          >
            {whyNoSlot(customer.account, today) === "paused" ? "Resume" : "Call off the pause"}
          </Button>
        ) : (
          <Button icon={Pause} blockedBy={ifErased} onClick={() => setDialog("pause")}>
            Pause
          </Button>
        )}
        <Button icon={Pencil} blockedBy={ifErased} onClick={() => setDialog("edit")}>
          Edit
        </Button>
      </header>
      <ActivityStatus of={resuming} />
      <Cautions key={id} scope={{ customer: id }} />
      <Facts customer={customer} />
      <section className="panel grow">
        {tab === "queue" ? (
          <QueueEditor customer={customer} tabs={tabs} />
        ) : (
          <header>
            {tabs}
            <SearchBox
              label={tab === "discs" ? "Title or barcode" : "Title or day"}
              search={search}
              onSearch={setSearch}
            />
          </header>
        )}
        {tab === "discs" && <CustomerDiscs search={search} id={id} today={today} />}
        {tab === "days" && <CustomerDays search={search} id={id} name={customer.name} />}
      </section>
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
  const address = ADDRESS_FIELDS.map((part) => fields[part]);
  return (
    <>
      <p className="muted">
        {erasedOn && <span className="badge">Erased on {shortDate(erasedOn)}</span>}
        {lacksAddress === 1 && !erasedOn && <span className="badge bad">No address to post to</span>}{" "}
        {fields.email && !canBeEmail(String(fields.email)) && <span className="badge warning">Check the email</span>}{" "}
        {[address.filter(Boolean).join(", "), fields.email, fields.phone, fields.formats && `plays ${fields.formats}`]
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
