import type { Taker } from "../../core/day/why.ts";
import type { Db } from "../storage/connection.ts";

const NAMED = 3;

const LINES = {
  proposal: "proposal_lines l INDEXED BY lines_of_title WHERE proposal = :key",
  wave: "shipments l INDEXED BY shipments_by_title WHERE wave = :key AND replaces IS NULL",
};

/** The customers who get a title in a proposal, or who got it in a wave when that was approved. */
export function takersOf(
  db: Db,
  of: keyof typeof LINES,
  key: number,
  title: number,
): { count: number; last: (Taker & { key: number })[] } {
  const lines = `${LINES[of]} AND title = :title`;
  return {
    count: db.prepare(`SELECT count(*) FROM ${lines}`).pluck().get({ key, title }) as number,
    last: db
      .prepare<object, Taker & { key: number }>(
        `SELECT c.key, customer_id AS id, name, rank, pinned
         FROM (SELECT customer, rank, pinned FROM ${lines} ORDER BY pinned DESC, rank DESC, customer LIMIT ${NAMED})
         JOIN customers c ON c.key = customer ORDER BY pinned DESC, rank DESC, customer`,
      )
      .all({ key, title }),
  };
}
