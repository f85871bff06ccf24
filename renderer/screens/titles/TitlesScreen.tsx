import type { ReactNode } from "react";
import { type IsoDate, shortDate } from "../../../core/dates.ts";
import { TITLE_FILTERS } from "../../../core/lists/filters.ts";
import { CatalogList } from "../../components/CatalogList.tsx";
import { Marked } from "../../components/cells.tsx";
import { FilterSelect } from "../../components/FilterSelect.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn } from "../../components/tables/common-columns.tsx";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { choicesOf, useSearch, useViewChoice, useViewText } from "../../hooks/useView.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { formatBounded, useTitleFields } from "./fields.ts";
import { TitlePage } from "./TitlePage.tsx";

function columnsOn(today: IsoDate): Column<RowOf<"titles">>[] {
  return [
    {
      id: "name",
      header: "Title",
      value: (row) => row.name,
      cell: ({ name, releaseDate }) => (
        <span title={name}>
          <Marked text={name} />{" "}
          {releaseDate && releaseDate > today && <span className="badge warning">From {shortDate(releaseDate)}</span>}
        </span>
      ),
    },
    { id: "id", header: "Id", width: "6.5rem", value: (row) => row.id },
    { id: "year", header: "Year", width: "4.5rem", value: (row) => row.year },
    { id: "format", header: "Format", width: "5.5rem", value: (row) => row.format },
    { id: "bin", header: "Bin", width: "6rem", value: (row) => row.bin, cell: (row) => row.bin },
    countColumn("copies", "Copies", (row) => row.copies, "5.5rem"),
    countColumn("shelf", "On shelf", (row) => row.onShelf, "6rem"),
    {
      id: "queued",
      header: "On queues",
      width: "7rem",
      isNumber: true,
      value: ({ queued }) => (queued.isCut ? `${queued.count}+` : queued.count),
      cell: (row) => formatBounded(row.queued),
    },
  ];
}

export function TitlesScreen({ status: { today }, subject }: ScreenProps): ReactNode {
  return subject === undefined ? <TitleList today={today} /> : <TitlePage key={subject} id={subject} today={today} />;
}

function TitleList({ today }: { today: IsoDate }): ReactNode {
  const [search] = useSearch();
  const [show, setShow] = useViewChoice("show", choicesOf(TITLE_FILTERS));
  const [bin, setBin] = useViewText("bin");
  return (
    <CatalogList
      kind="titles"
      searchLabel="Title, id or barcode"
      source={usePages("titles", { search, show, bin })}
      columns={columnsOn(today)}
      filters={
        <>
          <FilterSelect label="Show" options={TITLE_FILTERS} value={show} onChange={setShow} />
          <SearchBox isFilter label="Bin or aisle" search={bin} onSearch={setBin} />
        </>
      }
      isFiltered={show !== "all" || bin !== ""}
      usualSort={show === "wanted" || show === "out-of-stock" ? { id: "queued", desc: true } : undefined}
      fields={useTitleFields()}
    />
  );
}
