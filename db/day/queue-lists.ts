/** Reads queues for the rules of a day. */

import type { QueueEntry } from "../../core/day/rules.ts";
import type { Db } from "../storage/connection.ts";

export type Queue<Title> = (Omit<QueueEntry, "title"> & { title: Title })[];

/**
 * Millions of values cross from SQLite several times faster as JSON lists than as rows. An entry is one number, which
 * sorts by position and then by title. With the highest position that is allowed, it is exact for four million titles.
 */
const LISTS = `
  SELECT concat('[', group_concat(concat('[',
    (SELECT json_group_array((position * :titles + title) * 2 + send_again) FROM queue_entries WHERE customer = value), ',',
    (SELECT json_group_array(title) FROM rentals WHERE customer = value), ']')), ']')
  FROM json_each(:customers)`;
const CUSTOMERS_AT_ONCE = 250;

/** Returns a reader of many customers' queues, each in order of position. `titles` is indexed by key. */
export function queuesReader<Title>(db: Db, titles: Title[]): (customers: number[]) => Generator<Queue<Title>, void> {
  const select = db.prepare<object, string>(LISTS).pluck();
  const titlesOut = db
    .prepare<[number], number>("SELECT title FROM rentals WHERE customer = ? AND returned_on IS NULL")
    .pluck();
  const sentTo = new Int32Array(titles.length);
  let sorted = new Float64Array(0);

  function unpack(customer: number, entries: number[], sent: number[]): Queue<Title> {
    if (entries.length > sorted.length) sorted = new Float64Array(2 * entries.length);
    sorted.set(entries);
    sorted.subarray(0, entries.length).sort();
    for (const title of sent) sentTo[title] = customer;
    const queue: Queue<Title> = [];
    let out: number[] | undefined;
    for (let i = 0; i < entries.length; i++) {
      const place = Math.floor(sorted[i] / 2);
      const position = Math.floor(place / titles.length);
      const key = place - position * titles.length;
      const wasSent = sentTo[key] === customer;
      const isWantedAgain = wasSent && sorted[i] !== 2 * place;
      if (isWantedAgain) out ??= titlesOut.all(customer);
      const isOut = isWantedAgain && out?.includes(key) === true;
      queue.push({ title: titles[key], position, alreadySent: wasSent && !isWantedAgain, isOut });
    }
    return queue;
  }

  return function* (customers) {
    for (let first = 0; first < customers.length; first += CUSTOMERS_AT_ONCE) {
      const batch = JSON.stringify(customers.slice(first, first + CUSTOMERS_AT_ONCE));
      const lists: number[][][] = JSON.parse(select.get({ customers: batch, titles: BigInt(titles.length) }) as string);
      for (let i = 0; i < lists.length; i++) yield unpack(customers[first + i], lists[i][0], lists[i][1]);
    }
  };
}

export function queueReader<Title>(db: Db, titles: Title[]): (customer: number) => Queue<Title> {
  const read = queuesReader(db, titles);
  return (customer) => read([customer]).next().value ?? [];
}
