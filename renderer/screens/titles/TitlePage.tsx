import { Pencil, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type IsoDate, longDate } from "../../../core/dates.ts";
import { formatCount, ordinal } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { goTo } from "../../client/place.ts";
import { Button } from "../../components/Button.tsx";
import { Figure } from "../../components/Figures.tsx";
import { RecordDialog } from "../../components/forms/RecordDialog.tsx";
import { BackToList, CopyLinkButton, Link } from "../../components/links.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import { Notice, Pending } from "../../components/states.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { namedColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { Cautions } from "../../components/waves/Cautions.tsx";
import { useLive } from "../../hooks/operations.ts";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { useSearch, useViewChoice } from "../../hooks/useView.ts";
import { stateColumn } from "../customers/AccountState.tsx";
import { AddCopiesDialog } from "./AddCopiesDialog.tsx";
import { CopyList } from "./CopyList.tsx";
import { formatBounded, useTitleFields } from "./fields.ts";
import { TitleActions } from "./TitleActions.tsx";

function waitingColumnsOn(date: IsoDate): Column<RowOf<"titleWaiting">>[] {
  return [
    {
      id: "place",
      header: "On their queue",
      width: "8.5rem",
      value: (row) => row.place,
      cell: (row) => ordinal(row.place),
    },
    namedColumn("Customer", (row) => [row.name, row.id]),
    { id: "plan", header: "Plan", width: "12rem", value: (row) => row.planName },
    stateColumn(date),
  ];
}

export function TitlePage({ id, today }: { id: string; today: IsoDate }): ReactNode {
  const query = useLive("title", { title: id });
  const [tab, setTab] = useViewChoice("tab", ["copies", "waiting"]);
  const [search, setSearch] = useSearch();
  const [dialog, setDialog] = useState<"edit" | "add">();
  const [outcome, setOutcome] = useState<string>();
  const waiting = usePages("titleWaiting", { date: today, title: id });
  const fields = useTitleFields();
  const title = query.data;
  if (!title) return <Pending query={query} />;
  const close = (): void => setDialog(undefined);
  return (
    <>
      <header className="screen-header">
        <BackToList to="titles">Titles</BackToList>
        <h1 className="clipped">{title.name}</h1>
        <span className="muted grow">{id}</span>
        <CopyLinkButton to="titles" id={title.id} />
        <TitleActions id={title.id} name={title.name} today={today} />
        <Button icon={Pencil} onClick={() => setDialog("edit")}>
          Edit
        </Button>
        <Button look="primary" icon={Plus} action="add-copies" onClick={() => setDialog("add")}>
          Add copies
        </Button>
      </header>
      {outcome && <Notice tone="good">{outcome}</Notice>}
      <Cautions key={id} scope={{ title: id }} />
      <Facts title={title} today={today} />
      <section className="panel grow">
        <header>
          <Tabs
            chosen={tab}
            onChoose={setTab}
            tabs={[
              { id: "copies", label: "Copies", count: title.copies },
              { id: "waiting", label: "Who wants it" },
            ]}
          />
          <SearchBox
            label={tab === "copies" ? "Barcode, bin, status or customer" : "Customer or plan"}
            search={search}
            onSearch={setSearch}
          />
        </header>
        {tab === "copies" ? (
          <CopyList title={id} search={search} />
        ) : (
          <DataTable
            label="Who wants it"
            source={waiting}
            columns={waitingColumnsOn(today)}
            search={search}
            usualSort={{ id: "place", desc: false }}
            onOpen={(row) => goTo("customers", row.id)}
            whenCut="More customers want it than are listed here."
            whenEmpty="Nobody wants it."
          />
        )}
      </section>
      {dialog === "edit" && (
        <RecordDialog title={title.name} kind="titles" id={id} fields={fields} values={title.fields} onClose={close} />
      )}
      {dialog === "add" && <AddCopiesDialog title={title} onAdded={setOutcome} onClose={close} />}
    </>
  );
}

function Facts({ title, today }: { title: Output<"title">; today: IsoDate }): ReactNode {
  const { year, format, heldBack, releaseDate, series, seriesDiscs, byStatus } = title;
  const { shelf = 0, reserved = 0, out = 0, missing = 0, damaged = 0, retired = 0 } = byStatus;
  const release = releaseDate && `${releaseDate > today ? "Not sent before" : "Released on"} ${longDate(releaseDate)}`;
  return (
    <>
      {(year || format || release) && <p className="muted">{[year, format, release].filter(Boolean).join(" · ")}</p>}
      {series !== null && (
        <p className="row wrapping">
          <span className="muted">Series “{series}”, in order:</span>
          {seriesDiscs.map(({ id, name, discNumber }) => {
            const label = discNumber === null ? name : `Disc ${discNumber}`;
            return id === title.id ? (
              <strong key={id}>{label}</strong>
            ) : (
              <Link key={id} to="titles" id={id}>
                {label}
              </Link>
            );
          })}
        </p>
      )}
      <dl className="figures">
        <Figure
          label="On the shelf"
          value={formatCount(shelf)}
          note={[title.bin && `bin ${title.bin}`, heldBack > 0 && `${heldBack} held back`].filter(Boolean).join(", ")}
        />
        <Figure
          label="Out"
          value={formatCount(out + reserved)}
          note={reserved > 0 && `${formatCount(reserved)} not shipped yet`}
        />
        <Figure
          label="Not in use"
          value={formatCount(missing + damaged + retired)}
          note={`${missing} missing, ${damaged} damaged, ${retired} retired`}
        />
        <Figure label="Wanted by" value={formatBounded(title.waiting)} note="open accounts that have not had it" />
      </dl>
    </>
  );
}
