import { Refusal } from "../../core/refusal.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";
import { keyOfId } from "./former-ids.ts";

export interface Named {
  key: number;
  id: string;
  name: string;
}

const SELECT = {
  customer: "SELECT key, customer_id AS id, name FROM customers",
  title: "SELECT key, title_id AS id, title AS name FROM titles",
};

/** A former id finds the record that it was merged into. */
export function requireById(db: Db, kind: keyof typeof SELECT, id: string): Named {
  const found = db.prepare<object, Named>(`${SELECT[kind]} WHERE key = ${keyOfId(`${kind}s`)}`).get({ id });
  if (!found) throw new Refusal(`No ${kind} has the id “${id}”.`);
  return found;
}

/** Returns a look-up for keys that are known to exist. */
export function namesByKey(db: Db, kind: keyof typeof SELECT): (key: number) => Named {
  const select = db.prepare(`${SELECT[kind]} WHERE key = ?`);
  return (key) => select.get(key) as Named;
}

/** The logs keep a customer's old name, so an erasure has to know it. */
export function rememberName(db: Db, customer: number, name: string): void {
  prepared(db, "INSERT OR IGNORE INTO former_names (customer, name) VALUES (?, ?)").run(customer, name);
}
