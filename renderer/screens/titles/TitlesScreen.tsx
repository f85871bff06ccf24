import { type ReactNode, useMemo } from "react";
import { type IsoDate, shortDate } from "../../../core/dates.ts";
import { formatCount } from "../../../core/text.ts";
import { CatalogList, type ListView, useListView } from "../../components/CatalogList.tsx";
import type { Column } from "../../components/DataTable.tsx";
import { formFields } from "../../components/forms/form-fields.ts";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { formatBounded } from "./fields.ts";
import { TitlePage } from "./TitlePage.tsx";

function columnsOn(today: IsoDate): Column<RowOf<"titles">>[] {
  return [
    {
      id: "name",
      header: "Title",
      isSortable: true,
      cell: ({ name, releaseDate }) => (
        <span title={name}>
          {name}{" "}
          {releaseDate && releaseDate > today && <span className="badge warning">From {shortDate(releaseDate)}</span>}
        </span>
      ),
    },
    { id: "id", header: "Id", width: "8rem", isSortable: true, cell: (row) => row.id },
    { id: "year", header: "Year", width: "5rem", cell: (row) => row.year },
    { id: "format", header: "Format", width: "5.5rem", cell: (row) => row.format },
    { id: "bin", header: "Bin", width: "7rem", cell: (row) => row.bin },
    { id: "copies", header: "Copies", width: "5.5rem", isNumber: true, cell: (row) => formatCount(row.copies) },
    { id: "shelf", header: "On shelf", width: "5.5rem", isNumber: true, cell: (row) => formatCount(row.onShelf) },
    { id: "queued", header: "On queues", width: "6.5rem", isNumber: true, cell: (row) => formatBounded(row.queued) },
  ];
}

export function TitlesScreen({ status: { today }, subject, goTo }: ScreenProps): ReactNode {
  const view = useListView();
  if (subject === undefined) return <TitleList today={today} view={view} onOpen={(id) => goTo("titles", id)} />;
  return <TitlePage key={subject} id={subject} today={today} goTo={goTo} />;
}

function TitleList({
  today,
  view,
  onOpen,
}: {
  today: IsoDate;
  view: ListView;
  onOpen: (id: string) => void;
}): ReactNode {
  return (
    <CatalogList
      heading="Titles"
      noun="title"
      searchLabel="Title, id or barcode"
      view={view}
      source={usePages("titles", view.request)}
      columns={useMemo(() => columnsOn(today), [today])}
      kind="titles"
      fields={formFields("titles")}
      onOpen={onOpen}
    />
  );
}
