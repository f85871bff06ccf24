import { positionsOf, type QueueRow } from "../../core/catalog/queue-edits.ts";
import { type Placed, placeToReturnTo } from "../../core/floor/put-back.ts";
import type { Db } from "../storage/connection.ts";
import { firstFound, MOST_FOUND, type Page, type Span } from "../storage/search.ts";

/** SQL for the neighbours of the queue entry `q`. A shipment stores them, so that the entry can be put back. */
export const NEIGHBOURS = `(
  SELECT json_group_array(json_array(n.title, n.position)) FROM queue_entries n
  WHERE n.customer = q.customer AND n.position <= q.position AND n.title <> q.title)`;

/** True unless the customer of the queue entry `q` has had its title, and has not asked for it again. */
export const STILL_WANTED =
  "(q.send_again OR NOT EXISTS (SELECT 1 FROM rentals r WHERE r.customer = q.customer AND r.title = q.title))";

export interface TakenEntry {
  customer: number;
  title: number;
  position: number;
  sendAgain: number;
  neighbours: string;
}

/** Returns a function that puts a title back on its queue. One that is there already stays where it is. */
export function queueRestorer(db: Db): (entry: TakenEntry) => void {
  const select = db.prepare<[number], Placed>(
    "SELECT title, position FROM queue_entries WHERE customer = ? ORDER BY position",
  );
  const pushDown = db.prepare("UPDATE queue_entries SET position = position + 1 WHERE customer = ? AND position >= ?");
  const insert = db.prepare(
    `INSERT INTO queue_entries (customer, title, position, send_again) VALUES (?, ?, ?, ?)
     ON CONFLICT DO UPDATE SET send_again = max(send_again, excluded.send_again)`,
  );
  return ({ customer, title, sendAgain, ...former }) => {
    const queue = select.all(customer);
    const neighbours = (JSON.parse(former.neighbours) as number[][]).map(([title, position]) => ({ title, position }));
    const { position, pushesDown } = placeToReturnTo(queue, { position: former.position, neighbours });
    if (pushesDown && !queue.some((other) => other.title === title)) pushDown.run(customer, position);
    insert.run(customer, title, position, sendAgain);
  };
}

/** The rows are in the order of `Standing.queue`. */
export function readQueueRows(db: Db, customer: number): QueueRow[] {
  return db
    .prepare<[number], { id: string; position: number; send_again: number }>(
      `SELECT title_id AS id, position, send_again FROM queue_entries q JOIN titles t ON t.key = q.title
       WHERE customer = ? ORDER BY position, q.title`,
    )
    .all(customer)
    .map((row, i, all) => ({
      id: row.id,
      isTied: row.position === all[i - 1]?.position,
      sendAgain: row.send_again === 1,
    }));
}

/** The rows' titles must exist. */
export function writeQueueRows(db: Db, customer: number, rows: QueueRow[]): void {
  db.prepare("DELETE FROM queue_entries WHERE customer = ?").run(customer);
  const insert = db.prepare(
    "INSERT INTO queue_entries (customer, title, position, send_again) SELECT ?, key, ?, ? FROM titles WHERE title_id = ?",
  );
  positionsOf(rows).forEach((position, i) => {
    insert.run(customer, position, Number(rows[i].sendAgain), rows[i].id);
  });
}

const WAITING = `queue_entries q JOIN customers c ON c.key = q.customer WHERE q.title = ? AND active AND ${STILL_WANTED}`;

/** Customers with an open account who want the title, counted up to `most`. */
export function countWaiting(db: Db, title: number, most: number): number {
  return db.prepare(`SELECT count(*) FROM (SELECT 1 FROM ${WAITING} LIMIT ?)`).pluck().get(title, most) as number;
}

export interface Waiter {
  key: number;
  /** The title's place on their queue, counted from 1. */
  place: number;
}

/** Customers who have the title highest on their queue come first. */
export function pageOfWaiting(db: Db, title: number, span: Span): Page<Waiter> {
  const select = db.prepare<[number], Waiter>(
    `WITH waiting AS MATERIALIZED (SELECT c.key, position FROM ${WAITING} ORDER BY position LIMIT ${MOST_FOUND + 1})
     SELECT key, (SELECT count(DISTINCT position) FROM queue_entries n
                  WHERE n.customer = key AND n.position <= waiting.position) AS place
     FROM waiting ORDER BY place, key`,
  );
  return firstFound(select.all(title), span);
}

/** Puts a title above all others on a queue, marked "send again". */
export function queueFirst(db: Db, customer: number, title: number): void {
  const values = { customer, title };
  db.prepare("DELETE FROM queue_entries WHERE customer = :customer AND title = :title").run(values);
  if (db.prepare("SELECT 1 FROM queue_entries WHERE customer = ? AND position = 0").get(customer))
    db.prepare("UPDATE queue_entries SET position = position + 1 WHERE customer = ?").run(customer);
  // A file's positions usually begin at 1, so the same file again changes nothing.
  db.prepare("INSERT INTO queue_entries (customer, title, position, send_again) VALUES (:customer, :title, 0, 1)").run(
    values,
  );
}

/** Takes a title off a queue if it is marked "send again". Returns whether it was. */
export function withdrawResend(db: Db, customer: number, title: number): boolean {
  return (
    db.prepare("DELETE FROM queue_entries WHERE customer = ? AND title = ? AND send_again").run(customer, title)
      .changes > 0
  );
}
