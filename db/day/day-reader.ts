/** Reads a day's market and its record. The customers come in parts, so that two threads can share the work. */

import { addDays, type IsoDate } from "../../core/dates.ts";
import {
  buildMarketPart,
  findCustomer,
  findEntry,
  joinDayMarket,
  type MarketPart,
  type OpenCustomer,
} from "../../core/day/day-market.ts";
import { openSlots, RECENT_DAYS, rankQueue } from "../../core/day/rules.ts";
import { readPlans } from "../catalog/plans.ts";
import { whyNoPost } from "../catalog/settings.ts";
import type { Db } from "../storage/connection.ts";
import { accountsReader, customerKeyLimit, readCustomerIds, totalsByCustomer } from "./day-accounts.ts";
import { indexByKey, type NamedDayMarket, type NamedTitle, readTitles } from "./day-facts.ts";
import { type DayRecord, DayRecorder, joinRecord, KEYS_A_PAGE, type RecordPart } from "./day-records.ts";
import { readPlannedEntries } from "./planned-lines.ts";
import { queuesReader } from "./queue-lists.ts";
import { readOwed } from "./replacements.ts";
import { readWaits, servedOn } from "./waits.ts";

const KEYS_A_PART = 4 * KEYS_A_PAGE;
const RECENT_SKIPS = "SELECT customer, skips AS amount FROM daily_skips WHERE date BETWEEN :from AND :to";

export interface DayPart {
  market: MarketPart;
  record: RecordPart;
  customerIds: string[];
}

export interface DayReader {
  /** Parts are numbered from 0. */
  readPart(part: number): DayPart;
  /** Takes all the parts, in order. */
  join(parts: DayPart[]): { day: NamedDayMarket; record: DayRecord };
}

export const countDayParts = (db: Db): number => Math.ceil(customerKeyLimit(db) / KEYS_A_PART);

/** Use it inside one transaction. */
export function dayReader(db: Db, date: IsoDate): DayReader {
  const titles = readTitles(db, date);
  const plans = readPlans(db);
  const owed = readOwed(db);
  const readPart = partReader(db, date, titles, plans, owed);

  function join(parts: DayPart[]): ReturnType<DayReader["join"]> {
    const day: NamedDayMarket = {
      ...joinDayMarket(
        titles,
        parts.map((part) => part.market),
      ),
      customerIds: parts.flatMap((part) => part.customerIds),
      titleIds: titles.map((title) => title.id),
    };
    day.market.hasNoPost = whyNoPost(db, date) !== null;
    day.owed = owed
      .map(({ customer, title }) =>
        findCustomer(day, customer) < 0 ? -1 : findEntry(day, findCustomer(day, customer), title),
      )
      .filter((entry) => entry >= 0);
    day.market.entryPlanned = readPlannedEntries(db, date, day);
    const records = parts.map((part) => part.record);
    return { day, record: joinRecord(records, plans.all, titles) };
  }
  return { readPart, join };
}

function partReader(
  db: Db,
  date: IsoDate,
  titles: NamedTitle[],
  plans: ReturnType<typeof readPlans>,
  owed: ReturnType<typeof readOwed>,
): DayReader["readPart"] {
  const readAccounts = accountsReader(db, date, plans);
  const readQueues = queuesReader(db, indexByKey(titles));
  const owedByCustomer = Map.groupBy(owed, ({ customer }) => customer);
  const skips = totalsByCustomer(db, RECENT_SKIPS, { from: addDays(date, -RECENT_DAYS), to: date });
  const waits = readWaits(db, date, addDays(date, -1));
  const served = servedOn(db, date);

  function* openCustomers(part: number, recorder: DayRecorder): Generator<OpenCustomer> {
    const { keys, accounts } = readAccounts(part * KEYS_A_PART, (part + 1) * KEYS_A_PART);
    const slots = accounts.map((account) => openSlots(account, date));
    const queues = readQueues(keys.filter((_, i) => slots[i] > 0));
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      const account = accounts[i];
      if (slots[i] === 0) {
        recorder.addWithoutSlot(key, account);
        continue;
      }
      const queue = queues.next().value ?? [];
      const customer = {
        key,
        slots: slots[i],
        priority: account.plan.priority,
        recentSkips: skips[key],
        waitDays: waits.get(key)?.days ?? 0,
        isServed: served.has(key),
        queue,
        ranks: rankQueue(queue, date, account),
      };
      const owedTitles = owedByCustomer.get(key)?.map(({ title }) => title);
      recorder.add(customer, account, owedTitles);
      yield customer;
    }
  }

  return (part) => {
    const recorder = new DayRecorder();
    const market = buildMarketPart(openCustomers(part, recorder));
    return { market, record: recorder.finish(), customerIds: readCustomerIds(db, [...market.keys]) };
  };
}
