/** Gives each disc of a proposal a copy, so that the proposal can show its bin. No stock moves. */

import type { IsoDate } from "../../core/dates.ts";
import type { Line } from "../../core/day/lines.ts";
import { BACK_LATER } from "../rentals/bulk.ts";
import type { Db } from "../storage/connection.ts";
import type { Proposal } from "./proposals.ts";
import { proposedDiscs } from "./proposals.ts";

export type StoredLine = Line & { copy: number | null };

type NextCopy = (title: number) => number | undefined;

/** Returns a function that takes a title's next shelf copy in walking order, skipping those in `taken`. */
function shelfCopies(db: Db, date: IsoDate, taken: (title: number) => Iterable<number>): NextCopy {
  const select = db
    .prepare<object, string>(
      `SELECT json_group_array(key) FROM (
         SELECT key FROM copies WHERE title = :title AND status = 'shelf' ORDER BY sort_bin DESC, key DESC)`,
    )
    .pluck();
  const backLater = new Set(db.prepare<object, number>(`SELECT * FROM ${BACK_LATER}`).pluck().all({ date }));
  const byTitle = new Map<number, number[]>();
  return (title) => {
    if (!byTitle.has(title)) {
      const used = new Set(taken(title));
      const copies: number[] = JSON.parse(select.get({ title }) ?? "[]");
      byTitle.set(
        title,
        copies.filter((copy) => !used.has(copy) && !backLater.has(copy)),
      );
    }
    return byTitle.get(title)?.pop();
  };
}

/** Returns a function that takes a shelf copy that no line of the proposal has, or that is in `freed`. */
export function freeCopies(db: Db, { key, date }: Proposal, freed = new Set<number>()): NextCopy {
  const inUse = db
    .prepare<[number, number], number>("SELECT copy FROM proposal_lines WHERE proposal = ? AND title = ?")
    .pluck();
  return shelfCopies(db, date, (title) => inUse.all(key, title).filter((copy) => !freed.has(copy)));
}

function withCopy(line: Line, choose: NextCopy): StoredLine {
  const copy = line.title === null ? null : choose(line.title);
  if (copy === undefined) throw new Error(`The proposal uses more copies of title ${line.title} than the shelf has.`);
  return Object.assign(line, { copy });
}

/** For all the lines of a proposal. One pass over the shelf is quicker than a query for each title. */
export function withCopies(db: Db, date: IsoDate, lines: Iterable<Line>): StoredLine[] {
  const shelf = db
    .prepare<object, string[]>(
      `SELECT json_group_array(title), json_group_array(key) FROM (
         SELECT title, key FROM copies INDEXED BY copies_on_shelf WHERE status = 'shelf' AND key NOT IN ${BACK_LATER}
         ORDER BY title, sort_bin, key)`,
    )
    .raw()
    .get({ date }) as string[];
  const [titles, copies] = shelf.map((list): number[] => JSON.parse(list));
  const nextPlace = new Int32Array((titles.at(-1) ?? 0) + 1);
  for (let place = titles.length - 1; place >= 0; place--) nextPlace[titles[place]] = place;
  const nextCopy: NextCopy = (title) => (titles[nextPlace[title]] === title ? copies[nextPlace[title]++] : undefined);
  return Array.from(lines, (line) => withCopy(line, nextCopy));
}

/** For lines that replace those of their customers. A disc that stays keeps its copy. */
export function withKeptCopies(db: Db, proposal: Proposal, lines: Line[]): StoredLine[] {
  const had = [...new Set(lines.map((line) => line.customer))].flatMap((customer) =>
    proposedDiscs(db, proposal.key, customer),
  );
  const copyOf = new Map(had.map(({ customer, title, copy }) => [`${customer} ${title}`, copy]));
  const kept = new Set(lines.map(({ customer, title }) => copyOf.get(`${customer} ${title}`)));
  const nextCopy = freeCopies(db, proposal, new Set([...copyOf.values()].filter((copy) => !kept.has(copy))));
  return lines.map((line) => withCopy(line, (title) => copyOf.get(`${line.customer} ${title}`) ?? nextCopy(title)));
}
