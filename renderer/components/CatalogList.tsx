import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { PageSource } from "../hooks/pages.ts";
import { Button } from "./Button.tsx";
import { type Column, DataTable, type Sort } from "./DataTable.tsx";
import type { FormField } from "./forms/form-fields.ts";
import { RecordDialog } from "./forms/RecordDialog.tsx";
import { SearchBox } from "./SearchBox.tsx";

export interface ListView {
  request: { search: string; sort: "name" | "id"; descending: boolean };
  setSearch: (search: string) => void;
  setSort: (sort: Sort) => void;
}

/** The parent holds this state, so that the list is unchanged after the user opens a row and comes back. */
export function useListView(): ListView {
  const [search, setSearch] = useState("");
  const [sort, setSort] = useState<Sort>({ id: "name", desc: false });
  return { request: { search, sort: sort.id === "id" ? "id" : "name", descending: sort.desc }, setSearch, setSort };
}

interface Props<Row> {
  heading: string;
  noun: string;
  searchLabel: string;
  view: ListView;
  source: PageSource<Row>;
  columns: Column<Row>[];
  kind: "customers" | "titles";
  /** The fields of the form for a new row. */
  fields: FormField[];
  onOpen: (id: string) => void;
}

export function CatalogList<Row extends { id: string }>({
  heading,
  noun,
  searchLabel,
  view,
  kind,
  fields,
  onOpen,
  ...table
}: Props<Row>): ReactNode {
  const { search, sort, descending } = view.request;
  const [isAdding, setAdding] = useState(false);
  return (
    <>
      <header className="screen-header">
        <h1 className="grow">{heading}</h1>
        <SearchBox label={searchLabel} initial={search} onSearch={view.setSearch} />
        <Button icon={Plus} onClick={() => setAdding(true)}>
          Add a {noun}
        </Button>
      </header>
      <section className="panel grow">
        <DataTable
          {...table}
          label={heading}
          onOpen={(row) => onOpen(row.id)}
          sort={{ id: sort, desc: descending }}
          onSort={view.setSort}
          whenEmpty={
            search ? `No ${noun} matches “${search}”.` : `There is no ${noun} yet. Add one, or import a file on Data.`
          }
        />
      </section>
      {isAdding && (
        <RecordDialog
          title={`Add a ${noun}`}
          isWide={kind === "customers"}
          kind={kind}
          id={undefined}
          fields={fields}
          onSaved={onOpen}
          onClose={() => setAdding(false)}
        />
      )}
    </>
  );
}
