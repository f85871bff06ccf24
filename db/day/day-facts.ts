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
import { openSlots, RECENT_DAYS, rankQueue } from "../../core/day/rules.ts";
import type { Standing } from "../../core/day/standing.ts";
import { accountReader, type NamedAccount } from "../catalog/accounts.ts";
import { readPlans } from "../catalog/plans.ts";
import { whyNoPost } from "../catalog/settings.ts";
import { BACK_LATER } from "../rentals/bulk.ts";
import type { Db } from "../storage/connection.ts";
import { accountBatches, readCustomerIds, totalsByCustomer } from "./day-accounts.ts";
import { type DayRecord, DayRecorder } from "./day-records.ts";
import { readPlannedEntries } from "./planned-lines.ts";
import { queueReader, queuesReader } from "./queue-lists.ts";
import { claimsOn, readOwed } from "./replacements.ts";
import { readWaits, servedOn } from "./waits.ts";

export interface NamedDayMarket extends DayMarket {
  customerIds: string[];
  titleIds: string[];
}

type NamedTitle = StockedTitle & { id: string; name: string; price: number | null; heldBack: number };

const TITLE_FACTS = `
  0 AS "index", t.key, title_id AS id, t.title AS name, release_date AS releaseDate, series_key AS series, disc_number AS discNumber, copy_price AS price,
  format, held_back AS heldBack,
  (SELECT max(0, count(*) - held_back) FROM copies WHERE copies.title = t.key AND status = 'shelf' AND copies.key NOT IN ${BACK_LATER}) AS onShelf`;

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

/** `report` receives the share that has been read. */
export function readDay(
  db: Db,
  date: IsoDate,
  report: (share: number) => void,
): { day: NamedDayMarket; record: DayRecord } {
  const titles = readTitles(db, date);
  const readQueues = queuesReader(db, indexByKey(titles));
  const plans = readPlans(db);
  const recorder = new DayRecorder();
  const owed = readOwed(db);
  const owedByCustomer = Map.groupBy(owed, ({ customer }) => customer);
  const skips = totalsByCustomer(
    db,
    "SELECT customer, skips AS amount FROM daily_skips WHERE date BETWEEN :from AND :to",
    {
      from: addDays(date, -RECENT_DAYS),
      to: date,
    },
  );
  const waits = readWaits(db, date, addDays(date, -1));
  const served = servedOn(db, date);

  const customerIds: string[] = [];
  function* openCustomers(): Generator<OpenCustomer> {
    for (const { share, keys, accounts } of accountBatches(db, date, plans)) {
      report(share);
      const slotCounts = accounts.map((account) => openSlots(account, date));
      const openKeys = keys.filter((_, i) => slotCounts[i] > 0);
      const queues = readQueues(openKeys);
      customerIds.push(...readCustomerIds(db, openKeys));
      for (let i = 0; i < keys.length; i++) {
        const key = keys[i];
        const account = accounts[i];
        const slots = slotCounts[i];
        if (slots === 0) {
          recorder.addWithoutSlot(key, account);
          continue;
        }
        const queue = queues.next().value ?? [];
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
        yield { key, slots, priority: account.plan.priority, ...service, queue, ranks };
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
