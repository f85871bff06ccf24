import { hash } from "node:crypto";
import type Database from "better-sqlite3";
import { inPlainWords } from "../../core/catalog/edits.ts";
import { canBeEmail } from "../../core/catalog/email.ts";
import { type IsoDate, monthNumber } from "../../core/dates.ts";
import { seriesKey } from "../../core/day/rules.ts";
import { hasSameWords } from "../../core/lists/search.ts";
import { sortKey } from "../../core/text.ts";

/** Adds the functions that queries and migrations use. The schema uses none, so that any SQLite can read the file. */
export function addFunctions(db: Database.Database): void {
  db.function("series_key", { deterministic: true }, (series: string | null) => seriesKey(series));
  db.function("is_same_month", { deterministic: true }, (a: IsoDate, b: IsoDate, billingDay: number | null) =>
    Number(monthNumber(a, billingDay ?? 1) === monthNumber(b, billingDay ?? 1)),
  );
  db.function("sort_key", { deterministic: true }, (text: string | null) => (text ? sortKey(text) : null));
  db.function("has_same_words", { deterministic: true }, (search: string, text: string | null) =>
    Number(text !== null && hasSameWords(search, text)),
  );
  db.function("can_be_email", { deterministic: true }, (text: string) => Number(canBeEmail(text)));
  db.function("in_plain_words", { deterministic: true }, inPlainWords);
  db.function("short_hash", { deterministic: true }, (text: string) => hash("sha256", text, "base64url").slice(0, 16));
}
