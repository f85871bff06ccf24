import { join } from "node:path";
import { z } from "zod";
import { Refusal } from "../../../../core/refusal.ts";
import { countOf, someOf } from "../../../../core/text.ts";
import {
  auditEntriesOf,
  backupHolds,
  eraseDetails,
  findDeleted,
  idsOf,
  purgeFreePages,
  rebuildCustomerSearch,
} from "../../../../db/catalog/erasure.ts";
import { readRecord } from "../../../../db/catalog/export.ts";
import { type Named, requireById } from "../../../../db/catalog/names.ts";
import { dropBrokenProposals, PROPOSAL_DISCARDED } from "../../../../db/day/broken-proposals.ts";
import { readStanding } from "../../../../db/day/day-facts.ts";
import { pageOfRentals } from "../../../../db/floor/rentals.ts";
import { readWantedFilms } from "../../../../db/import/wanted-films.ts";
import { skipsByDay } from "../../../../db/reports/service.ts";
import { backUpBeforeMigration, backupFolder, listBackups } from "../../../../db/storage/backups.ts";
import { reading, writing } from "../../../../db/storage/connection.ts";
import type { NamedFile } from "../../../formats/named-file.ts";
import { type Context, operation } from "../../../runtime/operation.ts";
import { sentences } from "../../../runtime/rehearsal.ts";

const ALL = { offset: 0, limit: -1 };
const customerInput = z.object({ customer: z.string() });

/** All that the warehouse holds on one customer, as JSON. */
export const exportCustomer = operation(
  "work",
  customerInput,
  ({ db, today }, input): NamedFile =>
    reading(db, () => {
      const customer = requireById(db, "customer", input.customer);
      const ids = idsOf(db, customer);
      const data = {
        exportedOn: today,
        customer: readRecord(db, "customers", customer.id),
        formerIds: ids.slice(1),
        queue: readStanding(db, today, customer.key).queue.map(({ id, name }) => ({ titleId: id, title: name })),
        wantedFilms: readWantedFilms(db, customer.key).map(([, wanted]) => JSON.parse(wanted)),
        rentals: pageOfRentals(db, customer.key, ALL).rows.map(
          ({ titleId, titleName, barcode, shippedOn, returnedOn, ending, problem }) => ({
            titleId,
            title: titleName,
            barcode,
            shippedOn,
            returnedOn,
            isLost: ending === "lost",
            problem,
          }),
        ),
        skips: skipsByDay(db, customer.key),
        log: auditEntriesOf(db, ids).map(({ at, what, reason }) => ({ at, what, reason })),
      };
      return {
        name: `customer-${customer.id.replace(/[^\w-]/g, "_")}.json`,
        bytes: Buffer.from(`${JSON.stringify(data, null, 2)}\n`),
      };
    }),
);

function requireWithoutDiscs({ db }: Context, id: string): Named {
  const customer = findDeleted(db, id) ?? requireById(db, "customer", id);
  const out = pageOfRentals(db, customer.key, ALL).rows.filter(({ returnedOn }) => returnedOn === null);
  if (out.length === 0) return customer;
  const barcodes = someOf(
    out.slice(0, 5).map(({ barcode }) => barcode),
    out.length,
  );
  throw new Refusal(
    `${customer.name} still has ${countOf(out.length, "disc")} out or approved: ${barcodes}. Record each as returned, lost or cancelled first.`,
  );
}

function describeErasure(
  { db, database }: Context,
  customer: Named,
): { customer: string; backups: string[]; effects: string[] } {
  const ids = idsOf(db, customer);
  const folder = backupFolder(database);
  const backups = listBackups(database).flatMap(({ name }) => (backupHolds(join(folder, name), ids) ? name : []));
  const effects = [
    `The name, address, email, phone, notes and queue of customer ${customer.id} leave the database and its logs for good.`,
    "Their id and their rentals stay, so that the counts hold. A file that still has them does not bring them back.",
    backups.length === 0
      ? "None of the backups in the folder holds them."
      : `${countOf(backups.length, "backup still holds", "backups still hold")} them, in ${folder}: ${backups.join(", ")}. If you restore one, erase them again.`,
    "Exports, printed labels and backups that were saved elsewhere are not touched.",
  ];
  return { customer: customer.id, backups, effects };
}

export const previewErasure = operation("work", customerInput, (context, { customer }) =>
  reading(context.db, () => describeErasure(context, requireWithoutDiscs(context, customer))),
);

/** It takes no reason, which could name them. Erasing again is allowed, and finishes an erasure that was cut short. */
export const eraseCustomer = operation("maintenance", customerInput, async (context, input) => {
  await backUpBeforeMigration(context.database);
  const { db, audit, report, today } = context;
  report({ label: "Erasing" });
  const { customer, wasProposed } = writing(db, () => {
    const customer = requireWithoutDiscs(context, input.customer);
    eraseDetails(db, customer, today);
    rebuildCustomerSearch(db);
    audit(`Erased the customer with the id ${customer.id}`);
    return { customer, wasProposed: dropBrokenProposals(db) };
  });
  const obstacle = purgeFreePages(db);
  const erased = describeErasure(context, customer);
  const effects = sentences(
    ...erased.effects,
    wasProposed && PROPOSAL_DISCARDED,
    obstacle && `The file's free pages may still hold them, because ${obstacle}. Put that right, and erase them again.`,
  );
  return { ...erased, isPurged: obstacle === null, effects };
});
