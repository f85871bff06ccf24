/** Finds a customer's details in the sentences of the logs, and takes them out. */
import { nounOf, readFormat1Edit } from "./edits.ts";

export const ERASED_NAME = "Erased customer";
const ERASED_DETAIL = "(erased)";

export interface Identity {
  /** Their id, and those of the duplicates that were merged into them. */
  ids: string[];
  names: string[];
  /** Their streets, emails, phones and notes. */
  details: string[];
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
const anyOf = (texts: string[]): string =>
  texts.length === 0
    ? "(?!)"
    : [...new Set(texts)]
        .sort((a, b) => b.length - a.length)
        .map(escaped)
        .join("|");

/** One short word could as well be part of a title. */
const isDistinctive = (text: string): boolean => text.length >= 6 && /[\s@\d]/.test(text);

/** The words before a customer's name, wherever the audit log gives it with their id. */
const BEFORE_NAME =
  "(?:, to|, from|, sent to|out with|” for|^Queue of|^(?:Undid: )?(?:Skip|Leave out)|customer|^Removed the rental of copy \\S+ to) ";

/** The names that an entry of the audit log gives for these ids. */
export function namesIn(what: string, ids: string[]): string[] {
  if (/^(Changed|Added|Deleted|Merged) (?!customer )|^Imported /.test(what)) return [];
  const pattern = new RegExp(`${BEFORE_NAME}((?:(?!${BEFORE_NAME}).)+?) \\((?:${anyOf(ids)})\\)`, "g");
  return [...what.matchAll(pattern)].map(([, name]) => name);
}

/** The old and new values of these fields, in an entry for a change of a record. */
export function valuesIn(what: string, fields: string[]): string[] {
  const nouns = anyOf(fields.map((field) => nounOf("customers", field)));
  const edit = `(?:: |; )(?:set|removed|changed) the (?:${nouns}) (?:to |from “(.*?)” to )?“(.*?)”`;
  const next = "(?=; (?:set|removed|changed|closed|reopened|paused|ended|cleared) the |$)";
  const { before, after } = readFormat1Edit(what);
  return [
    ...[...what.matchAll(new RegExp(edit + next, "g"))].flatMap(([, ...values]) => values),
    ...fields.flatMap((field) => [before[field], after[field]]),
  ].flatMap((value) => (value ? String(value) : []));
}

export interface Redactor {
  /** For a text that may name titles too. Only what is distinctive goes. */
  anyText(text: string): string;
  /** For a text that names no titles, so that even a short name goes. */
  aboutPeople(text: string): string;
  /** For an entry of the audit log that is known to give their name with their id. */
  ownEntry(text: string): string;
}

/** A name that is followed by somebody else's id is that other person's, and stays. */
export function redactor({ ids, names, details }: Identity): Redactor {
  const whole = (texts: string[], more = ""): RegExp =>
    new RegExp(`(?<![\\p{L}\\p{N}])(?:${anyOf(texts)})(?![\\p{L}\\p{N}])${more}`, "giu");
  const notAnothers = `(?! \\((?!(?:${anyOf(ids)})\\))\\S+\\))`;
  const withId = whole(names, `(?= \\((?:${anyOf(ids)})\\))`);
  const [all, distinctive] = [names, names.filter(isDistinctive)].map((own) => whole(own, notAnothers));
  const detail = whole(details.filter(isDistinctive));
  const anyText = (text: string): string => text.replace(detail, ERASED_DETAIL).replace(distinctive, ERASED_NAME);
  return {
    anyText,
    aboutPeople: (text) => text.replace(detail, ERASED_DETAIL).replace(all, ERASED_NAME),
    ownEntry: (text) => anyText(text.replace(withId, ERASED_NAME)),
  };
}
