import type { IsoDate } from "../../core/dates.ts";
import { rankQueue } from "../../core/day/rules.ts";
import { isWaiting } from "../../core/day/standing.ts";
import type { WaitingCustomer } from "../../core/reports/waits.ts";
import { accountReader, emailReader } from "../catalog/accounts.ts";
import { indexByKey, readTitles } from "../day/day-facts.ts";
import { queueReader } from "../day/queue-lists.ts";
import { readWaits } from "../day/waits.ts";
import type { Db } from "../storage/connection.ts";
import { copiesInCirculation } from "./service.ts";

/** The customers who are still waiting on a date, from the longest wait down. */
export function* stillWaiting(db: Db, date: IsoDate): Generator<WaitingCustomer & { key: number }> {
  const waits = [...readWaits(db, date, date)].sort(([a, own], [b, other]) => other.days - own.days || a - b);
  const readQueue = queueReader(db, indexByKey(readTitles(db, date)));
  const readAccount = accountReader(db, date);
  const emailOf = emailReader(db);
  const copies = copiesInCirculation(db);
  for (const [key, wait] of waits) {
    const { id, name, account, slots } = readAccount(key);
    const entries = readQueue(key);
    const queue = rankQueue(entries, date, account).map((rank, i) => {
      const { title } = entries[i];
      return { ...title, rank, copies: copies.get(title.key) ?? 0 };
    });
    if (!isWaiting({ slots, queue })) continue;
    const wanted = queue.filter(({ rank }) => typeof rank === "number");
    yield { key, id, name, email: emailOf(key), ...wait, wanted };
  }
}

/** The first `most` of them. */
export function readWaiting(db: Db, date: IsoDate, most: number, report: (share: number) => void): WaitingCustomer[] {
  const waiting: WaitingCustomer[] = [];
  for (const { key: _key, ...customer } of stillWaiting(db, date)) {
    if (waiting.push(customer) === most) break;
    report(waiting.length / most);
  }
  return waiting;
}
