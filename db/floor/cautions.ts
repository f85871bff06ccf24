/** Finds the approved discs that have not left, and that something speaks against sending. */

import type { IsoDate } from "../../core/dates.ts";
import { laterOf, monthOf } from "../../core/dates.ts";
import { BUILT_IN_PLAN } from "../../core/day/rules.ts";
import type { CautionFacts } from "../../core/floor/cautions.ts";
import { describeCautions } from "../../core/floor/cautions.ts";
import { formatReference } from "../../core/floor/reference.ts";
import { countOf } from "../../core/text.ts";
import { STILL_WANTED } from "../catalog/queues.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";
import { HAS_OLD_LABEL } from "./label-runs.ts";
import type { Shipment } from "./shipments.ts";
import { HAS_LINES_TO_PICK } from "./shipments.ts";
import type { Wave } from "./waves.ts";

const NAMED_LINES = 20;

/** By keys. A title stands for the later discs of its series too. With nothing, it is every open pick list. */
export interface CautionScope {
  waves?: number[];
  customer?: number;
  title?: number;
  step?: number;
}

export interface CautionedLine
  extends Pick<
    Shipment,
    "reference" | "date" | "waveNumber" | "barcode" | "titleName" | "customerId" | "customerName"
  > {
  caution: string;
  /** A new label would settle at least part of it. */
  canReprint: boolean;
}

function linesWithin({ customer, title, step }: CautionScope): string {
  if (step !== undefined) return "shipments s WHERE step = :step AND";
  if (customer !== undefined) return "shipments s INDEXED BY shipments_by_customer WHERE customer = :customer AND";
  if (title === undefined) return "shipments s WHERE";
  return `shipments s INDEXED BY shipments_by_title WHERE title IN (
    SELECT :title UNION SELECT key FROM titles WHERE series_key = (SELECT series_key FROM titles WHERE key = :title)) AND`;
}

const factsQuery = (scope: CautionScope): string => `
  SELECT * FROM (
    SELECT coalesce(replaces, step) AS step, (SELECT barcode FROM copies WHERE key = s.copy) AS barcode,
      t.title AS titleName, customer_id AS customerId, c.name AS customerName, NOT active AS isClosed,
      iif(paused_until > :day AND coalesce(paused_from, '') <= :day, paused_until, NULL) AS pausedUntil, iif(release_date > :day, release_date, NULL) AS releaseDate,
      t.series_key IS NOT NULL AND EXISTS (
        SELECT 1 FROM titles earlier CROSS JOIN queue_entries q
        WHERE earlier.series_key = t.series_key AND earlier.disc_number < t.disc_number
          AND q.customer = s.customer AND q.title = earlier.key AND coalesce(instr(formats, earlier.format), 1)
          AND ${STILL_WANTED}) AS waitsForEarlierDisc,
      EXISTS (
        SELECT 1 FROM rentals r INDEXED BY rentals_by_customer
        WHERE r.customer = s.customer AND r.title = s.title AND r.key <> s.rental AND returned_on IS NULL) AS hasTitleOut,
      (SELECT count(*) FROM rentals r WHERE r.customer = s.customer AND returned_on IS NULL)
        > coalesce(max_out, ${BUILT_IN_PLAN.maxOut}) AS exceedsMaxOut,
      max_per_month IS NOT NULL AND max_per_month <= (
        SELECT count(*) FROM rentals r INDEXED BY rentals_by_customer
        WHERE r.customer = s.customer AND r.key <> s.rental AND problem IS NULL
          AND iif(billing_day > 1, is_same_month(shipped_on, :day, billing_day), shipped_on BETWEEN :from AND :to)) AS exceedsAllowance,
      coalesce(instr(formats, t.format) = 0, 0) AS cannotPlay,
      lacks_address AS lacksAddress, ${HAS_OLD_LABEL} AS hasOldLabel
    FROM (SELECT * FROM ${linesWithin(scope)} wave = :wave AND +state = 'to-pick') s
      CROSS JOIN customers c ON c.key = s.customer CROSS JOIN titles t ON t.key = s.title
      LEFT JOIN plans p ON p.key = coalesce(c.plan, (SELECT key FROM plans WHERE plan_id = 'default')))
  WHERE isClosed OR pausedUntil NOT NULL OR releaseDate NOT NULL OR waitsForEarlierDisc OR hasTitleOut OR lacksAddress
    OR hasOldLabel OR exceedsMaxOut OR exceedsAllowance OR cannotPlay`;

/** Each list is judged for `today`, or for its own day if that is later. Lines that only lack an address come last. */
export function findCautions(db: Db, today: IsoDate, scope: CautionScope = {}): CautionedLine[] {
  const waves = prepared(
    db,
    `SELECT key, date, number FROM waves WHERE ${HAS_LINES_TO_PICK} ORDER BY date, number`,
  ).all() as Pick<Wave, "key" | "date" | "number">[];
  const select = prepared(db, factsQuery(scope));
  const found = waves
    .filter(({ key }) => scope.waves?.includes(key) ?? true)
    .flatMap(({ key, date, number }) => {
      const day = laterOf(today, date);
      const rows = select.all({ ...scope, ...monthOf(day), wave: key, day }) as (CautionFacts &
        CautionedLine & { step: number })[];
      return rows.map((row) => {
        const { step, barcode, titleName, customerId, customerName } = row;
        const line = {
          reference: formatReference({ date, wave: number, step }),
          date,
          waveNumber: number,
          barcode,
          titleName,
          customerId,
          customerName,
          caution: describeCautions(row),
          canReprint: row.hasOldLabel === 1 && !row.lacksAddress,
        };
        return { line, isMinor: !describeCautions({ ...row, lacksAddress: 0 }) };
      });
    });
  return found.sort((a, b) => Number(a.isMinor) - Number(b.isMinor)).map(({ line }) => line);
}

export function cautionFor(
  db: Db,
  today: IsoDate,
  { wave, step }: Pick<Shipment, "wave" | "step">,
): CautionedLine | undefined {
  return findCautions(db, today, { waves: [wave], step })[0];
}

/** A sentence for each of the first lines. */
export function cautionNotes(lines: CautionedLine[]): string[] {
  const notes = lines
    .slice(0, NAMED_LINES)
    .map(
      ({ reference, titleName, customerName, customerId, caution }) =>
        `Order ${reference}, “${titleName}” for ${customerName} (${customerId}): ${caution}`,
    );
  const more = lines.length - notes.length;
  return more > 0 ? [...notes, `And ${countOf(more, "more order")}.`] : notes;
}

/** Call this before a change. It returns a function that names the waiting discs that the change has put in doubt. */
export function watchCautions(db: Db, today: IsoDate, scope: CautionScope = {}): () => string[] {
  const before = new Map(findCautions(db, today, scope).map((line) => [line.reference, line.caution]));
  const isNew = ({ reference, caution }: CautionedLine): boolean =>
    caution.split(/(?<=\.) /).some((sentence) => !before.get(reference)?.includes(sentence));
  return () => {
    const notes = cautionNotes(findCautions(db, today, scope).filter(isNew));
    return notes.length > 0
      ? [...notes, "Before it leaves, a shipment can be cancelled, and an old label printed again."]
      : [];
  };
}
