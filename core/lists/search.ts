/** How typed text is compared with names, ids and other fields. The database's word indexes follow the same rules. */
import { listOf, sortKey } from "../text.ts";

const WORD = /[\p{L}\p{N}\p{M}]+/gu;

export const wordsOf = (text: string): string[] => text.match(WORD) ?? [];

/** A start that very many ids share, such as C or C1, only matches a whole word. */
export const isLongEnoughForPrefix = (typed: string): boolean => /^(\p{L}{2}|.{3})/u.test(typed);

const folded = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function findsWord(typed: string, word: string): boolean {
  return isLongEnoughForPrefix(typed) ? folded(word).startsWith(folded(typed)) : folded(word) === folded(typed);
}

const findsIn = (typed: string, text: string): boolean => wordsOf(text).some((word) => findsWord(typed, word));

/** Whether each typed word starts a word of one of the texts. */
export function isFound(search: string, texts: string[]): boolean {
  const typed = wordsOf(search);
  return typed.length > 0 && typed.every((word) => texts.some((text) => findsIn(word, text)));
}

/** Letter case and accents do not count, but leading zeros do. */
export const isExactly = (search: string, text: string): boolean => folded(search) === folded(text);

/** As `isExactly`, but the marks between the words do not count either, as in 555-0100 and (555) 0100. */
export const hasSameWords = (search: string, text: string): boolean =>
  isExactly(wordsOf(search).join(" "), wordsOf(text).join(" "));

/** Many customers share a postcode, so only these details make a match exact. */
export const OWN_DETAILS = ["email", "phone"];

/** Splits a text into parts, of which every second one is a word that the search finds. */
export function splitAtMatches(text: string, search: string): string[] {
  const typed = wordsOf(search);
  const parts: string[] = [];
  let end = 0;
  for (const { 0: word, index } of text.matchAll(WORD)) {
    if (!typed.some((own) => findsWord(own, word))) continue;
    parts.push(text.slice(end, index), word);
    end = index + word.length;
  }
  return [...parts, text.slice(end)];
}

export interface Searched {
  id: string;
  name: string;
  /** Other fields that are searched by their words, as label and value. */
  details: [string, string][];
  /** What else finds the record only as a whole, such as a former id or a barcode. */
  alias: string | null;
}

export interface Match {
  isExact: boolean;
  /** As in "Exact id" and "Name and postcode 3756". */
  text: string;
}

/** Says why a search has found a record, with the value of any field that a list does not show. */
export function describeMatch(search: string, { id, name, details, alias }: Searched): Match {
  if (isExactly(search, id)) return { isExact: true, text: "Exact id" };
  if (alias) return { isExact: true, text: alias };
  if (isExactly(search, name)) return { isExact: true, text: "Exact name" };
  if (sortKey(search) === sortKey(name)) return { isExact: false, text: "Name" };
  const own = details.find(([label, value]) => OWN_DETAILS.includes(label) && hasSameWords(search, value));
  if (own) return { isExact: true, text: `Exact ${own[0]}` };
  const fields = [["name", name], ["id", id], ...details.map(([label, value]) => [`${label} ${value}`, value])];
  const used = new Set(wordsOf(search).map((typed) => fields.find(([, value]) => findsIn(typed, value))));
  const text = listOf(fields.flatMap((field) => (used.has(field) ? field[0] : [])));
  return { isExact: false, text: text.charAt(0).toUpperCase() + text.slice(1) };
}
