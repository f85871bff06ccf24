/** Pages of a list that no index can serve, because it is searched, filtered or sorted by something computed. */
import { sortKey } from "../../core/text.ts";
import type { Db } from "./connection.ts";
import type { Page, Span } from "./search.ts";

export interface KeyList {
  keys: number[];
  isCut?: boolean;
}

const lastLists = new WeakMap<Db, KeyList & { name: string }>();

/** Each connection keeps the keys of its last list until the database changes, so that scrolling sorts nothing again. */
export function pageOfList(
  db: Db,
  list: string,
  { offset, limit, ...request }: Span,
  read: () => KeyList,
): Page<number> {
  const version = db.prepare("SELECT data_version, total_changes() FROM pragma_data_version").raw().get();
  const name = JSON.stringify([version, list, request]);
  let last = lastLists.get(db);
  if (last?.name !== name) last = { name, ...read() };
  lastLists.set(db, last);
  return { rows: last.keys.slice(offset, offset + limit), total: last.keys.length, isCut: last.isCut };
}

export const selectKeys = (db: Db, query: string, values: object): number[] =>
  db.prepare<object, number>(query).pluck().all(values);

export const direction = (descending: boolean): string => (descending ? "DESC NULLS LAST" : "ASC NULLS LAST");

export const IN_CHOSEN_BIN = "sort_bin BETWEEN :firstOfBin AND :lastOfBin";

/** The values for `IN_CHOSEN_BIN`. A bin can be an aisle: B takes B-7 and B7, but not BA-1. */
export const boundsOfBin = (bin: string): object => ({ firstOfBin: sortKey(bin), lastOfBin: `${sortKey(bin)}:` });

/** Joins the conditions that apply. */
export const allOf = (...conditions: (string | false | undefined)[]): string =>
  conditions.filter(Boolean).join(" AND ") || "TRUE";
