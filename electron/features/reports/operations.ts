import { z } from "zod";
import { addDays } from "../../../core/dates.ts";
import { AUDIT_FILTERS } from "../../../core/lists/filters.ts";
import { serviceDays, whyUnservable } from "../../../core/reports/service.ts";
import { adviseOnWaits } from "../../../core/reports/waits.ts";
import { readStanding } from "../../../db/day/day-facts.ts";
import { overdueRows, pageOfOverdue } from "../../../db/floor/rentals.ts";
import { copiesInCirculation, customersInDoubt, readMovements, worstServed } from "../../../db/reports/service.ts";
import { readWaiting } from "../../../db/reports/waits.ts";
import { AUDIT_SORTS, auditRows, pageOfAudit } from "../../../db/storage/audit-log.ts";
import { reading } from "../../../db/storage/connection.ts";
import { MOST_FOUND } from "../../../db/storage/search.ts";
import { writeCsv } from "../../formats/csv/write.ts";
import type { NamedFile } from "../../formats/named-file.ts";
import { dateInput, filterInput, listInput, pageInput } from "../../runtime/inputs.ts";
import { operation, pagedRead } from "../../runtime/operation.ts";

const WORST_SERVED = 50;
const days = z.int().min(1).max(3660);

/** This runs on the worker thread, since a search scans the whole log. */
export const auditLog = operation(
  "work",
  z.object({
    ...listInput,
    show: filterInput(AUDIT_FILTERS),
    sort: z.enum(AUDIT_SORTS).default("at"),
    descending: z.boolean().default(true),
  }),
  ({ db }, request) => reading(db, () => pageOfAudit(db, request)),
);

export const exportAuditLog = operation(
  "work",
  z.object({ forExcel: z.boolean().default(false) }),
  ({ db }, { forExcel }): NamedFile => ({
    name: "audit-log.csv",
    bytes: reading(db, () => writeCsv(auditRows(db), forExcel)),
  }),
);

/** Lists the discs that have been out for at least `days` days. */
export const overdue = pagedRead(z.object({ date: dateInput, days, ...pageInput }), ({ db }, input) =>
  pageOfOverdue(db, addDays(input.date, -input.days), input),
);

/** For reminders. A disc that was never marked as shipped is left out. */
export const exportOverdue = operation(
  "work",
  z.object({ date: dateInput, days, forExcel: z.boolean().default(false) }),
  ({ db }, { date, days, forExcel }): NamedFile => ({
    name: `out-too-long-${date}.csv`,
    bytes: reading(db, () => writeCsv(overdueRows(db, addDays(date, -days), date), forExcel)),
  }),
);

/** Reports on the `days` days that end with `date`. */
export const service = operation("work", z.object({ date: dateInput, days }), ({ db }, { date, days }) =>
  reading(db, () => {
    const period = { from: addDays(date, 1 - days), to: date };
    const movements = readMovements(db, period);
    return {
      days: serviceDays(period.from, days, movements),
      inCirculation: movements.inCirculation,
      worstServed: worstServed(db, period, WORST_SERVED),
    };
  }),
);

/** Who has waited longest, and what would end their waits. */
export const waits = operation("work", z.object({ date: dateInput }), ({ db, report }, { date }) =>
  reading(db, () => {
    const waiting = readWaiting(db, date, MOST_FOUND + 1, (share) => report({ label: "Reading queues", share }));
    return { ...adviseOnWaits(waiting.slice(0, MOST_FOUND)), isCut: waiting.length > MOST_FOUND };
  }),
);

/** Open accounts that can get nothing, whatever comes back. Those with an empty queue come last. */
export const unservable = operation("work", z.object({ date: dateInput }), ({ db, report }, { date }) =>
  reading(db, () => {
    const stocked = copiesInCirculation(db);
    const doubtful = customersInDoubt(db, date);
    const rows = doubtful.flatMap((key, done) => {
      report({ label: "Reading queues", share: done / doubtful.length });
      const { id, name, queue } = readStanding(db, date, key);
      const why = whyUnservable(queue, (title) => stocked.has(title));
      return why ? { id, name, why } : [];
    });
    return { rows, isCut: doubtful.length > MOST_FOUND };
  }),
);

/** Writes a CSV file of a table that a page has computed itself. */
export const csvFile = operation(
  "work",
  z.object({ name: z.string(), rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))) }),
  (_, { name, rows }): NamedFile => ({ name, bytes: writeCsv(rows, true) }),
);
