/** A wave's lines, a page at a time, for the screen. */
import type { Db } from "../storage/connection.ts";
import { searchesByCustomerAndTitle } from "../storage/line-searches.ts";
import { allOf, boundsOfBin, direction, IN_CHOSEN_BIN, pageOfList, selectKeys } from "../storage/lists.ts";
import {
  AMONG_FOUND,
  findKeys,
  IN_BIN,
  IS_SEARCHED_ID,
  type Page,
  type PageRequest,
  type Searches,
} from "../storage/search.ts";
import { type Shipment, type ShipmentState, selectShipments } from "./shipments.ts";
import type { Wave } from "./waves.ts";

export const SHIPMENT_SORTS = ["bin", "barcode", "title", "customer", "order", "rank", "note"] as const;

export interface ShipmentsRequest extends PageRequest {
  state: ShipmentState;
  sort: (typeof SHIPMENT_SORTS)[number];
  descending: boolean;
  /** A bin or an aisle, or "" for any. */
  bin: string;
}

const ORDERS: Record<ShipmentsRequest["sort"], string> = {
  bin: "sort_bin",
  barcode: "(SELECT sort_key(barcode) FROM copies WHERE key = s.copy)",
  title: "(SELECT sort_title FROM titles WHERE key = s.title)",
  customer: "(SELECT sort_name FROM customers WHERE key = s.customer)",
  order: "coalesce(replaces, step)",
  rank: "rank",
  note: "note",
};

const OF_TAB = "wave = :wave AND state = :state";
const OF_TITLE = "shipments l INDEXED BY shipments_by_title";

const { exact, partial } = searchesByCustomerAndTitle({
  key: "step",
  ofCustomer: "shipments l INDEXED BY shipments_by_customer",
  ofTitle: OF_TITLE,
  listed: OF_TAB,
});

export const SHIPMENT_SEARCHES: Searches = {
  exact: [
    `SELECT step FROM shipments WHERE step = :order AND replaces IS NULL AND ${OF_TAB}`,
    `SELECT step FROM shipments INDEXED BY replacements WHERE replaces = :order AND ${OF_TAB}`,
    `SELECT step FROM copies c CROSS JOIN ${OF_TITLE}
     WHERE barcode ${IS_SEARCHED_ID} AND l.title = c.title AND copy = c.key AND ${OF_TAB}`,
    ...exact,
  ],
  partial: [...partial, `SELECT step FROM shipments INDEXED BY shipments_by_bin WHERE ${OF_TAB} AND ${IN_BIN}`],
};

/** Whether the page can be had without reading every line. */
export const isQuickToList = ({ search, sort, descending, bin }: ShipmentsRequest): boolean =>
  !!search || (sort === "bin" && !descending && !bin);

function pageOfSteps(
  db: Db,
  { key: wave, lines }: Wave,
  request: ShipmentsRequest,
  order: number | null,
): Page<number> {
  const { state, search, sort, descending, bin, offset, limit } = request;
  const tab = { wave, state };
  if (!search && isQuickToList(request)) {
    const steps = `SELECT step FROM shipments WHERE ${OF_TAB} ORDER BY sort_bin, step LIMIT :limit OFFSET :offset`;
    return { rows: selectKeys(db, steps, { ...tab, offset, limit }), total: lines[state] };
  }
  return pageOfList(db, `shipments ${wave}`, request, () => {
    const found = search ? findKeys(db, SHIPMENT_SEARCHES, search, { ...tab, order }) : undefined;
    const steps = selectKeys(
      db,
      `SELECT step FROM shipments s WHERE ${allOf(found ? `wave = :wave AND step ${AMONG_FOUND}` : OF_TAB, bin && IN_CHOSEN_BIN)}
       ORDER BY ${ORDERS[sort]} ${direction(descending)}, sort_bin, step`,
      { ...tab, found: found?.keys, ...boundsOfBin(bin) },
    );
    return { keys: found?.bestFirst(steps, false) ?? steps, isCut: found?.isCut };
  });
}

/** `order` is the step of the order whose reference is searched for, if one is. */
export function pageOfShipments(db: Db, wave: Wave, request: ShipmentsRequest, order: number | null): Page<Shipment> {
  const page = pageOfSteps(db, wave, request, order);
  const values = { wave: wave.key, found: JSON.stringify(page.rows) };
  const lines = selectShipments(db, `WHERE wave = :wave AND step ${AMONG_FOUND}`, values);
  const byStep = new Map(lines.map((line) => [line.step, line]));
  return { ...page, rows: page.rows.flatMap((step) => byStep.get(step) ?? []) };
}
