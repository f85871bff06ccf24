/** Notes in an import's journal the queues that it replaces. It is all SQL, since a file can have millions of rows. */
import { someOf } from "../../core/text.ts";
import { namesByKey } from "../catalog/names.ts";
import type { Db } from "../storage/connection.ts";
import type { ImportJournal } from "./journal.ts";

const SHOWN_TITLES = 4;

export type StoredEntry = [title: number, position: number, sendAgain: number];

const entriesOf = (customer: string): string =>
  `(SELECT json_group_array(json_array(title, position, send_again)) FROM queue_entries e WHERE e.customer = ${customer})`;

/** A checksum, by which an undo tells that a queue is still as the import left it. */
export const checksumOf = (customer: string): string => `(
  SELECT coalesce(sum((mixed * mixed % 2147483647) * mixed % 2147483647), 0) FROM (
    SELECT (title * 1000003 + position * 7919 + send_again * 104729) % 2147483647 AS mixed
    FROM queue_entries e WHERE e.customer = ${customer}))`;

/** `changed` is a query for the customers whose queues `replace` will change. */
export function notingQueues<Result extends { removed: number }>(
  db: Db,
  journal: ImportJournal | undefined,
  changed: string,
  replace: () => Result,
): Result {
  if (!journal) return replace();
  db.prepare(
    `REPLACE INTO import_changes (import, step, row, before) SELECT ?, customer, customer, ${entriesOf("changed.customer")} FROM (${changed}) changed`,
  ).run(journal.id);
  const result = replace();
  db.prepare(`UPDATE import_changes SET after = ${checksumOf("row")} WHERE import = ?`).run(journal.id);

  const replaced = "import_changes WHERE import = ? AND before <> '[]'";
  journal.overwritten.rows = result.removed;
  journal.overwritten.of = db
    .prepare(`SELECT total(json_array_length(before)) FROM ${replaced}`)
    .pluck()
    .get(journal.id) as number;
  const [customerOf, titleOf] = [namesByKey(db, "customer"), namesByKey(db, "title")];
  function describe(json: string): string {
    const entries = (JSON.parse(json) as StoredEntry[]).sort((a, b) => a[1] - b[1]);
    return someOf(
      entries.slice(0, SHOWN_TITLES).map(([title]) => titleOf(title).name),
      entries.length,
    );
  }
  const examples = db.prepare<[number], [number, string, string]>(
    `SELECT row, before, ${entriesOf("row")} FROM ${replaced} LIMIT 50`,
  );
  for (const [customer, before, after] of examples.raw().all(journal.id))
    journal.show({ id: customerOf(customer).id, field: "queue", before: describe(before), after: describe(after) });
  return result;
}
