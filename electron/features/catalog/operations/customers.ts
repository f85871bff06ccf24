import { z } from "zod";
import { addDays, monthOf } from "../../../../core/dates.ts";
import { RECENT_DAYS } from "../../../../core/day/rules.ts";
import { isWaiting } from "../../../../core/day/standing.ts";
import { CUSTOMER_FILTERS } from "../../../../core/lists/filters.ts";
import { accountReader, emailReader } from "../../../../db/catalog/accounts.ts";
import { readRecord } from "../../../../db/catalog/export.ts";
import {
  CUSTOMER_SORTS,
  customerMatchReader,
  isQuickToList,
  pageOfCustomers,
} from "../../../../db/catalog/lists/customers.ts";
import { requireById } from "../../../../db/catalog/names.ts";
import { readPlans } from "../../../../db/catalog/plans.ts";
import { readQueueRows } from "../../../../db/catalog/queues.ts";
import { readStanding } from "../../../../db/day/day-facts.ts";
import { readRecordedCustomer } from "../../../../db/day/day-records.ts";
import { isEmptyDay, readWaits } from "../../../../db/day/waits.ts";
import { countWaitingToLeave, pageOfRentals } from "../../../../db/floor/rentals.ts";
import { shipmentsOfCustomer } from "../../../../db/floor/shipments.ts";
import { pageOfWaves } from "../../../../db/floor/waves.ts";
import { skipsOf, skipsWithin } from "../../../../db/reports/service.ts";
import { dateInput, filterInput, listInput, pageInput, searchInput } from "../../../runtime/inputs.ts";
import { operation, pagedRead } from "../../../runtime/operation.ts";

const id = z.string();

export const customers = pagedRead(
  z.object({
    date: dateInput,
    sort: z.enum(CUSTOMER_SORTS).optional(),
    show: filterInput(CUSTOMER_FILTERS),
    plan: searchInput,
    ...listInput,
  }),
  ({ db }, request) => {
    const { date, search } = request;
    const page = pageOfCustomers(db, request);
    const [readAccount, readEmail, readMatch] = [
      accountReader(db, date),
      emailReader(db),
      customerMatchReader(db, search),
    ];
    const waits = readWaits(db, date, date, page.rows);
    const waitOf = (key: number): number =>
      waits.has(key) && isWaiting(readStanding(db, date, key)) ? (waits.get(key)?.days ?? 0) : 0;
    return {
      ...page,
      rows: page.rows.map((key) => ({
        ...readAccount(key),
        email: readEmail(key),
        wait: waitOf(key),
        match: readMatch(key),
      })),
    };
  },
  isQuickToList,
);

export const customer = operation("read", z.object({ date: dateInput, customer: id }), ({ db }, { date, customer }) => {
  const { key } = requireById(db, "customer", customer);
  const standing = readStanding(db, date, key);
  const rows = readQueueRows(db, key);
  return {
    ...standing,
    queue: standing.queue.map((title, i) => ({ ...title, ...rows[i] })),
    waitingToLeave: countWaitingToLeave(db, key, monthOf(date, standing.billingDay)),
    month: monthOf(date, standing.billingDay),
    recentSkips: skipsWithin(db, key, { from: addDays(date, -RECENT_DAYS), to: date }),
    wait: (isWaiting(standing) && readWaits(db, date, date, [key]).get(key)) || null,
    fields: { ...readRecord(db, "customers", standing.id) },
  };
});

export const customerRentals = pagedRead(z.object({ customer: id, ...pageInput }), ({ db }, input) =>
  pageOfRentals(db, requireById(db, "customer", input.customer).key, input),
);

/** Every wave, latest first, with what it held for one customer. */
export const customerWaves = pagedRead(z.object({ customer: id, ...pageInput }), ({ db }, input) => {
  const { key } = requireById(db, "customer", input.customer);
  const page = pageOfWaves(db, input);
  const rows = page.rows.map(({ key: wave, date, revision, number, isCancelled }) => ({
    date,
    number,
    isCancelled,
    account: readRecordedCustomer(db, { date, revision }, key)?.account ?? null,
    skips: skipsOf(db, key, date, number),
    isEmptyDay: !isCancelled && isEmptyDay(db, date, key),
    discs: shipmentsOfCustomer(db, wave, key)
      .filter((line) => line.state !== "dropped")
      .map(({ titleName: name, rank, state }) => ({ name, rank, hasLeft: state === "shipped" })),
  }));
  return { ...page, rows };
});

export const plans = operation("read", z.object({}), ({ db }) => readPlans(db).all);
