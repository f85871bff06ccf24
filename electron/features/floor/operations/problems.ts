import { z } from "zod";
import { addDays } from "../../../../core/dates.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { rentalToReport } from "../../../../core/rentals/problems.ts";
import {
  endOf,
  PROBLEM_KINDS,
  PROBLEM_PHRASES,
  type RentalState,
  standingLoss,
} from "../../../../core/rentals/state.ts";
import { rankByProblems } from "../../../../core/reports/problems.ts";
import { countOf } from "../../../../core/text.ts";
import { accountReader } from "../../../../db/catalog/accounts.ts";
import { requireCopy } from "../../../../db/catalog/copies.ts";
import { requireById } from "../../../../db/catalog/names.ts";
import { queueFirst, withdrawResend } from "../../../../db/catalog/queues.ts";
import { readOwed } from "../../../../db/day/replacements.ts";
import { watchCautions } from "../../../../db/floor/cautions.ts";
import { countProblems } from "../../../../db/floor/problems.ts";
import { rememberUndoneLoss, titleOfRental } from "../../../../db/floor/rentals.ts";
import { RentalStore } from "../../../../db/rentals/store.ts";
import { reading } from "../../../../db/storage/connection.ts";
import { dateInput, reasonInput } from "../../../runtime/inputs.ts";
import { operation } from "../../../runtime/operation.ts";
import { dryRunInput, sentences, unlessDryRun } from "../../../runtime/rehearsal.ts";

const disc = { date: dateInput, barcode: z.string().trim(), reason: reasonInput, dryRun: dryRunInput };

/** `customer` is needed only if the copy has gone to somebody else since. */
export const reportProblem = operation(
  "write",
  z.object({
    ...disc,
    kind: z.enum(PROBLEM_KINDS),
    replace: z.boolean().default(false),
    customer: z.string().optional(),
  }),
  (context, { date, kind, replace, reason, dryRun, ...input }) =>
    unlessDryRun(context.db, dryRun, () => {
      const { db, audit } = context;
      const store = new RentalStore(context);
      const { key, barcode, titleName } = requireCopy(db, input.barcode);
      const reporter = input.customer === undefined ? undefined : requireById(db, "customer", input.customer).key;
      const rental = rentalToReport(store.read(key), reporter) as RentalState;
      store.apply(key, { kind: "report", on: date, problem: kind, isReplaced: replace, customer: reporter });
      const { id, name, erasedOn } = accountReader(db, date)(rental.customer);
      if (erasedOn) throw new Refusal(`Copy ${barcode} was last with a customer who has been erased.`);
      const title = titleOfRental(db, Number(rental.key)) as number;
      if (replace) queueFirst(db, rental.customer, title);
      const isOwed = readOwed(db).some((owed) => owed.customer === rental.customer && owed.title === title);
      if (replace && !isOwed)
        throw new Refusal(`${name} has been sent “${titleName}” again since, so it needs no replacement.`);
      audit(
        `Copy ${barcode} of “${titleName}”, sent to ${name} (${id}), was reported as ${PROBLEM_PHRASES[kind]}${replace ? "; to be replaced" : ""}`,
        reason,
      );
      const isBack = rental.returnedOn !== null && rental.ending !== "lost";
      const effects = sentences(
        `${name} gets back ${rental.returnedOn === null ? "the slot and " : ""}the allowance that copy ${barcode} used.`,
        replace && `Another copy of “${titleName}” goes to them first, in the next proposal that has one.`,
        !isBack && "The disc is set aside as damaged when it comes back.",
        isBack && kind !== "never-arrived" && "The disc has come back already, and is marked damaged. Set it aside.",
      );
      return { barcode, customer: id, kind, effects };
    }),
);

/** Reopens a rental that was written off, or reported. With `customer`, only theirs. */
export const undoLoss = operation(
  "write",
  z.object({ ...disc, customer: z.string().optional() }),
  (context, { date, reason, dryRun, ...input }) =>
    unlessDryRun(context.db, dryRun, () => {
      const { db, audit } = context;
      const store = new RentalStore(context);
      const { key, barcode, title, titleName } = requireCopy(db, input.barcode);
      const loss = standingLoss(store.read(key)) as RentalState;
      const cautionsSince = watchCautions(db, date, { customer: loss?.customer ?? 0 });
      if (loss && input.customer !== undefined && requireById(db, "customer", input.customer).key !== loss.customer) {
        throw new Refusal(`Copy ${barcode} has been found since, and lost with somebody else.`);
      }
      store.apply(key, { kind: "undo-loss", on: date });
      if (titleOfRental(db, Number(loss.key)) !== title)
        throw new Refusal(`Copy ${barcode} has been given another title since.`);
      const { id, name, account } = accountReader(db, date)(loss.customer);
      rememberUndoneLoss(db, key, endOf(loss));
      audit(`Undid the loss of copy ${barcode} of “${titleName}”, out with ${name} (${id})`, reason);
      const effects = sentences(
        `Copy ${barcode} counts as out with ${name} again.`,
        loss.problem && "Their report is withdrawn, so it uses their allowance again.",
        withdrawResend(db, loss.customer, title) && `“${titleName}” is no longer on their queue to be sent again.`,
        account.discsOut > account.plan.maxOut &&
          `They then have ${countOf(account.discsOut, "disc")} out, which is more than their plan allows.`,
      );
      return { barcode, customer: id, effects, cautions: cautionsSince() };
    }),
);

/** The customers and titles with problems, among the discs sent in the `days` days that end with `date`. */
export const problems = operation(
  "work",
  z.object({ date: dateInput, days: z.int().min(1).max(3660) }),
  ({ db }, { date, days }) => {
    const { all, customers, titles } = reading(db, () =>
      countProblems(db, { from: addDays(date, 1 - days), to: date }),
    );
    return { ...all, customers: rankByProblems(customers, all), titles: rankByProblems(titles, all) };
  },
);
