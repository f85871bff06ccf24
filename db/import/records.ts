/** The writers of plans, holidays, titles and customers. */

import type { Row } from "../../core/catalog/fields.ts";
import { type IsoDate, longDate } from "../../core/dates.ts";
import { isPaused, seriesKey } from "../../core/day/rules.ts";
import { Refusal } from "../../core/refusal.ts";
import { countOf, someOf, sortKey } from "../../core/text.ts";
import { rememberName } from "../catalog/names.ts";
import { addressChangeLogger } from "../floor/label-runs.ts";
import type { Db } from "../storage/connection.ts";
import { wordIndexer } from "../storage/search.ts";
import type { Columns } from "./record-changes.ts";
import { recordWriter } from "./record-writer.ts";
import { keyFinder, type Writer, type WriterOptions } from "./writer.ts";

const NAMED_ACCOUNTS = 8;

export function planWriter(db: Db, options?: WriterOptions): Writer<"plans"> {
  return recordWriter(db, options, {
    table: "plans",
    toColumns: ({ plan_id, ...row }) => ({ plan_id, ...row }),
  });
}

export function holidayWriter(db: Db, options?: WriterOptions): Writer<"holidays"> {
  return recordWriter(db, options, { table: "holidays", toColumns: ({ date, ...row }) => ({ date, ...row }) });
}

/** A pause needs an end. A stored first day goes with its pause, so that it cannot put off a later one. */
function pauseStart(row: Row<"customers">, stored: Columns | undefined, isByHand: boolean): Row<"customers"> {
  const from = row.paused_from === undefined ? stored?.paused_from : row.paused_from;
  const until = row.paused_until === undefined ? stored?.paused_until : row.paused_until;
  if (!from || (until && from < until)) return {};
  if (from === stored?.paused_from && !(isByHand && until)) return { paused_from: null };
  const reason = until ? `paused_from ${from} is not before paused_until ${until}` : "paused_from needs a paused_until";
  throw new Refusal(isByHand ? `${reason}.` : reason);
}

/** A customer has one pause, so booking a later one would end the present one unnoticed. */
function refuseSecondPause({ paused_from }: Row<"customers">, stored: Columns, today: IsoDate): void {
  const pause = {
    pausedFrom: stored.paused_from as IsoDate | null,
    pausedUntil: stored.paused_until as IsoDate | null,
  };
  if (!isPaused(pause, today) || String(paused_from ?? "") < String(pause.pausedUntil)) return;
  throw new Refusal(
    `They are paused until ${longDate(String(pause.pausedUntil))}, and can have one pause at a time. Book the next when this one is over, or end it first.`,
  );
}

export function titleWriter(db: Db, options?: WriterOptions): Writer<"titles"> {
  return recordWriter(db, options, {
    table: "titles",
    toColumns: ({ title_id, ...row }) => ({
      title_id,
      ...row,
      sort_title: sortKey(String(row.title)),
      ...(row.series !== undefined && { series_key: seriesKey(row.series as string | null) }),
    }),
    afterWrite: wordIndexer(db, "titles"),
  });
}

export function customerWriter(db: Db, options?: WriterOptions): Writer<"customers"> {
  const planKey = keyFinder(db, "plan_id");
  let [withoutPlan, keptZeros] = [0, 0];
  const reopened: string[] = [];
  const erased: string[] = [];
  const halfMoved: string[] = [];
  const logAddressChange = addressChangeLogger(db);
  return recordWriter(db, options, {
    table: "customers",
    toColumns({ customer_id, plan_id, ...row }, stored) {
      const plan = plan_id === undefined ? (stored?.plan ?? null) : plan_id === null ? null : planKey(plan_id);
      if (plan === null) withoutPlan++;
      if (stored && options?.source === "staff") refuseSecondPause(row, stored, options.today);
      if (stored?.active === 0 && row.active === 1) reopened.push(`${stored.name} (${customer_id})`);
      if (
        options?.source === "file" &&
        row.postcode &&
        /^0+\d+$/.test(String(stored?.postcode)) &&
        row.postcode === String(Number(stored?.postcode))
      ) {
        row.postcode = stored?.postcode;
        keptZeros++;
      }
      return {
        customer_id,
        ...row,
        ...pauseStart(row, stored, options?.source === "staff"),
        plan,
        sort_name: sortKey(String(row.name)),
      };
    },
    isIgnored({ customer_id, erased_on }) {
      if (erased_on && options?.source === "staff")
        throw new Refusal("This customer has been erased, and cannot be changed.");
      if (erased_on) erased.push(String(customer_id));
      return erased_on !== null;
    },
    beforeUpdate(stored, columns) {
      logAddressChange(stored, columns);
      const hasMoved = ["city", "postcode"].some(
        (part) => stored[part] && part in columns && columns[part] !== stored[part],
      );
      if (hasMoved && stored.address1 && !("address1" in columns))
        halfMoved.push(`${stored.name} (${stored.customer_id})`);
      if (columns.name !== stored.name) rememberName(db, Number(stored.key), String(stored.name));
    },
    afterWrite: wordIndexer(db, "customers"),
    notes: () =>
      [
        withoutPlan > 0 &&
          !db.prepare("SELECT 1 FROM plans WHERE plan_id = 'default'").get() &&
          `${countOf(withoutPlan, "customer has", "customers have")} no plan, and so one disc at a time. To change that, import a plan whose id is “default”.`,
        reopened.length > 0 &&
          `The file opens ${countOf(reopened.length, "closed account")} again: ${someOf(reopened.slice(0, NAMED_ACCOUNTS), reopened.length)}.`,
        erased.length > 0 &&
          `The file has ${countOf(erased.length, "customer")} whom you have erased, and who stay erased: ${someOf(erased.slice(0, NAMED_ACCOUNTS), erased.length)}.`,
        halfMoved.length > 0 &&
          `The file has no street, but changes the town or the postcode of ${countOf(halfMoved.length, "customer")}. Their old street stays, so check it: ${someOf(halfMoved.slice(0, NAMED_ACCOUNTS), halfMoved.length)}.`,
        keptZeros > 0 &&
          `${countOf(keptZeros, "postcode has", "postcodes have")} lost leading zeros in the file. The stored ones stand.`,
      ].filter((note) => note !== false),
  });
}
