import type { IsoDate } from "../../core/dates.ts";
import { rankQueue } from "../../core/day/rules.ts";
import { isWaiting } from "../../core/day/standing.ts";
import type { WaitingCustomer } from "../../core/reports/waits.ts";
import { accountReader } from "../catalog/accounts.ts";
import { indexByKey, readTitles } from "../day/day-facts.ts";
import { queueReader } from "../day/queue-lists.ts";
import { readWaits } from "../day/waits.ts";
import type { Db } from "../storage/connection.ts";
import { copiesInCirculation } from "./service.ts";

/** Up to `most` of the customers who are still waiting on a date, from the longest wait down. */
export function readWaiting(db: Db, date: IsoDate, most: number, report: (share: number) => void): WaitingCustomer[] {
  const waits = [...readWaits(db, date, date)].sort(([a, own], [b, other]) => other.days - own.days || a - b);
  const readQueue = queueReader(db, indexByKey(readTitles(db, date)));
  const readAccount = accountReader(db, date);
  const emailOf = db.prepare<[number], string | null>("SELECT email FROM customers WHERE key = ?").pluck();
  const copies = copiesInCirculation(db);
  const waiting: WaitingCustomer[] = [];
  for (const [key, wait] of waits) {
    if (waiting.length === most) break;
    report(waiting.length / Math.min(most, waits.length));
    const { id, name, account, slots } = readAccount(key);
    const entries = readQueue(key);
    const queue = rankQueue(entries, date, account).map((rank, i) => {
      const { title } = entries[i];
      return { ...title, rank, copies: copies.get(title.key) ?? 0 };
    });
    if (!isWaiting({ slots, queue })) continue;
    const wanted = queue.filter(({ rank }) => typeof rank === "number");
    waiting.push({ id, name, email: emailOf.get(key) ?? null, ...wait, wanted });
  }
  return waiting;
}
