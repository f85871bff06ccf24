import { z } from "zod";
import { addDays, monthOf } from "../../../../core/dates.ts";
import { RECENT_DAYS } from "../../../../core/day/rules.ts";
import { isWaiting } from "../../../../core/day/standing.ts";
import { accountReader } from "../../../../db/catalog/accounts.ts";
import { readRecord } from "../../../../db/catalog/export.ts";
import { requireById } from "../../../../db/catalog/names.ts";
import { pageOfKeys } from "../../../../db/catalog/pages.ts";
import { readPlans } from "../../../../db/catalog/plans.ts";
import { readQueueRows } from "../../../../db/catalog/queues.ts";
import { readStanding } from "../../../../db/day/day-facts.ts";
import { readRecordedCustomer } from "../../../../db/day/day-records.ts";
import { isEmptyDay, readWaits } from "../../../../db/day/waits.ts";
import { countWaitingToLeave, pageOfRentals } from "../../../../db/floor/rentals.ts";
import { shipmentsOfCustomer } from "../../../../db/floor/shipments.ts";
import { pageOfWaves } from "../../../../db/floor/waves.ts";
import { skipsOf, skipsWithin } from "../../../../db/reports/service.ts";
import { dateInput, pageInput } from "../../../runtime/inputs.ts";
import { operation } from "../../../runtime/operation.ts";
import { catalogPageInput } from "../page-input.ts";

const id = z.string();

export const customers = operation("read", z.object({ date: dateInput, ...catalogPageInput }), ({ db }, input) => {
  const page = pageOfKeys(db, "customers", input);
  return { ...page, rows: page.rows.map(accountReader(db, input.date)) };
});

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
    wait: (isWaiting(standing) && readWaits(db, date, date, key).get(key)) || null,
    fields: { ...readRecord(db, "customers", standing.id) },
  };
});

export const customerRentals = operation("read", z.object({ customer: id, ...pageInput }), ({ db }, input) =>
  pageOfRentals(db, requireById(db, "customer", input.customer).key, input),
);

/** Every wave, latest first, with what it held for one customer. */
export const customerWaves = operation("read", z.object({ customer: id, ...pageInput }), ({ db }, input) => {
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
