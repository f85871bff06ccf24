import type { RowOf } from "../../hooks/pages.ts";
import { Discs, describeDiscs } from "../cells.tsx";
import type { Column } from "./columns.ts";
import { namedColumn } from "./common-columns.tsx";

export type Change = RowOf<"comparisonChanges">;

export const VERDICT_LABELS = { better: "Better off", worse: "Worse off", level: "Level" };

const discs = (id: "loses" | "gains", header: string): Column<Change> => ({
  id,
  header,
  value: (row) => describeDiscs(row[id]),
  cell: (row) => <Discs discs={row[id]} />,
});

/** How one customer's discs differ between two allocations. */
export const CHANGE_COLUMNS: Column<Change>[] = [
  namedColumn("Customer", (row) => [row.customerName, row.customerId], { width: "30%" }),
  discs("loses", "Gives up"),
  discs("gains", "Gets instead"),
];
