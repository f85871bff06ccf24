import type { IsoDate } from "../../core/dates.ts";
import type { ProblemCount } from "../../core/reports/problems.ts";
import type { Db } from "../storage/connection.ts";

export interface ProblemRow extends ProblemCount {
  id: string;
  name: string;
  damaged: number;
  wrongDisc: number;
  neverArrived: number;
}

export function hasAnyProblem(db: Db): boolean {
  return db.prepare("SELECT 1 FROM rentals WHERE problem IS NOT NULL").get() !== undefined;
}

const REPORTED =
  "rentals INDEXED BY rentals_with_problems WHERE problem IS NOT NULL AND shipped_on BETWEEN :from AND :to";
const SENT = "rentals WHERE shipped_on BETWEEN :from AND :to";

/** For the discs that were sent in a period: the totals, and each customer and title that has a problem. */
export function countProblems(
  db: Db,
  period: { from: IsoDate; to: IsoDate },
): { all: ProblemCount; customers: ProblemRow[]; titles: ProblemRow[] } {
  const by = (kind: "customer" | "title", name: string): ProblemRow[] =>
    db
      .prepare<object, ProblemRow>(
        `WITH reported AS MATERIALIZED (
           SELECT ${kind} AS key, count(*) AS problems, sum(problem = 'damaged') AS damaged,
             sum(problem = 'wrong-disc') AS wrongDisc, sum(problem = 'never-arrived') AS neverArrived FROM ${REPORTED} GROUP BY 1),
         sent AS (SELECT ${kind} AS key, count(*) AS discs FROM ${SENT} AND ${kind} IN (SELECT key FROM reported) GROUP BY 1)
         SELECT ${kind}_id AS id, ${name} AS name, problems, discs, damaged, wrongDisc, neverArrived
         FROM reported JOIN sent USING (key) JOIN ${kind}s USING (key) ORDER BY key`,
      )
      .all(period);
  const count = (from: string): number => db.prepare(`SELECT count(*) FROM ${from}`).pluck().get(period) as number;
  return {
    all: { problems: count(REPORTED), discs: count(SENT) },
    customers: by("customer", "name"),
    titles: by("title", "title"),
  };
}
