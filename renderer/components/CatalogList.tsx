import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Match } from "../../core/lists/search.ts";
import { goTo } from "../client/place.ts";
import type { PageSource, Sort } from "../hooks/pages.ts";
import { useSearch } from "../hooks/useView.ts";
import { Button } from "./Button.tsx";
import type { FormField } from "./forms/form-fields.ts";
import { RecordDialog } from "./forms/RecordDialog.tsx";
import { SearchBox } from "./SearchBox.tsx";
import type { Column } from "./tables/columns.ts";
import { matchColumn } from "./tables/common-columns.tsx";
import { DataTable } from "./tables/DataTable.tsx";

const NAMES = { customers: ["Customers", "customer"], titles: ["Titles", "title"] } as const;
const BY_NAME: Sort = { id: "name", desc: false };

interface Props<Row> {
  kind: "customers" | "titles";
  searchLabel: string;
  source: PageSource<Row>;
  columns: Column<Row>[];
  filters: ReactNode;
  isFiltered: boolean;
  /** The order that a filter calls for. */
  usualSort: Sort | undefined;
  /** The fields of the form for a new row. */
  fields: FormField[];
}

export function CatalogList<Row extends { id: string; match: Match | null }>({
  kind,
  searchLabel,
  columns,
  filters,
  usualSort,
  fields,
  ...table
}: Props<Row>): ReactNode {
  const [heading, noun] = NAMES[kind];
  const [search, setSearch] = useSearch();
  const [isAdding, setAdding] = useState(false);
  return (
    <>
      <header className="screen-header">
        <h1 className="grow">{heading}</h1>
        <SearchBox label={searchLabel} search={search} onSearch={setSearch} />
        {filters}
        <Button icon={Plus} action={`add-${noun}`} onClick={() => setAdding(true)}>
          Add a {noun}
        </Button>
      </header>
      <section className="panel grow">
        <DataTable
          {...table}
          label={heading}
          columns={search ? columns.toSpliced(2, 0, matchColumn()) : columns}
          search={search}
          usualSort={usualSort ?? (search ? undefined : BY_NAME)}
          onOpen={(row) => goTo(kind, row.id)}
          whenEmpty={`There is no ${noun} yet. Add one, or import a file on Data.`}
        />
      </section>
      {isAdding && (
        <RecordDialog
          title={`Add a ${noun}`}
          isWide={kind === "customers"}
          kind={kind}
          id={undefined}
          fields={fields}
          onSaved={(id) => goTo(kind, id)}
          onClose={() => setAdding(false)}
        />
      )}
    </>
  );
}
