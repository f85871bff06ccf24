/** Takes a customer's personal details out of every table. Their row, its id and their rentals stay, so counts hold. */
import Database from "better-sqlite3";
import { ADDRESS_FIELDS } from "../../core/catalog/fields.ts";
import { ERASED_NAME, type Identity, namesIn, redactor, valuesIn } from "../../core/catalog/redaction.ts";
import type { IsoDate } from "../../core/dates.ts";
import { sortKey } from "../../core/text.ts";
import type { RecordedOverride } from "../floor/waves.ts";
import type { AuditEntry } from "../storage/audit-log.ts";
import type { Db } from "../storage/connection.ts";
import { wordIndexer } from "../storage/search.ts";
import { findKey, formerIdsOf } from "./former-ids.ts";
import { lastKey, noteRemovals } from "./keys.ts";
import type { Named } from "./names.ts";

/** These tell who somebody is. A town or a country does not. */
const DETAILS = ["email", "phone", "address1", "address2", "notes"];
const CLEARED = ["email", "phone", "notes", ...ADDRESS_FIELDS, "paused_from", "paused_until", "import"];

const NO_KEY = -1;

/** The keys of the customer and of the duplicates that were merged into them. */
const OWN_KEYS = "(SELECT :key UNION SELECT old_key FROM former_ids WHERE kind = 'customers' AND key = :key)";
const OWN_UNDO_DATA = (kinds: string): string =>
  `import_changes WHERE row IN ${OWN_KEYS} AND import IN (SELECT key FROM imports WHERE kind IN (${kinds}))`;

export const idsOf = (db: Db, { key, id }: Named): string[] => [id, ...formerIdsOf(db, "customers", key)];

/** The entries of the audit log that name a customer by an id of theirs. */
export function auditEntriesOf(db: Db, ids: string[]): (AuditEntry & { key: number })[] {
  return db
    .prepare<[string], AuditEntry & { key: number }>(
      "SELECT * FROM audit_log WHERE EXISTS (SELECT 1 FROM json_each(?) WHERE instr(what, ' (' || value || ')')) ORDER BY key",
    )
    .all(JSON.stringify(ids))
    .filter(({ what }) => namesIn(what, ids).length > 0);
}

const isEdit = (what: string): boolean => what.startsWith("Changed customer ");

function identify(db: Db, customer: Named): Identity {
  const { key } = customer;
  const ids = idsOf(db, customer);
  const logged = auditEntriesOf(db, ids).map(({ what }) => what);
  const rows: Record<string, unknown>[] = [
    db.prepare("SELECT * FROM customers WHERE key = ?").get(key) as Record<string, unknown>,
    ...db.prepare<[number], Record<string, unknown>>("SELECT name FROM former_names WHERE customer = ?").all(key),
    ...db
      .prepare<object, string>(`SELECT before FROM ${OWN_UNDO_DATA("'customers'")}`)
      .pluck()
      .all({ key })
      .map((json) => JSON.parse(json) ?? {}),
  ];
  const valuesOf = (fields: string[]): string[] => [
    ...rows.flatMap((row) => fields.map((field) => row[field]).filter((value) => typeof value === "string")),
    ...logged.filter(isEdit).flatMap((what) => valuesIn(what, fields)),
  ];
  const names = [...valuesOf(["name"]), ...logged.flatMap((what) => namesIn(what, ids))];
  return { ids, names: names.filter((name) => name !== ERASED_NAME), details: valuesOf(DETAILS) };
}

/** Rewrites the rows of a table whose text changes. `rewrite` gets and returns the values of `columns`. */
function rewriteRows(
  db: Db,
  table: string,
  columns: string[],
  rewrite: (values: string[], key: number) => string[],
): void {
  const changed: [string[], number][] = [];
  for (const [key, ...values] of db
    .prepare<[], [number, ...string[]]>(`SELECT key, ${columns} FROM ${table}`)
    .raw()
    .iterate()) {
    const next = rewrite(values, key);
    if (next.some((value, i) => value !== values[i])) changed.push([next, key]);
  }
  const update = db.prepare(`UPDATE ${table} SET ${columns.map((column) => `${column} = ?`)} WHERE key = ?`);
  for (const [values, key] of changed) update.run(values, key);
}

function redactLogs(db: Db, identity: Identity): void {
  const { ids } = identity;
  const { anyText, aboutPeople, ownEntry } = redactor(identity);
  const own = new Set(auditEntriesOf(db, ids).map(({ key }) => key));
  rewriteRows(db, "audit_log", ["what", "reason"], ([what, reason], key) => {
    if (own.has(key)) return [isEdit(what) ? `Changed customer ${ERASED_NAME} (${ids[0]})` : ownEntry(what), ""];
    // In format 1, an override's entry has the name without the id, after any title.
    const [, start, rest] = /^((?:Undid: )?(?:Skip|(?:Pin|Forbid) “.*” for) )(.*)$/.exec(what) ?? [];
    if (start && aboutPeople(rest) !== rest) return [start + aboutPeople(rest), ""];
    return [anyText(what), aboutPeople(reason)];
  });
  rewriteRows(db, "scans", ["message"], ([message]) => [
    message
      .split(/(“.*?”)/)
      .map((part, i) => (i % 2 ? part : aboutPeople(part)))
      .join(""),
  ]);
  rewriteRows(db, "overrides", ["reason"], ([reason]) => [aboutPeople(reason)]);
  rewriteRows(db, "imports", ["file"], ([file]) => [anyText(file)]);

  const inSummary = (json: string): string =>
    JSON.stringify(
      JSON.parse(json, (_, value) => (value?.name && ids.includes(value.id) ? { ...value, name: ERASED_NAME } : value)),
    );
  const inOverrides = (json: string): string =>
    JSON.stringify(
      (JSON.parse(json) as RecordedOverride[]).map((override) =>
        ids.includes(override.customerId)
          ? { ...override, customerName: ERASED_NAME, reason: "" }
          : { ...override, reason: aboutPeople(override.reason) },
      ),
    );
  rewriteRows(db, "waves", ["summary", "overrides"], ([summary, overrides]) => [
    inSummary(summary),
    inOverrides(overrides),
  ]);
  rewriteRows(db, "proposals", ["summary"], ([summary]) => [inSummary(summary)]);
  const notes = db.prepare<[], string>("SELECT DISTINCT note FROM shipments WHERE note <> ''").pluck().all();
  for (const note of notes.filter((own) => anyText(own) !== own))
    db.prepare("UPDATE shipments SET note = ? WHERE note = ?").run(anyText(note), note);
}

/** A file with its rows out of step has given their details to others. An undo must not bring those back. */
function forgetInOthers(db: Db, { names, details }: Identity): void {
  const values = { texts: JSON.stringify([...names, ...details]) };
  const isTheirs = "IN (SELECT value FROM json_each(:texts))";
  db.prepare(
    `UPDATE import_changes SET before = 'null' WHERE import IN (SELECT key FROM imports WHERE kind = 'customers')
       AND EXISTS (SELECT 1 FROM json_each(before) old WHERE old.value ${isTheirs})`,
  ).run(values);
  db.prepare(`DELETE FROM former_names WHERE name ${isTheirs}`).run(values);
}

/** A customer who was deleted, but whom the audit log still names. They have no key. */
export function findDeleted(db: Db, id: string): Named | undefined {
  if (findKey(db, "customers", id) !== undefined) return undefined;
  const [name] = auditEntriesOf(db, [id]).flatMap(({ what }) => namesIn(what, [id]));
  return name === undefined ? undefined : { key: NO_KEY, id, name };
}

/** Gives a deleted customer a row again, which is what keeps a file from bringing them back. */
function reinstate(db: Db, customer: Named): Named {
  db.exec(
    `DELETE FROM import_changes WHERE import IN (SELECT key FROM imports WHERE kind IN ('customers', 'queues'))
       AND row NOT IN (SELECT key FROM customers UNION ALL SELECT old_key FROM former_ids WHERE kind = 'customers')`,
  );
  const row = { ...customer, key: lastKey(db, "customers") + 1 };
  db.prepare("INSERT INTO customers (key, customer_id, name, sort_name) VALUES (:key, :id, :name, '')").run(row);
  return row;
}

/** Call it inside a transaction, then `dropBrokenProposals`, and `purgeFreePages` once that has been committed. */
export function eraseDetails(db: Db, named: Named, today: IsoDate): void {
  const customer = named.key === NO_KEY ? reinstate(db, named) : named;
  const identity = identify(db, customer);
  redactLogs(db, identity);
  forgetInOthers(db, identity);
  const values = { key: customer.key, today, name: ERASED_NAME, sortName: sortKey(ERASED_NAME) };
  for (const statement of [
    `UPDATE customers SET ${CLEARED.map((column) => `${column} = NULL`)}, name = :name, sort_name = :sortName, active = 0,
       erased_on = coalesce(erased_on, :today) WHERE key = :key`,
    ...[
      "queue_entries",
      "overrides",
      "planned_lines",
      "address_changes",
      "former_names",
      "wanted_films",
      "title_choices",
    ].map((table) => `DELETE FROM ${table} WHERE customer = :key`),
    `DELETE FROM ${OWN_UNDO_DATA("'customers', 'queues'")}`,
    `UPDATE proposal_lines SET sort_name = :sortName WHERE customer IN ${OWN_KEYS}`,
    "UPDATE shipments SET note = 'Cancelled.' WHERE customer = :key AND note LIKE 'Cancelled%'",
  ]) {
    db.prepare(statement).run(values);
  }
  noteRemovals(db, "erasures", [customer.key]);
}

/** The search index only marks old words as deleted, so it is built again. */
export function rebuildCustomerSearch(db: Db): void {
  db.exec("INSERT INTO customer_words (customer_words) VALUES ('delete-all')");
  db.prepare<[], number>("SELECT key FROM customers").pluck().all().forEach(wordIndexer(db, "customers"));
}

/** Rewrites the file, and empties its log. Returns a clause that says why it could not, or null. */
export function purgeFreePages(db: Db): string | null {
  try {
    db.exec("VACUUM");
    const [{ busy }] = db.pragma("wal_checkpoint(TRUNCATE)") as { busy: number }[];
    return busy === 0 ? null : "another program is reading the database";
  } catch (error) {
    if (!(error instanceof Database.SqliteError)) throw error;
    return `the file could not be rewritten (${error.message})`;
  }
}

/** A backup that cannot be read counts as holding them. */
export function backupHolds(path: string, ids: string[]): boolean {
  let backup: Database.Database | undefined;
  try {
    backup = new Database(path, { readonly: true, fileMustExist: true });
    const select = backup.prepare(
      "SELECT 1 FROM customers WHERE customer_id IN (SELECT value FROM json_each(?)) AND name <> ?",
    );
    return select.get(JSON.stringify(ids), ERASED_NAME) !== undefined;
  } catch {
    return true;
  } finally {
    backup?.close();
  }
}
