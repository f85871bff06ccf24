import { LIMITS } from "../../core/limits.ts";
import { Refusal } from "../../core/refusal.ts";
import { countOf, formatCount } from "../../core/text.ts";
import { readFormerIds } from "../catalog/former-ids.ts";
import type { TakenEntry } from "../catalog/queues.ts";
import { NEIGHBOURS, queueRestorer } from "../catalog/queues.ts";
import { OWED } from "../day/replacements.ts";
import { withIndexesRebuilt } from "../storage/bulk.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";
import type { ImportJournal } from "./journal.ts";
import { ListReader } from "./list-reader.ts";
import { notingQueues } from "./queue-changes.ts";
import { replaceWantedFilms, setWantedFilms } from "./wanted-films.ts";
import { keyFinder, rejecting, type Tally, type Writer, type WriterOptions } from "./writer.ts";

/** As far as its customer and its title can be told. */
type BadRow = [customer: number | null, title: number | null];

/** The shop's file knows nothing of a replacement, so that stays at the top of its queue. */
const IS_NOT_OWED = `NOT (q.send_again AND (q.customer, q.title) IN (${OWED}))`;
const NOT_IN_FILE = `customer IN (SELECT customer FROM new_entries UNION ALL SELECT customer FROM with_unstocked_films)
  AND NOT EXISTS (SELECT 1 FROM new_entries n WHERE n.customer = q.customer AND n.title = q.title) AND ${IS_NOT_OWED}`;
const DIFFERS = `n.customer = q.customer AND n.title = q.title
  AND (n.position <> q.position OR n.send_again <> q.send_again) AND ${IS_NOT_OWED}`;
/** The customers whose queues the staged rows change. */
const CHANGED = `SELECT customer FROM queue_entries q WHERE ${NOT_IN_FILE}
  UNION SELECT n.customer FROM new_entries n LEFT JOIN queue_entries q USING (customer, title) WHERE q.title IS NULL OR (${DIFFERS})`;

/** Replaces the queue of each customer named. Their rows may lie anywhere in the file. */
export function queueWriter(
  db: Db,
  { journal, choices = {}, skipUnstocked = false }: Partial<WriterOptions> = {},
): Writer<"queues"> {
  db.exec(
    `CREATE TEMP TABLE new_entries (
       customer INTEGER, title INTEGER, position INTEGER, send_again INTEGER, line INTEGER, PRIMARY KEY (customer, title)
     ) WITHOUT ROWID;
     -- A list replaces a queue even if it has no film that is stocked.
     CREATE TEMP TABLE with_unstocked_films (customer INTEGER PRIMARY KEY)`,
  );
  const customerKey = keyFinder(db, "customer_id");
  const titleKey = keyFinder(db, "title_id");
  const stage = db.prepare("INSERT OR IGNORE INTO new_entries VALUES (?, ?, ?, ?, ?)");
  const firstLine = db.prepare("SELECT line FROM new_entries WHERE customer = ? AND title = ?").pluck();
  let list: ListReader | undefined;
  const lengths = new Map<number, number>();
  const badRows: BadRow[] = [];
  const erased = new Set(db.prepare("SELECT key FROM customers WHERE erased_on IS NOT NULL").pluck().all());
  const [mergedCustomers, mergedTitles] = (["customers", "titles"] as const).map(
    (kind) => new Set(readFormerIds(db, kind).values()),
  );
  const raise = db.prepare("UPDATE new_entries SET position = min(position, ?) WHERE customer = ? AND title = ?");
  let passedOver = 0;
  const keyOrNull = (find: () => number): number | null => {
    let key: number | null = null;
    rejecting(
      0,
      () => {},
      () => {
        key = find();
      },
    );
    return key;
  };
  return {
    write(row, line) {
      const customer = customerKey(row.customer_id);
      if (erased.has(customer)) return void passedOver++;
      list ??= row.title_id === undefined ? new ListReader(db, { choices, skipUnstocked }) : undefined;
      const title = list ? list.read(row, line, customer) : titleKey(row.title_id);
      if (title === null) {
        prepared(db, "INSERT OR IGNORE INTO with_unstocked_films VALUES (?)").run(customer);
        return void passedOver++;
      }
      const place = (lengths.get(customer) ?? 0) + 1;
      if (place > LIMITS.queueLength)
        throw new Refusal(`a queue can have ${formatCount(LIMITS.queueLength)} titles at most`);
      if (stage.run(customer, title, row.position ?? place, row.send_again ?? null, line).changes === 0) {
        // A diary has a film for each viewing, and an old file can have two records that have been merged since.
        if (list || mergedTitles.has(title) || mergedCustomers.has(customer)) {
          raise.run(row.position ?? place, customer, title);
          return void passedOver++;
        }
        throw new Refusal(
          `title_id “${row.title_id}” is already on the queue of customer ${row.customer_id}, on line ${firstLine.get(customer, title)}`,
        );
      }
      lengths.set(customer, place);
    },
    skip({ customer_id, title_id }) {
      badRows.push([keyOrNull(() => customerKey(customer_id ?? "")), keyOrNull(() => titleKey(title_id ?? ""))]);
    },
    finish() {
      makeRoomForReplacements(db);
      const tally = notingQueues(db, journal, CHANGED, () => replaceQueues(db, badRows));
      const unchanged = tally.unchanged + passedOver;
      if (!list) return { ...tally, unchanged };
      const notes = [...list.notes(), ...tally.notes];
      return {
        ...tally,
        unchanged,
        notes,
        films: list.reviews,
        unstocked: list.counts.unstocked,
        wantedChanged: replaceWantedFilms(db, journal),
      };
    },
  };
}

/** Moves the staged rows down, where they would tie with or pass a replacement that is at the top of its queue. */
function makeRoomForReplacements(db: Db): void {
  const firstPosition = (table: string): string =>
    `(SELECT min(position) FROM ${table} WHERE customer = owed.customer AND (customer, title) NOT IN (${OWED}))`;
  const shifts = db.prepare<[], [number, number]>(
    `SELECT max(position) + 1 - ${firstPosition("new_entries")} AS shift, customer
     FROM (${OWED}) owed JOIN queue_entries USING (customer, title)
     WHERE coalesce(position < ${firstPosition("queue_entries")}, TRUE) GROUP BY customer HAVING shift > 0`,
  );
  const shift = db.prepare("UPDATE new_entries SET position = position + ? WHERE customer = ?");
  for (const values of shifts.raw().all()) shift.run(values);
}

/** For one customer's list that has no rows. */
export function emptyQueue(
  db: Db,
  customerId: string,
  journal?: ImportJournal,
): { removed: number; wantedChanged: number } {
  const customer = keyFinder(db, "customer_id")(customerId);
  const remove = db.prepare(`DELETE FROM queue_entries AS q WHERE customer = ? AND ${IS_NOT_OWED}`);
  const { removed } = notingQueues(db, journal, `SELECT ${customer} AS customer`, () => ({
    removed: remove.run(customer).changes,
  }));
  return { removed, wantedChanged: Number(setWantedFilms(db, customer, [], journal)) };
}

/** The stored entries that the file lacks, but that a bad row may have meant. */
function entriesToKeep(db: Db, badRows: BadRow[]): TakenEntry[] {
  if (badRows.length === 0) return [];
  const meant = new Set(badRows.map(([customer, title]) => `${customer} ${title}`));
  const select = db.prepare<[], TakenEntry>(
    `SELECT customer, title, position, send_again AS sendAgain, ${NEIGHBOURS} AS neighbours
     FROM queue_entries q WHERE ${NOT_IN_FILE} ORDER BY customer, position`,
  );
  return select
    .all()
    .filter(({ customer, title }) => [customer, null].some((c) => [title, null].some((t) => meant.has(`${c} ${t}`))));
}

function replaceQueues(db: Db, badRows: BadRow[]): Tally {
  const kept = entriesToKeep(db, badRows);
  const count = (query: string): number => db.prepare(query).run().changes;
  const staged = db.prepare("SELECT count(*) FROM new_entries").pluck().get() as number;
  const sendAgain = db
    .prepare<[], number>(`DELETE FROM queue_entries AS q WHERE ${NOT_IN_FILE} RETURNING send_again`)
    .pluck()
    .all();
  const [removed, removedResends] = [sendAgain.length, sendAgain.filter(Boolean).length];
  const updated = count(
    `UPDATE queue_entries AS q SET position = n.position, send_again = coalesce(n.send_again, q.send_again)
     FROM new_entries n WHERE ${DIFFERS}`,
  );
  let added = 0;
  const add = (): void => {
    added = count(
      `INSERT OR IGNORE INTO queue_entries (customer, title, position, send_again)
       SELECT customer, title, position, coalesce(send_again, 0) FROM new_entries`,
    );
  };
  if (db.prepare("SELECT 1 FROM queue_entries").get()) add();
  else withIndexesRebuilt(db, ["queue_entries"], add);
  db.exec("DROP TABLE new_entries; DROP TABLE with_unstocked_films");
  kept.forEach(queueRestorer(db));
  const resends = removedResends - kept.filter((entry) => entry.sendAgain).length;
  const notes = [
    kept.length > 0 &&
      `${countOf(kept.length, "title stays on its queue", "titles stay on their queues")}, since a bad row may have meant to keep ${kept.length === 1 ? "it" : "them"}.`,
    resends > 0 && `The file takes ${countOf(resends, "title")} off the queues that staff had marked “send again”.`,
  ].filter((note) => note !== false);
  return { added, updated, unchanged: staged - added - updated, removed: removed - kept.length, notes };
}
