import type { Taker } from "../../core/day/why/facts.ts";
import type { Db } from "../storage/connection.ts";

const NAMED = 3;

const LINES = {
  proposal: "proposal_lines l INDEXED BY lines_of_title WHERE proposal = :key",
  wave: "shipments l INDEXED BY shipments_by_title WHERE wave = :key AND replaces IS NULL",
};

const OF_CUSTOMER = {
  proposal: "proposal_lines INDEXED BY lines_of_customer WHERE proposal = :key AND title IS NOT NULL",
  wave: "shipments INDEXED BY shipments_by_customer WHERE wave = :key AND replaces IS NULL",
};

/** A proposal, or a wave as it was approved. */
export interface Allocation {
  kind: keyof typeof LINES;
  key: number;
}

export type KeyedTaker = Taker & { key: number };

export function countTakers(db: Db, { kind, key }: Allocation, title: number): number {
  return db.prepare(`SELECT count(*) FROM ${LINES[kind]} AND title = :title`).pluck().get({ key, title }) as number;
}

function selectTakers(db: Db, { kind, key }: Allocation, title: number, order: string, most: number): KeyedTaker[] {
  return db
    .prepare<object, KeyedTaker>(
      `SELECT c.key, customer_id AS id, name, rank, pinned
       FROM (SELECT customer, rank, pinned FROM ${LINES[kind]} AND title = :title ORDER BY ${order} LIMIT :most)
       JOIN customers c ON c.key = customer ORDER BY ${order}`,
    )
    .all({ key, title, most });
}

/** A few of those who get a title: any who had it pinned, and then those who ranked it lowest. */
export const lastTakers = (db: Db, allocation: Allocation, title: number): KeyedTaker[] =>
  selectTakers(db, allocation, title, "pinned DESC, rank DESC, customer", NAMED);

export const lowestTaker = (db: Db, allocation: Allocation, title: number): KeyedTaker | undefined =>
  selectTakers(db, allocation, title, "rank DESC, pinned, customer", 1)[0];

export function titlesTakenBy(db: Db, { kind, key }: Allocation, customer: number): number[] {
  const select = db.prepare<object, number>(`SELECT title FROM ${OF_CUSTOMER[kind]} AND customer = :customer`);
  return select.pluck().all({ key, customer });
}
