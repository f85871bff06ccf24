import { Refusal } from "../../core/refusal.ts";
import type { Db } from "../connection.ts";
import { emptyTally, keyFinder, type Tally, type Writer } from "./writer.ts";

/** Replaces the queue of each customer named. Their rows may lie anywhere in the file. */
export function queueWriter(db: Db): Writer {
  db.exec(
    `CREATE TEMP TABLE new_entries (
       customer INTEGER, title INTEGER, position INTEGER, send_again INTEGER, line INTEGER, PRIMARY KEY (customer, title)
     ) WITHOUT ROWID`,
  );
  const customerKey = keyFinder(db, "customer_id");
  const titleKey = keyFinder(db, "title_id");
  const stage = db.prepare("INSERT OR IGNORE INTO new_entries VALUES (?, ?, ?, ?, ?)");
  const firstLine = db.prepare("SELECT line FROM new_entries WHERE customer = ? AND title = ?").pluck();
  const lengths = new Map<number, number>();
  return {
    write(row, line) {
      const customer = customerKey(row.customer_id);
      const title = titleKey(row.title_id);
      const place = (lengths.get(customer) ?? 0) + 1;
      if (stage.run(customer, title, row.position ?? place, row.send_again ?? null, line).changes === 0) {
        throw new Refusal(
          `title_id “${row.title_id}” is already on the queue of customer ${row.customer_id}, on line ${firstLine.get(customer, title)}`,
        );
      }
      lengths.set(customer, place);
    },
    finish: () => replaceQueues(db),
  };
}

function replaceQueues(db: Db): Tally {
  const count = (query: string): number => db.prepare(query).run().changes;
  const staged = db.prepare("SELECT count(*) FROM new_entries").pluck().get() as number;
  const removed = count(
    `DELETE FROM queue_entries AS q WHERE customer IN (SELECT customer FROM new_entries)
       AND NOT EXISTS (SELECT 1 FROM new_entries n WHERE n.customer = q.customer AND n.title = q.title)`,
  );
  const updated = count(
    `UPDATE queue_entries AS q SET position = n.position, send_again = coalesce(n.send_again, q.send_again)
     FROM new_entries n WHERE n.customer = q.customer AND n.title = q.title
       AND (n.position <> q.position OR n.send_again <> q.send_again)`,
  );
  const added = count(
    `INSERT OR IGNORE INTO queue_entries (customer, title, position, send_again)
     SELECT customer, title, position, coalesce(send_again, 0) FROM new_entries`,
  );
  db.exec("DROP TABLE new_entries");
  return { ...emptyTally(), added, updated, unchanged: staged - added - updated, removed };
}
