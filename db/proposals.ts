import type { IsoDate } from "../core/dates.ts";
import type { Line } from "../core/day/lines.ts";
import type { Summary } from "../core/day/summary.ts";
import type { Db } from "./connection.ts";

export interface Proposal {
  key: number;
  date: IsoDate;
  version: string;
  /** Of the catalog that it was made from. */
  revision: string;
  summary: Summary;
}

export interface ProposedDisc {
  customer: number;
  title: number;
  copy: number;
  rank: number;
  pinned: number;
}

const LINE_BATCH = 10_000;

export function findProposal(db: Db, date: IsoDate): Proposal | undefined {
  const row = db
    .prepare<[IsoDate], Omit<Proposal, "summary"> & { summary: string }>("SELECT * FROM proposals WHERE date = ?")
    .get(date);
  return row && { ...row, summary: JSON.parse(row.summary) };
}

/** Makes or updates the proposal of a date, without its lines. */
export function saveProposal(db: Db, date: IsoDate, summary: Summary): Proposal {
  db.prepare(
    `INSERT INTO proposals (date, version, revision, summary)
     VALUES (?, hex(randomblob(8)), (SELECT revision FROM warehouse), ?)
     ON CONFLICT (date) DO UPDATE SET version = excluded.version, revision = excluded.revision, summary = excluded.summary`,
  ).run(date, JSON.stringify(summary));
  return findProposal(db, date) as Proposal;
}

/** Drops the drafts of a date, and of any date before `andBefore`. */
export function deleteProposals(db: Db, date: IsoDate, andBefore: IsoDate): void {
  const keys = db
    .prepare<[IsoDate, IsoDate], number>("DELETE FROM proposals WHERE date = ? OR date < ? RETURNING key")
    .pluck()
    .all(date, andBefore);
  // With no WHERE, SQLite frees whole pages and does not visit each row in each index.
  if (db.prepare("SELECT 1 FROM proposals").get() === undefined) db.exec("DELETE FROM proposal_lines");
  for (const key of keys) db.prepare("DELETE FROM proposal_lines WHERE proposal = ?").run(key);
}

/** Returns a dispenser of the shelf copies that no line of the proposal has, in walking order. */
export function freeCopies(db: Db, proposal: number): (title: number) => number | undefined {
  const select = db
    .prepare<{ proposal: number; title: number }, string>(
      `SELECT json_group_array(key) FROM (
         SELECT key FROM copies WHERE title = :title AND status = 'shelf'
           AND key NOT IN (SELECT copy FROM proposal_lines WHERE proposal = :proposal AND title = :title)
         ORDER BY sort_bin DESC, key DESC)`,
    )
    .pluck();
  const byTitle = new Map<number, number[]>();
  return (title) => {
    if (!byTitle.has(title)) byTitle.set(title, JSON.parse(select.get({ proposal, title }) ?? "[]"));
    return byTitle.get(title)?.pop();
  };
}

/** Gives each disc a copy, so that the proposal can show its bin. No stock moves. */
export function insertLines(
  db: Db,
  proposal: number,
  lines: Iterable<Line>,
  report: (written: number) => void,
  takeCopy: (title: number, customer: number) => number | undefined = freeCopies(db, proposal),
): void {
  const insert = db.prepare(
    `INSERT INTO proposal_lines
       (proposal, outcome, customer, title, copy, rank, pinned, reason, skips, sort_name, sort_title, sort_bin)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?,
       (SELECT sort_name FROM customers WHERE key = ?),
       (SELECT sort_title FROM titles WHERE key = ?),
       (SELECT sort_bin FROM copies WHERE key = ?))`,
  );
  let written = 0;
  for (const { outcome, customer, title, rank, pinned, reason, skips } of lines) {
    const copy = title === null ? null : takeCopy(title, customer);
    if (copy === undefined) throw new Error(`The proposal uses more copies of title ${title} than the shelf has.`);
    insert.run(proposal, outcome, customer, title, copy, rank, Number(pinned), reason, skips, customer, title, copy);
    if (++written % LINE_BATCH === 0) report(written);
  }
}

/** Replaces the lines of the customers that `lines` names. A disc that stays keeps its copy. */
export function replaceLines(db: Db, proposal: number, lines: Line[]): void {
  const remove = db.prepare<[number, number], Pick<ProposedDisc, "title" | "copy">>(
    "DELETE FROM proposal_lines WHERE proposal = ? AND customer = ? RETURNING title, copy",
  );
  const hadCopy = new Map<string, number>();
  for (const customer of new Set(lines.map((line) => line.customer))) {
    for (const { title, copy } of remove.all(proposal, customer)) hadCopy.set(`${customer} ${title}`, copy);
  }
  const staying = new Set(lines.map(({ customer, title }) => hadCopy.get(`${customer} ${title}`)));
  staying.delete(undefined);
  const nextFree = freeCopies(db, proposal);
  function takeCopy(title: number, customer: number): number | undefined {
    let copy = hadCopy.get(`${customer} ${title}`);
    if (copy !== undefined) return copy;
    do copy = nextFree(title);
    while (staying.has(copy));
    return copy;
  }
  insertLines(db, proposal, lines, () => {}, takeCopy);
}

export function proposedDiscs(db: Db, proposal: number, customer: number): ProposedDisc[] {
  return db
    .prepare<[number, number], ProposedDisc>(
      `SELECT customer, title, copy, rank, pinned FROM proposal_lines INDEXED BY lines_of_customer
       WHERE proposal = ? AND customer = ? AND title IS NOT NULL`,
    )
    .all(proposal, customer);
}

export interface CheckedDisc extends ProposedDisc {
  key: number;
  /** 1 if its copy is still on the shelf, and still of that title. */
  copyIsFree: number;
}

/** Every disc of a proposal, grouped by customer. */
export function allProposedDiscs(db: Db, proposal: number): CheckedDisc[] {
  return db
    .prepare<[number], CheckedDisc>(
      `SELECT l.key, customer, l.title, copy, rank, pinned, (c.status = 'shelf' AND c.title = l.title) AS copyIsFree
       FROM proposal_lines l JOIN copies c ON c.key = copy WHERE proposal = ? ORDER BY customer, l.key`,
    )
    .all(proposal);
}

export function changeCopy(db: Db, line: number, copy: number): void {
  db.prepare("UPDATE proposal_lines SET copy = ? WHERE key = ?").run(copy, line);
}
