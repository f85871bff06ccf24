import { z } from "zod";
import { parseReference } from "../../../../core/floor/reference.ts";
import { mayActAs } from "../../../../core/roles.ts";
import { findCopy } from "../../../../db/catalog/copies.ts";
import { openRentalOf } from "../../../../db/floor/rentals.ts";
import { shipmentOfOrder, shipmentOfRental } from "../../../../db/floor/shipments.ts";
import { searchInput } from "../../../runtime/inputs.ts";
import { operation } from "../../../runtime/operation.ts";
import { customers } from "./customers.ts";
import { titles } from "./titles.ts";

const BEST = { offset: 0, limit: 5, descending: false, show: "all" } as const;

/** All that a typed or scanned text can mean. A scanner's key finds only the lines of pick lists. */
export const find = operation("read", z.object({ search: searchInput }), (context, { search }) => {
  const { db, today: date, station, role } = context;
  const copy = findCopy(db, search) ?? findCopy(db, search.toUpperCase());
  const rental = copy && openRentalOf(db, copy.key);
  const reference = parseReference(search);
  const order = (reference ? shipmentOfOrder(db, reference) : rental && shipmentOfRental(db, rental.key)) ?? null;
  if (!search || !mayActAs({ name: station, role }, "staff"))
    return { order, copy: null, customers: null, titles: null };
  return {
    order,
    copy: copy ? { ...copy, rental: rental ?? null } : null,
    customers: customers.run(context, { ...BEST, search, date, plan: "" }),
    titles: titles.run(context, { ...BEST, search, bin: "" }),
  };
});
