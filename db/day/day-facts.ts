/** Reads what the rules of a day need to know, for the whole warehouse or for one customer. */

import { addDays, type IsoDate } from "../../core/dates.ts";
import {
  buildDayMarket,
  type DayMarket,
  findCustomer,
  findEntry,
  type OpenCustomer,
  type StockedTitle,
} from "../../core/day/day-market.ts";
import type { QueueEntry } from "../../core/day/rules.ts";
import { openSlots, RECENT_DAYS, rankQueue } from "../../core/day/rules.ts";
import type { Standing } from "../../core/day/standing.ts";
import { accountReader, type NamedAccount } from "../catalog/accounts.ts";
import { readPlans } from "../catalog/plans.ts";
import { whyNoPost } from "../catalog/settings.ts";
import { BACK_LATER } from "../rentals/bulk.ts";
import type { Db } from "../storage/connection.ts";
import { countSentInMonth, readBillingDays } from "./allowances.ts";
import { type DayRecord, DayRecorder } from "./day-records.ts";
import { readPlannedEntries } from "./planned-lines.ts";
import { claimsOn, readOwed } from "./replacements.ts";
import { readWaits, servedOn } from "./waits.ts";

export interface NamedDayMarket extends DayMarket {
  customerIds: string[];
  titleIds: string[];
}

type NamedTitle = StockedTitle & { id: string; name: string; price: number | null; heldBack: number };

const TITLE_FACTS = `
  t.key, title_id AS id, t.title AS name, release_date AS releaseDate, series_key AS series, disc_number AS discNumber, copy_price AS price,
  format, held_back AS heldBack,
  (SELECT max(0, count(*) - held_back) FROM copies WHERE copies.title = t.key AND status = 'shelf' AND copies.key NOT IN ${BACK_LATER}) AS onShelf`;

// Millions of values cross from SQLite several times faster as JSON lists than as rows. A list is in
// the order of the scan that fills it, which for these queries is that of the primary key.
const QUEUE_LISTS = `
  SELECT json_group_array(title), json_group_array(position), json_group_array(title) FILTER (WHERE send_again),
    (SELECT json_group_array(title) FROM rentals WHERE customer = :customer)
  FROM queue_entries WHERE customer = :customer`;
const CUSTOMER_BATCH = 20_000;

type CustomerLists = [
  keys: number[],
  ids: string[],
  plans: (number | null)[],
  active: number[],
  pauses: (IsoDate | null)[],
  maxRanks: (number | null)[],
  formats: (string | null)[],
];

function parseLists<Lists extends unknown[][]>(row: string[] = []): Lists {
  return row.map((list) => JSON.parse(list)) as Lists;
}

/** Returns a reader of queues in order of position. `titles` is indexed by key. */
export function queueReader<Title>(db: Db, titles: Title[]) {
  const lists = db.prepare<{ customer: number }, string[]>(QUEUE_LISTS).raw();
  const titlesOut = db
    .prepare<[number], number>("SELECT title FROM rentals WHERE customer = ? AND returned_on IS NULL")
    .pluck();
  const sentTo = new Int32Array(titles.length);
  return (customer: number): (Omit<QueueEntry, "title"> & { title: Title })[] => {
    const [keys, positions, sendAgain, sent] = parseLists<number[][]>(lists.get({ customer }));
    for (const title of sent) sentTo[title] = customer;
    for (const title of sendAgain) sentTo[title] = 0;
    const out = sendAgain.length > 0 ? titlesOut.all(customer).filter((title) => sendAgain.includes(title)) : [];
    return keys
      .map((key, i) => ({
        title: titles[key],
        position: positions[i],
        alreadySent: sentTo[key] === customer,
        isOut: out.includes(key),
      }))
      .sort((a, b) => a.position - b.position);
  };
}

export function readTitles(db: Db, date: IsoDate): NamedTitle[] {
  return db.prepare<object, NamedTitle>(`SELECT ${TITLE_FACTS} FROM titles t ORDER BY key`).all({ date });
}

/** Also gives each title its index, in the order given. */
export function indexByKey(titles: NamedTitle[]): NamedTitle[] {
  const byKey = new Array<NamedTitle>(titles.reduce((most, title) => Math.max(most, title.key + 1), 0));
  titles.forEach((title, index) => {
    title.index = index;
    byKey[title.key] = title;
  });
  return byKey;
}

/** Sums by customer key. The query gives rows of `customer` and `amount`. */
function totalsByCustomer(db: Db, size: number, query: string, parameters: object = {}): Int32Array {
  const select = db.prepare<object, string[]>(
    `SELECT json_group_array(customer), json_group_array(amount) FROM (${query})`,
  );
  const [customers, amounts] = parseLists<number[][]>(select.raw().get(parameters));
  const totals = new Int32Array(size);
  customers.forEach((customer, i) => {
    totals[customer] += amounts[i];
  });
  return totals;
}

/** `report` receives the share that has been read. */
export function readDay(
  db: Db,
  date: IsoDate,
  report: (share: number) => void,
): { day: NamedDayMarket; record: DayRecord } {
  const titles = readTitles(db, date);
  const readQueue = queueReader(db, indexByKey(titles));
  const plans = readPlans(db);
  const recorder = new DayRecorder();
  const size = db.prepare("SELECT coalesce(max(key), 0) + 1 FROM customers").pluck().get() as number;
  const out = totalsByCustomer(db, size, "SELECT customer, 1 AS amount FROM rentals WHERE returned_on IS NULL");
  const shipped = countSentInMonth(db, date, readBillingDays(db));
  const owed = readOwed(db);
  const owedByCustomer = Map.groupBy(owed, ({ customer }) => customer);
  const skips = totalsByCustomer(
    db,
    size,
    "SELECT customer, skips AS amount FROM daily_skips WHERE date BETWEEN :from AND :to",
    {
      from: addDays(date, -RECENT_DAYS),
      to: date,
    },
  );
  const waits = readWaits(db, date, addDays(date, -1));
  const served = servedOn(db, date);
  const batch = db
    .prepare<[IsoDate, number, number], string[]>(
      `SELECT json_group_array(key), json_group_array(customer_id), json_group_array(plan), json_group_array(active),
         json_group_array(iif(paused_from > ?, NULL, paused_until)), json_group_array(max_rank), json_group_array(formats)
       FROM customers WHERE key >= ? AND key < ?`,
    )
    .raw();

  const customerIds: string[] = [];
  function* openCustomers(): Generator<OpenCustomer> {
    for (let first = 0; first < size; first += CUSTOMER_BATCH) {
      report(first / size);
      const [keys, ids, planKeys, actives, pauses, maxRanks, formats] = parseLists<CustomerLists>(
        batch.get(date, first, first + CUSTOMER_BATCH),
      );
      for (const [i, key] of keys.entries()) {
        const plan = plans.of(planKeys[i]);
        const account = {
          plan,
          active: actives[i] === 1,
          pausedUntil: pauses[i],
          maxRank: maxRanks[i],
          formats: formats[i],
          discsOut: out[key],
          shippedThisMonth: shipped[key],
        };
        const slots = openSlots(account, date);
        const queue = slots === 0 ? [] : readQueue(key);
        const ranks = rankQueue(queue, date, account);
        const service = { recentSkips: skips[key], waitDays: waits.get(key)?.days ?? 0, isServed: served.has(key) };
        recorder.add(
          key,
          account,
          service,
          queue,
          ranks,
          owedByCustomer.get(key)?.map(({ title }) => title),
        );
        if (slots === 0) continue;
        customerIds.push(ids[i]);
        yield { key, slots, priority: plan.priority, ...service, queue, ranks };
      }
    }
  }
  const day: NamedDayMarket = {
    ...buildDayMarket(titles, openCustomers()),
    customerIds,
    titleIds: titles.map((title) => title.id),
  };
  day.market.hasNoPost = whyNoPost(db, date) !== null;
  day.owed = owed
    .map(({ customer, title }) =>
      findCustomer(day, customer) < 0 ? -1 : findEntry(day, findCustomer(day, customer), title),
    )
    .filter((entry) => entry >= 0);
  day.market.entryPlanned = readPlannedEntries(db, date, day);
  return { day, record: recorder.finish(plans.all, titles) };
}

export function readStanding(db: Db, date: IsoDate, key: number): Standing & NamedAccount {
  const titles = db
    .prepare<object, NamedTitle>(
      `SELECT ${TITLE_FACTS} FROM queue_entries q JOIN titles t ON t.key = q.title WHERE customer = :key`,
    )
    .all({ key, date });
  const entries = queueReader(db, indexByKey(titles))(key);
  const named = accountReader(db, date)(key);
  const claims = claimsOn(
    db,
    date,
    titles.map((title) => title.key),
  );
  const queue = rankQueue(entries, date, named.account).map((rank, i) => {
    const { key, id, name, onShelf, heldBack } = entries[i].title;
    return { key, id, name, rank, onShelf, heldBack, owedTo: claims.get(key) };
  });
  return { ...named, queue };
}
