import type { Assumed } from "../../core/simulation/estimation/assumptions.ts";
import type { Db } from "../storage/connection.ts";

export function readAssumed(db: Db): Assumed {
  return JSON.parse(db.prepare("SELECT assumed FROM warehouse").pluck().get() as string);
}

export function writeAssumed(db: Db, assumed: Assumed): void {
  db.prepare("UPDATE warehouse SET assumed = ?").run(JSON.stringify(assumed));
}
