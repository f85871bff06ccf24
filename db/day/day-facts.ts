/** Reads what the rules of a day need to know of the titles, and of one customer. */

import type { IsoDate } from "../../core/dates.ts";
import type { DayMarket, StockedTitle } from "../../core/day/day-market.ts";
import { rankQueue } from "../../core/day/rules.ts";
import type { Standing } from "../../core/day/standing.ts";
import { accountReader, type NamedAccount } from "../catalog/accounts.ts";
import { BACK_LATER } from "../rentals/bulk.ts";
import type { Db } from "../storage/connection.ts";
import { queueReader } from "./queue-lists.ts";
import { claimsOn } from "./replacements.ts";

export interface NamedDayMarket extends DayMarket {
  customerIds: string[];
  titleIds: string[];
}

export type NamedTitle = StockedTitle & { id: string; name: string; price: number | null; heldBack: number };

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
