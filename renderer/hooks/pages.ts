import { useContext } from "react";
import type { Input, OperationName, Output } from "../../electron/protocol.ts";
import { callOperation } from "../client/call.ts";
import { StampContext, WarehouseContext } from "./operations.ts";

export interface Page<Row> {
  rows: Row[];
  total: number;
  isCut?: boolean;
}

export interface Sort {
  id: string;
  desc: boolean;
}

/** A long list that is fetched a page at a time. */
export interface PageSource<Row> {
  /** Identifies the list. When this changes, the table scrolls back to the top. */
  list: string;
  /** Identifies the state of the list. When this changes, the pages are fetched again. */
  stamp: string;
  /** The host searches and sorts it. Otherwise it takes no `sort`, and the table does both. */
  isArrangedByHost?: boolean;
  fetch(offset: number, limit: number, sort?: Sort): Promise<Page<Row>>;
}

type PagedOperation = { [Name in OperationName]: Output<Name> extends Page<unknown> ? Name : never }[OperationName];
export type RowOf<Name extends PagedOperation> = Output<Name>["rows"][number];

/** An operation that takes a search also sorts. Without a `stamp`, the list is fetched again after every change to the database. */
export function usePages<Name extends PagedOperation>(
  operation: Name,
  input: Omit<Input<Name>, "offset" | "limit">,
  stamp?: string,
): PageSource<RowOf<Name>> {
  const warehouse = useContext(WarehouseContext);
  const anyChange = useContext(StampContext);
  return {
    list: JSON.stringify([warehouse, operation, input]),
    stamp: stamp ?? anyChange,
    isArrangedByHost: "search" in input,
    fetch(offset, limit, sort) {
      const request = { ...input, ...(sort && { sort: sort.id, descending: sort.desc }), offset, limit };
      return callOperation(warehouse, operation, request as Input<Name>) as Promise<Page<RowOf<Name>>>;
    },
  };
}

const listNumbers = new WeakMap<object, number>();
let lastListNumber = 0;

/** Pages a list that is already in memory. */
export function pagesOf<Row>({ rows, isCut }: Omit<Page<Row>, "total">): PageSource<Row> {
  if (!listNumbers.has(rows)) listNumbers.set(rows, ++lastListNumber);
  return {
    list: `here ${listNumbers.get(rows)}`,
    stamp: "",
    fetch: async (offset, limit) => ({ rows: rows.slice(offset, offset + limit), total: rows.length, isCut }),
  };
}
